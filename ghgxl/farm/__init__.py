"""What a farm is: its types, the declarations of its inputs, its choices and its units."""
