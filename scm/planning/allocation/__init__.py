"""The model that decides what is contested: which sources, whose demand, and how far to build ahead."""
