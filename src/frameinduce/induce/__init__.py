"""Examples to frames."""
