"""Draws, disruptions and the carrying out of a day. It records quantities, never money."""
