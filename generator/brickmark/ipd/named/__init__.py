"""The indexes that are made from several countries' properties."""
