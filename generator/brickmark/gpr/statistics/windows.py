"""The series that a factsheet measures, and the periods over which it does so."""

from dataclasses import dataclass

import numpy as np

from brickmark.core.tables import Frames
from brickmark.gpr.arrays import Days, Floats, as_days
from brickmark.gpr.schedule import add_months, ends_month, last_weekday, month_end
from brickmark.gpr.settings import FactsheetSettings
from brickmark.gpr.wording import count_of

TOTAL, PRICE, WITHOUT_ESG = "Total return", "Price return", "Without ESG weighting"
ONE_DAY, YEAR_TO_DATE, SINCE_BASE = "1 day", "Year to date", "Since base"
DAYS_IN_A_YEAR = 365.25


@dataclass(frozen=True)
class Window:
    period: str
    # Positions among the index's days. The start is -1 if the history is too short.
    start: int
    end: int
    # Missing if it is under a year, and so is not annualised.
    years: float


def in_currency(currency: str) -> str:
    return f"{TOTAL} in {currency}"


def series_of(public: Frames, index_id: str) -> tuple[Days, dict[str, Floats]]:
    levels, others = (public[name][public[name]["index_id"] == index_id] for name in ("levels", "currency_levels"))
    columns = {TOTAL: "total_return", PRICE: "price_return", WITHOUT_ESG: "without_esg"}
    series = {name: levels[column].to_numpy() for name, column in columns.items()}
    series |= {in_currency(str(code)): rows["total_return"].to_numpy() for code, rows in others.groupby("currency")}
    return as_days(levels["date"]), series


def long_periods(settings: FactsheetSettings) -> list[str]:
    return [*(count_of(years, "year") for years in sorted(set(settings.years))), SINCE_BASE]


def periods(settings: FactsheetSettings) -> list[str]:
    months = (count_of(months, "month") for months in sorted(set(settings.months)))
    return [ONE_DAY, *months, YEAR_TO_DATE, *long_periods(settings)]


def windows(days: Days, end: int, settings: FactsheetSettings) -> list[Window]:
    """From a month's last weekday, periods reach back to earlier months' last weekdays."""
    day, months, years = days[end], sorted(set(settings.months)), sorted(set(settings.years))
    back = add_months(day, -np.array([*months, *(12 * n for n in years)], dtype=np.int64))
    back = month_end(back) if ends_month(day) else back
    old_year = as_days(day.astype("datetime64[Y]")) - 1
    starts = [last_weekday(day - 1), *back[: len(months)], old_year, *back[len(months) :], days[0]]
    age = (day - days[0]).astype(int) / DAYS_IN_A_YEAR if add_months(days[0], 12) <= day else np.nan
    lengths = [*[np.nan] * (len(months) + 2), *years, age]
    rows = np.searchsorted(days, np.array(starts), side="right") - 1
    return [Window(name, int(row), end, n) for name, row, n in zip(periods(settings), rows, lengths, strict=True)]
