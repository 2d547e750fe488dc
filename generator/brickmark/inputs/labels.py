"""Cells that hold a word: text, choices, countries, currencies and yes/no."""

import re
import unicodedata
from functools import cache

from babel.numbers import list_currencies

from brickmark.core.countries import country_code
from brickmark.core.tables import Column, Kind
from brickmark.inputs.spelling import NO_TEXT, NO_VALUE, loose, plain

FLAGS = dict.fromkeys(("yes", "y", "x", "true", "t", "1", "1.0", "✓", "✔"), True) | dict.fromkeys(
    ("no", "n", "false", "f", "0", "0.0"), False
)
# Prices quoted in hundredths. Only the case tells `GBp` from `GBP`.
HUNDREDTHS = {"GBp": "GBX", "GBX": "GBX", "ZAC": "ZAC", "ILA": "ILA"}
CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ufffe\uffff]")
PADDING = " \t\r\n\x00\xa0\u2007\u202f\u3000\u200b\ufeff"


def read_label(text: str, column: Column) -> str | bool | None:
    """The cell's value, or None if it has none. Raises ValueError with what to do."""
    text = text.strip(PADDING)
    if text.casefold() in (NO_VALUE if column.kind in (Kind.FLAG, Kind.CURRENCY) else NO_TEXT):
        return None
    if column.choices:
        value: str | bool | None = next((c for c in column.choices if _same_choice(c, text)), None)
        advice = f"Not one of the allowed values. Use one of: {', '.join(column.choices)}."
    elif column.kind == Kind.FLAG:
        value, advice = FLAGS.get(loose(text)), "Neither yes nor no. Write yes or no."
    elif column.kind == Kind.COUNTRY:
        value, advice = country_code(text), "Not a country. Use an ISO code such as GB, or an English name."
    elif column.kind == Kind.CURRENCY:
        value, advice = currency_code(text), "Not a currency. Use an ISO code such as EUR, or GBX for pence."
    else:
        damaged = CONTROL.search(text) or text == "#ERROR!"
        value = None if damaged else unicodedata.normalize("NFC", text).replace("\r\n", "\n")
        advice = "The text holds a control character or a spreadsheet error. Retype it."
    if value is None:
        raise ValueError(advice)
    return value


def currency_code(text: str) -> str | None:
    code = text.upper()
    return HUNDREDTHS.get(text) or HUNDREDTHS.get(code) or (code if code in _currencies() else None)


def _same_choice(choice: str, text: str) -> bool:
    # A closing sign can be all that tells two choices apart, as in `partial+` and `partial-`.
    signs = [word[-1] if word[-1] in "+-" else "" for word in (choice, text)]
    return plain(choice) == plain(text) and signs[0] == signs[1]


@cache
def _currencies() -> frozenset[str]:
    return frozenset(list_currencies())
