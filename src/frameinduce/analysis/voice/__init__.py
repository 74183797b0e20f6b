"""Passive and causative patterns (受動パターン), and sentences turned from one voice into another."""
