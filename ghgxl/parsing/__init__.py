"""From the cells of a sheet to a `Farm`, with every fault named by its cell."""
