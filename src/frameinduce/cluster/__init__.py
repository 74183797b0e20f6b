"""Count matrices to cluster labels. Knows nothing of Japanese."""
