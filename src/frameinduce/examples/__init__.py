"""Trees to predicate-argument examples."""
