"""Frames, their store, look-ups and exports."""
