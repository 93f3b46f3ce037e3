"""Designing a study or a nightly plan, running it, and storing it."""
