"""The rows round a table that are not data: titles, a second heading, footnotes."""

import re

from brickmark.core.findings import Findings, quote
from brickmark.core.tables import Kind, Table
from brickmark.inputs.headers import Header
from brickmark.inputs.sheets import Sheet
from brickmark.inputs.sources import SOURCES, Source, unit_of
from brickmark.inputs.spelling import is_empty
from brickmark.inputs.units import SCALED, factor

TYPED = (Kind.NUMBER, Kind.PERCENT, Kind.INTEGER, Kind.DATE)
NOTE = re.compile(r"[*†©`#]|\(?\d\) |(sources?|notes?|disclaimer|copyright|(grand )?totals?)\b", re.IGNORECASE)
# Free of digits, or a ticker such as 0823.HK.
WORD = re.compile(r"(?:CO2|\D)+|\w+\.[A-Z]+")
PROSE = re.compile(r"[^\W\d]{2}.*\s.*[^\W\d]{2}|:$")


def check_titles(
    sheet: Sheet, header: Header, matched: dict[str, int], table: Table, source: Source, findings: Findings
) -> None:
    """Titles are passed over in silence, unless they could be data or say how to read it."""
    needed = {at: table.column(name).kind in TYPED for name, at in matched.items() if not table.column(name).optional}
    amounts = any(table.column(name).kind == Kind.NUMBER for name in matched)
    for number, row in enumerate(sheet.head[: header.end - source.header_rows], 1):
        place = [f"{sheet.name}, row {number}: {quote(' '.join(row).strip())}"]
        full = len(needed) > 1 and all(at < len(row) and row[at].strip() for at in needed)
        if full and not source.header_row and all(re.search(r"\d", row[at]) for at in needed if needed[at]):
            message = f"A row above the header looks like data. Move it, or give `header_row` in {SOURCES}."
            (findings.error if any(needed.values()) else findings.warn)(message, place)
        elif amounts and not source.units and SCALED.search(" ".join(row)):
            message = f"A title speaks of thousands or millions, but numbers are read whole. Give `units` in {SOURCES}."
            findings.warn(message, place)


def is_footnote(row: list[str], needed: list[int]) -> bool:
    filled = [cell for cell in row if cell]
    if all(row[at] for at in needed) and len(filled) > 1 and not re.match(r"(sources?|notes?):", filled[0].lower()):
        return False
    return not filled or bool(NOTE.match(filled[0]) or (len(filled) == 1 < len(needed) and PROSE.search(filled[0])))


def is_subheading(row: list[str], matched: dict[str, int], table: Table, source: Source) -> bool:
    """A ruled line, or words where every number and date should be: a ticker, or units as they are read."""
    cells = {name: row[at] for name, at in matched.items() if table.column(name).kind in TYPED}
    words = {name: cell for name, cell in cells.items() if not is_empty(cell)}
    if all(is_empty(cell) or not cell.strip("-=_ ") for cell in row):
        return True
    key = [name for name in table.key if name in matched and not table.column(name).optional]
    if not words or (all(row[matched[name]] for name in key) and (len(words) < 2 or not words.keys() & key)):
        return False
    for name, word in words.items():
        own = unit_of(table, name)
        if scale := factor(word, own):
            agrees = scale == (factor(source.units[name], own) if name in source.units else 1)
        elif SCALED.search(word):
            agrees = name in source.units
        else:
            agrees = bool(WORD.fullmatch(word))
        if not agrees:
            return False
    return True
