"""Finds a sheet's header."""

import re
from dataclasses import dataclass

from brickmark.core.tables import Table
from brickmark.inputs import limits
from brickmark.inputs.sources import Source
from brickmark.inputs.spelling import loose, plain


@dataclass(frozen=True)
class Header:
    names: list[str]
    # The position of the first row below it.
    end: int

    def find(self, name: str) -> list[int]:
        """The columns of that very name or, failing that, of that name in any case, spacing or punctuation."""
        exact = [at for at, found in enumerate(self.names) if loose(found) == loose(name)]
        alike = [at for at, found in enumerate(self.names) if plain(found) == plain(name) != ""]
        return exact if exact and re.search(r"[^\w\s]", name) else alike

    def qualified(self, name: str) -> dict[int, str]:
        """What is in brackets, in the columns of that name that end in some."""
        parts = {at: name_and_unit(found) for at, found in enumerate(self.names)}
        return {at: unit for at, (bare, unit) in parts.items() if unit and plain(bare) == plain(name)}


def wanted_names(table: Table, source: Source) -> dict[str, list[str]]:
    """For each column to be read from the file, the names that it may have there."""
    given = {*source.constants, source.id_from_file_name}
    return {name: source.columns.get(name, [name]) for name in table.names if name not in given}


def find_header(head: list[list[str]], table: Table, source: Source) -> tuple[int, Header]:
    """The header that has most of the wanted names, and how many it has."""
    wanted = [{plain(name) for name in names} for names in wanted_names(table, source).values()]
    starts = [source.header_row - 1] if source.header_row else range(min(len(head), limits.HEAD_ROWS))
    best, found = (-1, False), Header([], 0)
    for start in starts:
        header = Header(_joined(head[start : start + source.header_rows]), start + source.header_rows)
        names = {plain(name) for name in header.names} - {""}
        bare = {plain(name_and_unit(name)[0]) for name in header.names}
        fit = (sum(bool(choices & (names | bare)) for choices in wanted), len(names) > 1)
        if fit > best:
            best, found = fit, header
        if fit[0] == len(wanted):
            break
    return best[0], found


def _joined(rows: list[list[str]]) -> list[str]:
    """A cell of an upper row also covers the empty cells to its right, as a merged cell does."""
    if len(rows) < 2:
        return rows[0] if rows else []
    names, above = [], [""] * len(rows)
    for at in range(max(map(len, rows))):
        cells = [row[at].strip() if at < len(row) else "" for row in rows]
        first = next((level for level, cell in enumerate(cells) if cell), 0)
        above = above[:first] + cells[first:]
        names.append(" ".join(filter(None, above)))
    return names


def name_and_unit(heading: str) -> tuple[str, str]:
    """The name, and what follows it in brackets."""
    found = re.fullmatch(r"([^(\[]+)[(\[](.+)[)\]]\s*", heading)
    return (found[1].strip(), found[2]) if found else (heading, "")
