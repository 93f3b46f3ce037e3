"""Turns the bytes of each file format into rows of text."""
