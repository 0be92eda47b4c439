"""A farm with its blanks filled in: its site, milk, herd, diet, manure routes and supplies."""
