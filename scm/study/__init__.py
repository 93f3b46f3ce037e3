"""Private. Runs, workers, resuming and statistics."""
