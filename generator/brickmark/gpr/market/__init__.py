"""Prices, rates, corporate actions and share counts, as day-by-company arrays."""
