"""Cells that hold a word: text, choices, countries, currencies and yes/no."""

import re
import unicodedata
from collections.abc import Callable
from functools import cache, lru_cache, partial

from babel.numbers import list_currencies

from brickmark.core.countries import country_code
from brickmark.core.tables import Column, Kind
from brickmark.inputs.spelling import NO_TEXT, NO_VALUE, PADDING, loose, plain

FLAGS = dict.fromkeys(("yes", "y", "x", "true", "t", "1", "1.0", "✓", "✔"), True) | dict.fromkeys(
    ("no", "n", "false", "f", "0", "0.0"), False
)
# Prices quoted in hundredths. Only the case tells `GBp` from `GBP`.
HUNDREDTHS = {"GBp": "GBX", "GBX": "GBX", "ZAC": "ZAC", "ILA": "ILA"}
CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ufffe\uffff]")
SHEET_ERROR = re.compile(r"#(ERROR!|REF!|VALUE!|DIV/0!|NAME\?|NUM!|NULL!|SPILL!)|#{3,}")
# Most ids: a digit rules out a word for "no value", and nothing else here needs a second look.
PLAIN_ID = re.compile(r"[A-Za-z_-]*[0-9][A-Za-z0-9_-]*")
# What a spreadsheet leaves of a long id that it took for a number.
ROUNDED_ID = re.compile(r"\d[.,]\d+E\+\d\d")


@cache
def label_reader(column: Column) -> Callable[[str], str | bool | None]:
    """It remembers its answers, since a folder of daily files repeats the same ids in each."""
    return lru_cache(maxsize=20_000)(partial(_read_label, column=column))


def _read_label(text: str, column: Column) -> str | bool | None:
    """The cell's value, or None if it has none. Raises ValueError with what to do."""
    if column.kind == Kind.TEXT and not column.choices and PLAIN_ID.fullmatch(text):
        return text
    # Exports write ="0007" to keep an id's zeros.
    text = re.sub(r'^="(.*)"$', r"\1", text.strip(PADDING))
    open_ended = column.kind in (Kind.TEXT, Kind.COUNTRY) and not column.choices
    if text.casefold() in (NO_TEXT if open_ended else NO_VALUE) and text.casefold() not in column.choices:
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
    elif ROUNDED_ID.fullmatch(text):
        value, advice = None, "A spreadsheet has rounded this id. Export it again with the column formatted as text."
    else:
        damaged = CONTROL.search(text) or SHEET_ERROR.fullmatch(text)
        value = None if damaged else unicodedata.normalize("NFC", text).replace("\r\n", "\n").replace("\xa0", " ")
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
