"""Numbers as people write them. The decimal mark is settled over the column, then the file, and never guessed."""

import re
import unicodedata
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from brickmark.inputs.sheets import Cells, Mask
from brickmark.inputs.spelling import PADDING, is_empty

SIGN = r"(?:[A-Z]{0,2}\$|[€£¥₹₩₪₺₱฿]|EUR|USD|GBP|CHF|JPY|SEK|NOK|DKK|PLN|AUD|CAD|SGD|HKD|kr\.?|zł)"
WRITTEN = re.compile(
    rf"(?P<lead>[-+]?) ?(?P<sign>{SIGN})? ?(?P<open>\()?(?P<inner>{SIGN})? ?(?P<minus>-?)"
    rf"(?P<digits>[.,]?\d(?:[\d.,' ]*\d)?\.?)(?P<power>[eE][-+]?\d+)? ?(?P<percent>%)? ?(?P<after>{SIGN})?"
    r"(?(open)\))(?P<late>%)?(?P<trail>-?)"
)
# Digits under each decimal mark. Groups are of three, or of two before the last as in India.
DIGITS = {
    mark: re.compile(rf"(?:\d*|[1-9]\d{{0,2}}(?:([{group}' ])\d{{2,3}}(?=\1))*[{group}' ]\d{{3}})(?:[{mark}]\d*)?")
    for mark, group in ((".", ","), (",", "."))
}
# Digits with at most one mark, and those among them whose mark could also part thousands.
SIMPLE, GROUPED = r"^-?\d{1,20}([.,]\d{1,20})?$", r"^-?[1-9]\d{0,2}[.,]\d{3}$"


@dataclass(frozen=True)
class Reading:
    """What each cell would be worth under either decimal mark; NaN where it would be no number."""

    point: NDArray[np.float64]
    comma: NDArray[np.float64]
    empty: Mask
    percent: Mask
    # The decimal marks that some cell allows alone.
    evidence: frozenset[str]
    currency_signs: frozenset[str] = frozenset()

    def under(self, mark: str) -> NDArray[np.float64]:
        return self.comma if mark == "," else self.point

    @property
    def ambiguous(self) -> Mask:
        return np.asarray((self.point != self.comma) & ~np.isnan(self.point) & ~np.isnan(self.comma))


def read_plain(cells: Cells) -> Reading | None:
    """The fast path: every cell is empty or a number as a program writes it."""
    data = cells.data if cells.holds_numbers else pc.if_else(pc.equal(cells.text, ""), None, cells.text)
    try:
        values = data.cast(pa.float64(), safe=False).to_numpy()
    except pa.ArrowInvalid:
        return None
    if np.isinf(values).any():
        return None
    return Reading(values, values, np.isnan(values), np.zeros(len(values), dtype=bool), frozenset())


def read_written(cells: Cells) -> Reading:
    texts, at = cells.coded
    simple, point, comma = _read_simple(texts)
    others = texts.filter(~simple).to_pylist()
    read = [_read(text) for text in others]
    empty, percent = np.zeros((2, len(texts)), dtype=bool)
    point[~simple], comma[~simple], percent[~simple] = ([item[part] for item in read] for part in range(3))
    empty[~simple] = [is_empty(text) for text in others]
    point, comma, empty, percent = point[at], comma[at], empty[at], percent[at]
    if cells.stored is not None:
        comma = np.where(cells.stored, point, comma)
    alone = {".": np.isnan(comma) & ~np.isnan(point), ",": np.isnan(point) & ~np.isnan(comma)}
    evidence = frozenset(mark for mark, cells_alone in alone.items() if cells_alone.any())
    return Reading(point, comma, empty, percent, evidence, frozenset(item[3] for item in read if item[3]))


def _read_simple(texts: pa.Array) -> tuple[Mask, NDArray[np.float64], NDArray[np.float64]]:
    """Most cells of a large file, read at once: which they are, and their values under each mark."""

    def having(pattern: str) -> Mask:
        return np.asarray(pc.match_substring_regex(texts, pattern).to_numpy(zero_copy_only=False))

    def values(among: Mask, point: str) -> NDArray[np.float64]:
        digits = pc.replace_substring(pc.replace_substring(pc.if_else(among, texts, None), ".", point), ",", point)
        return np.asarray(digits.cast(pa.float64()).to_numpy(zero_copy_only=False))

    simple = having(SIMPLE)
    decimal, whole = values(simple, "."), values(having(GROUPED), "")
    return simple, np.where(having(","), whole, decimal), np.where(having(r"\."), whole, decimal)


def _read(text: str) -> tuple[float, float, bool, str]:
    text = text.strip(PADDING).strip().replace("–", "-")
    # NFKC would make a digit of a footnote mark.
    if not text.isascii() and not any(unicodedata.category(letter) == "No" for letter in text):
        text = unicodedata.normalize("NFKC", text).replace("−", "-").replace("’", "'")
    found = WRITTEN.fullmatch(text) if len(text) < 400 else None
    if not found:
        return np.nan, np.nan, False, ""
    negatives = [found["lead"] == "-", bool(found["open"]), bool(found["minus"]), bool(found["trail"])]
    values = []
    for mark, pattern in DIGITS.items():
        value = np.nan
        if pattern.fullmatch(found["digits"]) and sum(negatives) < 2:
            value = float(re.sub(rf"[^\d{mark}]", "", found["digits"]).replace(",", ".") + (found["power"] or ""))
        values.append(np.nan if np.isinf(value) else -value if any(negatives) else value)
    sign = found["sign"] or found["inner"] or found["after"] or ""
    return values[0], values[1], bool(found["percent"] or found["late"]), sign
