"""Which rows of a sheet are data."""

import re

import numpy as np
import pyarrow.compute as pc

from brickmark.core.findings import BrickmarkError, Findings, quote
from brickmark.core.tables import Kind, Table
from brickmark.inputs.dates import read_date
from brickmark.inputs.headers import Header
from brickmark.inputs.numbers import read_written
from brickmark.inputs.sheets import Body, Cells, Mask, Sheet
from brickmark.inputs.sources import SOURCES, Condition, Source, unit_of
from brickmark.inputs.spelling import NO_TEXT, NO_VALUE, loose
from brickmark.inputs.units import factor

NOTE = re.compile(r"[*†©`#]|\(?\d\) |(sources?|notes?|disclaimer|copyright|(grand )?totals?)\b", re.IGNORECASE)
PROSE = re.compile(r"[^\W\d]{2}.*\s.*[^\W\d]{2}|:$")


def data_rows(sheet: Sheet, header: Header, matched: dict[str, int], table: Table, findings: Findings) -> Body:
    """The body without blank rows, a second header row or footnotes."""
    body = sheet.body(header.end)
    body = body.take(np.flatnonzero(~_blank(body)))
    first, end = 0, len(body.numbers)
    needed = [at for name, at in matched.items() if not table.column(name).optional]
    while end and _is_footnote(body.row(end - 1), needed):
        end -= 1
    while first < min(end, 2) and _is_subheading(body.row(first), matched, table):
        first += 1
    skipped = [*range(first), *range(end, len(body.numbers))]
    if skipped:
        places = [f"{sheet.name}, row {body.numbers[at]}: {quote(' '.join(body.row(at)).strip())}" for at in skipped]
        findings.warn("A heading or footnote is passed over.", places)
        body = body.take(np.arange(first, end))
    _check_widths(body, header, sheet, findings)
    return body


def filter_rows(body: Body, header: Header, source: Source) -> Body:
    for name, condition in source.where.items():
        if not (found := header.find(name)):
            raise BrickmarkError(f"The file has no column {name!r}, which `where` names in {SOURCES}.")
        body = body.take(np.flatnonzero(_passes(body.columns[found[0]], condition, source)))
    return body


def _blank(body: Body) -> Mask:
    blank = np.ones(len(body.numbers), dtype=bool)
    for column in body.columns:
        if blank.any():
            blank &= pc.or_(pc.equal(column.text, ""), pc.utf8_is_space(column.text)).to_numpy()
    return blank


def _is_footnote(row: list[str], needed: list[int]) -> bool:
    filled = [cell for cell in row if cell]
    if all(row[at] for at in needed) and len(filled) > 1 and not re.match(r"(sources?|notes?):", filled[0].lower()):
        return False
    return bool(NOTE.match(filled[0]) or (len(filled) == 1 and len(needed) > 1 and PROSE.search(filled[0])))


def _is_subheading(row: list[str], matched: dict[str, int], table: Table) -> bool:
    """Words where every number and date should be, such as a ticker or the columns' own units."""
    kinds = (Kind.NUMBER, Kind.PERCENT, Kind.INTEGER, Kind.DATE)
    cells = {name: row[at] for name, at in matched.items() if table.column(name).kind in kinds}
    words = {name: cell for name, cell in cells.items() if cell.casefold() not in NO_VALUE}
    scales = [factor(cell, unit_of(table, name)) for name, cell in words.items()]
    key_filled = all(row[matched[name]] for name in table.key if name in matched)
    if not words or key_filled or any(scale not in (None, 1) for scale in scales):
        return False
    return all(scale or re.match(r"[^\W\d]", cell) for scale, cell in zip(scales, words.values(), strict=True))


def _check_widths(body: Body, header: Header, sheet: Sheet, findings: Findings) -> None:
    if body.widths is None:
        return
    width = max(at + 1 for at, name in enumerate(header.names) if name.strip())
    beyond = Body(body.columns[len(header.names) :], body.numbers)
    if len(long := body.numbers[~_blank(beyond)]):
        message = "A row has more cells than the header. Put quotes round any value that holds the separator."
        findings.error(message, [f"{sheet.name}, row {number}" for number in long])
    if len(short := body.numbers[body.widths < width]):
        message = "A row has fewer cells than the header; the last are taken as empty. Check that it is not cut off."
        findings.warn(message, [f"{sheet.name}, row {number}" for number in short])


def _passes(cells: Cells, condition: Condition, source: Source) -> Mask:
    texts, at = cells.distinct()
    reading = read_written(Cells.of(texts))
    amounts = reading.under(source.decimal or ("," if reading.evidence == {","} else "."))
    words = np.array(["" if loose(text) in NO_TEXT else loose(text) for text in texts], dtype=object)

    def among(values: list[str]) -> Mask:
        wanted = read_written(Cells.of(values)).point
        return np.isin(words, [loose(value) for value in values]) | np.isin(amounts, wanted)

    keep = ~among(condition.none_of)
    if condition.one_of is not None:
        keep &= among(condition.one_of)
    for bound, sign in ((condition.min, 1), (condition.max, -1)):
        if bound is not None:
            distance = _days_past(texts, bound, source) if "-" in bound[1:] else amounts - _amount(bound)
            # A value that cannot be compared is kept, so that reading it reports the fault.
            keep &= ~(sign * distance < 0) & (words != "")
    return keep[at]


def _amount(bound: str) -> float:
    try:
        return float(bound)
    except ValueError as error:
        raise BrickmarkError(f"`min` and `max` in {SOURCES} take a number or a date, not {bound!r}.") from error


def _days_past(texts: list[str], bound: str, source: Source) -> np.typing.NDArray[np.float64]:
    written, limit = [read_date(text) for text in texts], read_date(bound).day_first
    shown = {item.evidence for item in written} - {""}
    order = source.dates or (shown.pop() if len(shown) == 1 else "")
    if limit is None or (not order and any(item.day_first != item.month_first for item in written)):
        raise BrickmarkError(f"`where` needs an ISO date, and `dates` where the file's are ambiguous, in {SOURCES}.")
    return np.array([(day - limit).days if (day := item.under(order)) else np.nan for item in written], dtype=float)
