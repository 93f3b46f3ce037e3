"""Private. From tables to a matrix, through a solver, to plan tables."""
