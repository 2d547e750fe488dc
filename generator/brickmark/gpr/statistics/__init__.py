"""Returns and risk, worked out from the levels as released."""
