"""Clause patterns: which predicates a clause ending tends to depend on."""
