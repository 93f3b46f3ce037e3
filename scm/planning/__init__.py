"""From the morning's state to a plan."""
