"""Reading each format of spreadsheet into plain grids of cells."""
