"""The case of topics and relative-clause heads, which no particle shows."""
