"""The sections of a plan's page."""
