"""The ways in which people write one name, or no value at all."""

import re
import unicodedata

# Nothing but an empty cell and these means "no value" in text, where `NA` is Namibia or an id.
NO_TEXT = frozenset({"", "n/a", "#n/a", "-", "--", "–", "—", "null", "not available"})
NO_VALUE = NO_TEXT | {"na", "n.a.", "nan", "nat", "none"}


def plain(name: str) -> str:
    """A name without its case, spacing or punctuation."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", name).casefold())


def loose(value: str) -> str:
    """A value without its case or extra spaces."""
    return " ".join(unicodedata.normalize("NFKC", value).casefold().split())
