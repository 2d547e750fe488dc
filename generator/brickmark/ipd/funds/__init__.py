"""Indexes of unlisted funds, measured from the top down."""
