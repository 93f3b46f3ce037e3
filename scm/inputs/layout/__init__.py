"""Finds the table in a sheet: its header, its columns, and the rows that are no part of it."""
