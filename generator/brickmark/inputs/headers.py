"""Finds a sheet's header, and which of its columns feeds which of the table's."""

import difflib
import json
import re
from dataclasses import dataclass

from brickmark.core.findings import Findings
from brickmark.core.tables import EXCHANGE_RATES, Table
from brickmark.inputs import limits
from brickmark.inputs.labels import currency_code
from brickmark.inputs.sheets import Sheet
from brickmark.inputs.sources import SOURCES, Source, unit_of
from brickmark.inputs.spelling import plain
from brickmark.inputs.units import factor

# What vendors call things, for suggestions only.
ALSO_CALLED = {"id": ("ticker", "symbol", "code", "ref"), "close": ("price", "last"), "date": ("day", "asof", "year")}


@dataclass(frozen=True)
class Header:
    names: list[str]
    # The position of the first row below it.
    end: int

    def find(self, name: str, unit: str = "") -> list[int]:
        """The columns of that name, in any case or spacing, perhaps followed by the same unit in brackets."""
        return [at for at, found in enumerate(self.names) if plain(_without(found, unit)) == plain(name) != ""]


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
        fit = (sum(bool(choices & names) for choices in wanted), len(names) > 1)
        if fit > best:
            best, found = fit, header
        if fit[0] == len(wanted):
            break
    return best[0], found


def rate_columns(header: Header, table: Table) -> dict[str, int]:
    """The currencies of a rate file that has a column for each, as the ECB's does."""
    if table.columns != EXCHANGE_RATES.columns or header.find("per_eur"):
        return {}
    return {code: at for at, name in enumerate(header.names) if (code := currency_code(name.strip()))}


def match_columns(header: Header, table: Table, source: Source, sheet: Sheet, findings: Findings) -> dict[str, int]:
    """The position of each column that the file has. Reports those missing, repeated and unknown."""
    matched, missing, rates = {}, [], rate_columns(header, table)
    for name, names in wanted_names(table, source).items():
        found = next(filter(None, (header.find(choice, unit_of(table, name)) for choice in names)), [])
        if len(found) > 1:
            message = "Two columns have this name. Rename one."
            findings.error(message, [f"{sheet.name}, row {header.end}, column {header.names[found[0]]!r}"])
        if found:
            matched[name] = found[0]
        elif (name in source.columns or not table.column(name).optional) and not (rates and name != "date"):
            missing.append(name)
    used = {*matched.values(), *rates.values(), *(at for name in source.where for at in header.find(name))}
    spare = [name.strip() for at, name in enumerate(header.names) if at not in used and name.strip()]
    if missing:
        _report_missing(missing, spare, f"{findings.family}/{table.name}", sheet, findings)
    elif spare and not source.columns and not source.files:
        absent = [name for name in wanted_names(table, source) if name not in matched]
        hints = {name: _likeliest(name, absent, 0.75) for name in spare}
        places = [f"{sheet.name}, column {n!r}" + (f" (is it {hint}?)" if hint else "") for n, hint in hints.items()]
        findings.warn("A column that the table does not have is ignored.", places)
    return matched


def _report_missing(missing: list[str], spare: list[str], table: str, sheet: Sheet, findings: Findings) -> None:
    likely = {name: _likeliest(name, spare, 0.5) for name in missing}
    lines = [f"    {name}: {json.dumps(found or '<its name>', ensure_ascii=False)}" for name, found in likely.items()]
    seen = ", ".join(map(repr, spare[:12])) or "none"
    paste = "\n".join([f"To use another column, put this in {SOURCES}:", f"{table}:", "  columns:", *lines])
    findings.error(
        f"A needed column is missing: {', '.join(missing)}. Add it, or say which column holds it.",
        [f"{sheet.name} (its other columns: {seen})\n{paste}"],
    )


def _likeliest(name: str, among: list[str], cutoff: float) -> str | None:
    def likeness(other: str) -> float:
        ours, theirs = plain(name), plain(other)
        related = len(theirs) > 2 and (ours in theirs or theirs in ours)
        related |= theirs in ALSO_CALLED.get(name.rpartition("_")[2], ())
        return difflib.SequenceMatcher(None, ours, theirs).ratio() + 0.5 * related

    best = max(among, key=likeness, default=None)
    return best if best and likeness(best) >= cutoff else None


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


def _without(name: str, unit: str) -> str:
    found = re.fullmatch(r"(.+?)\s*[(\[](.+)[)\]]\s*", name)
    return found[1] if found and factor(found[2], unit) == 1 else name
