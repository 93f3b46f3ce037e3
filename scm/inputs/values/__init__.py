"""Reads the text of cells as numbers, days and names."""
