"""Puts frames to work: case analysis, learning, homophones and voice."""
