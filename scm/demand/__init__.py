"""What customers are expected to ask for."""
