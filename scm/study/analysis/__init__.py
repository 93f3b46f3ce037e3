"""Comparing the policies of a finished study."""
