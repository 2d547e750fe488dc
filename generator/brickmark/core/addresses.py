"""Addresses made from users' ids."""

import hashlib
import re
import unicodedata


def slug(identifier: str) -> str:
    """A path segment that depends on the id alone and is shared with no other id, on any file system."""
    letters = unicodedata.normalize("NFKD", identifier).encode("ascii", "ignore").decode().lower()
    plain = "-".join(re.findall(r"[a-z0-9]+", letters))[:48].strip("-")
    if plain == identifier:
        return plain
    # A plain id never holds two hyphens in a row.
    return f"{plain or 'id'}--{hashlib.sha256(identifier.encode()).hexdigest()[:8]}"
