"""Word vectors and the similarity built on them."""
