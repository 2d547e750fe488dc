"""One year's awards."""

import math
from dataclasses import replace

import pandas as pd

from brickmark.core.countries import country_name
from brickmark.core.pages import Page
from brickmark.core.views import Field, Grid
from brickmark.epra.eligibility import closing_days
from brickmark.epra.pages.roll import (
    AWARD,
    CHANGE,
    COMPANY,
    COUNTRY,
    TALLY,
    Roll,
    breakdown_grid,
    optional_fields,
    revision_log,
)
from brickmark.epra.wording import year_path


def year_page(roll: Roll, year: int) -> Page:
    awards = roll.awards[roll.awards["year"] == year]
    revisions = roll.revisions[roll.revisions["year"] == year]
    closed_before, closes = map(pd.Timestamp, closing_days([year - 1, year], roll.rules))
    follows_survey = year - 1 in roll.years
    change = [CHANGE] if follows_survey else []
    context = {
        "year": year,
        "opens": closed_before + pd.Timedelta(days=1),
        "closes": closes,
        "figures": roll.key_figures(year),
        "awards": Grid(
            f"Companies assessed in {year}",
            awards,
            [COMPANY, COUNTRY, replace(AWARD, menu=True), *change, *optional_fields(awards)],
            data="epra/awards",
            note="In alphabetical order within each award.",
        ),
        "breakdown": breakdown_grid(awards, COMPANY),
        "risers": _riser_grids(roll, awards, year) if follows_survey else [],
        "by_country": _country_grid(roll, year),
        "by_size": _size_grid(roll, year),
        "revisions": revision_log(revisions, COMPANY) if len(revisions) else None,
    }
    return Page(year_path(year), f"Reporting awards {year}", "epra/year.md.j2", context, nav=f"{year} awards")


def _riser_grids(roll: Roll, awards: pd.DataFrame, year: int) -> list[Grid]:
    rise = roll.rules.in_year(year).most_improved_rise
    moves = [
        COMPANY,
        COUNTRY,
        Field("previous_label", str(year - 1), "badge"),
        Field("award_label", str(year), "badge"),
    ]
    return [
        Grid(
            "Most Improved",
            awards[awards["most_improved"]],
            [COMPANY, COUNTRY, AWARD],
            data="epra/awards",
            note=f"The score rose by at least {rise:g} percentage points from {year - 1}.",
            empty="No company was named Most Improved.",
        ),
        Grid(
            "New winners",
            awards[awards["movement"] == "new"],
            moves,
            data="epra/movements",
            empty=f"Every winner also had an award in {year - 1}.",
        ),
        Grid(
            "Upgraded winners",
            awards[awards["movement"] == "upgraded"],
            moves,
            data="epra/movements",
            empty=f"No winner of {year - 1} moved up.",
        ),
    ]


def _country_grid(roll: Roll, year: int) -> Grid:
    rows = roll.of_year("by_country", year)
    rows = rows.assign(name=rows["country"].map(country_name)).sort_values(
        ["companies", "name"], ascending=[False, True]
    )
    return Grid("Awards by country", rows, [COUNTRY, *TALLY], data="epra/by_country")


def _size_grid(roll: Roll, year: int) -> Grid | None:
    rows = roll.of_year("by_size", year)[::-1]
    if rows.empty:
        return None
    return Grid(
        "Awards by market value",
        rows.assign(band=list(map(_band, rows["band_from"], rows["band_to"]))),
        [
            Field("band", f"Market value ({roll.rules.base.currency})"),
            *TALLY,
            Field("winners_value_share", "Winners' share of value", "percent", 1),
        ],
        data="epra/by_size",
        note="By each company's latest market value. Companies without one are left out.",
    )


def _band(start: float, end: float) -> str:
    if math.isnan(end):
        return f"{_amount(start)} or more" if start else "All"
    return f"{_amount(start)} to under {_amount(end)}" if start else f"Under {_amount(end)}"


def _amount(value: float) -> str:
    """A band's edge in full precision: 2.25bn, 500m."""
    size, suffix = next(unit for unit in ((1e9, "bn"), (1e6, "m"), (1, "")) if value >= unit[0])
    return f"{value / size:,.15g}{suffix}"
