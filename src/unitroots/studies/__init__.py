"""Our own comparisons, which have no print. Each folder declares itself as a paper does."""
