"""Weights and levels."""
