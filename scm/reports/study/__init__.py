"""The study report's sections. Each turns rows of the views into blocks, and keeps no accounts of its own."""
