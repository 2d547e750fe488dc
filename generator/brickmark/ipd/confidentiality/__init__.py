"""The tests that a figure must pass before anyone but its owners may see it."""
