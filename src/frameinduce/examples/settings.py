"""What counts as a reliable argument."""

RELIABLE = 0.9  # the least confidence of an argument that is kept by default
