"""Whom an entity is compared with, and which averages may be shown."""
