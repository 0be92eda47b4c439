"""Rendering results, and grafting them into the user's workbook."""
