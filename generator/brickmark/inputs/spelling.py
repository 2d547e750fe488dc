"""The ways in which people write one name, or no value at all."""

import re
import unicodedata
from functools import lru_cache

# Nothing but an empty cell and these means "no value" in text, where `NA` is Namibia or an id.
NO_TEXT = frozenset({"", "n/a", "#n/a", "-", "--", "–", "—", "null", "not available"})
NO_VALUE = NO_TEXT | {"na", "n.a.", "nan", "nat", "none"}
# Stands for any error in a workbook's cell.
ERROR = "#ERROR!"
PADDING = " \t\r\n\x00\x1a\xa0\u2007\u202f\u3000\u200b\u200e\u200f\u2060\ufeff"


def is_empty(text: str) -> bool:
    """Whether a cell that should hold a number or a date holds none."""
    return text.strip(PADDING).casefold() in NO_VALUE


@lru_cache(maxsize=10_000)
def plain(name: str) -> str:
    """A name without its case, spacing or punctuation."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", name).casefold())


def loose(value: str) -> str:
    """A value without its case or extra spaces. Only the case tells pence, `GBp`, from pounds."""
    return "gbx" if value.strip() == "GBp" else " ".join(unicodedata.normalize("NFKC", value).casefold().split())
