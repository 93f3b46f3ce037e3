"""Checked tables as arrays, and what follows from them: chains, costs and usual flows."""
