"""Where a release's sign-off point falls."""

import calendar
from dataclasses import dataclass
from datetime import date
from typing import Any

from brickmark.core.countries import country_code
from brickmark.core.family import ALL, Family, Point
from brickmark.core.findings import BrickmarkError, Findings
from brickmark.core.settings import Rules
from brickmark.core.tables import Frames
from brickmark.families import NAMES
from brickmark.inputs.dates import read_date


@dataclass(frozen=True)
class Through:
    """One `--through`: a period's last day, for a family, a country, or (with no scope) all that is released."""

    scope: str
    day: date

    @staticmethod
    def parse(text: str) -> "Through":
        scope, _, period = text.replace(":", "=").rpartition("=")
        written = read_date(period, "end")
        if not written.day_first or written.day_first != written.month_first:
            raise ValueError(f"{period!r} is not a period. Write 2025-03-21, 2025-03, 2025Q1 or 2025.")
        code = scope.lower() if scope.lower() in (*NAMES, "") else country_code(scope)
        if code is None:
            raise ValueError(f"{scope!r} is neither a family nor a country.")
        return Through(code, written.day_first)


def sign_off_point(
    family: Family[Any],
    tables: Frames,
    rules: Rules[Any],
    before: Point | None,
    asked: list[Through],
    findings: Findings,
) -> Point:
    """`asked` is what applies to this family, the general before the particular."""
    extent = family.sign_off.extent(tables, rules)
    point = dict(before or extent)
    if before and family.sign_off.advance:
        point |= {k: day for k, day in family.sign_off.advance(tables, rules).items() if day > before.get(k, date.min)}
    for through in asked:
        day, general = period_end(family, through.day), through.scope in ("", family.name)
        if not general and through.scope not in extent:
            raise BrickmarkError(f"--through names {through.scope}, for which {family.name} has no data.")
        for scope in extent if general else [through.scope]:
            signed = (before or {}).get(scope, date.min)
            if day < signed and (not general or day < min((before or {}).values())):
                raise BrickmarkError(f"{family.name} is signed off through {signed}, and cannot go back to {day}.")
            # A point beyond the data would sign off rows that nobody has seen.
            point[scope] = max(signed, min(day, extent[scope]))
        if day > max(extent.values(), default=day):
            findings.warn(f"The data ends before {day}, so the sign-off point is where it ends.")
    if any(day > point.get(scope, point.get(ALL, date.min)) for scope, day in extent.items()):
        findings.warn(f"Rows after the sign-off point ({describe(family, point)}) are held back. --through moves it.")
    return point


def cut_at(family: Family[Any], tables: Frames, rules: Rules[Any], point: Point) -> Frames:
    return {name: rows.reset_index(drop=True) for name, rows in family.sign_off.cut(tables, rules, point).items()}


def asked_of(family: Family[Any], asked: tuple[Through, ...], *, alone: bool) -> list[Through]:
    """A country's point is for the family that signs off by month."""
    by_country = family.sign_off.period == "month"
    own = [t for t in asked if t.scope in ("", family.name) or (by_country and t.scope not in NAMES)]
    for through in own:
        if not through.scope and not alone and period_end(family, through.day) != through.day:
            raise BrickmarkError(
                f"--through {through.day} falls inside a {family.sign_off.period} of {family.name}. "
                "Name the families to release, or say whose point it is, as in --through gpr=2025-03-21."
            )
    return sorted(own, key=lambda through: (through.scope != "", through.scope != family.name))


def period_end(family: Family[Any], day: date) -> date:
    if family.sign_off.period == "day":
        return day
    month = 12 if family.sign_off.period == "year" else day.month
    return date(day.year, month, calendar.monthrange(day.year, month)[1])


def describe(family: Family[Any], point: Point) -> str:
    length = {"day": 10, "month": 7, "year": 4}[family.sign_off.period]
    periods = {scope: day.isoformat()[:length] for scope, day in sorted(point.items())}
    others = [f"{scope} {period}" for scope, period in periods.items() if period != periods.get(ALL)]
    return ", ".join(filter(None, [periods.get(ALL), *others]))
