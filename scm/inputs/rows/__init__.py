"""Combines the rows of an extract into the rows of a table."""
