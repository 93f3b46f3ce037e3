"""Private. Draws, disruptions and the execution of a day."""
