"""The calendar: calculation days, monthly Fridays, reviews and reweightings."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from brickmark.gpr.arrays import Days, Flags, as_days, dated
from brickmark.gpr.settings import INDEXES, GprRules


@dataclass(frozen=True)
class Reweighting:
    """A day after whose close weights are set afresh. At a review the selection changes too."""

    day: np.datetime64
    review: bool
    cut_off: np.datetime64
    announced: np.datetime64


def weekdays(first: np.datetime64, last: np.datetime64) -> Days:
    days = np.arange(first, last + 1)
    return days[np.is_busday(days)]


def month_of(days: Any) -> Any:
    return np.asarray(days).astype("datetime64[M]")


def month_end(days: Any) -> Any:
    return as_days(month_of(days) + 1) - 1


def last_weekday(days: Any) -> Any:
    """The day itself, or the Friday before a Saturday or Sunday."""
    return np.busday_offset(days, 0, roll="backward")


def add_months(days: Any, months: Any) -> Any:
    """The same day of another month, or that month's last if it is shorter."""
    target = month_of(days) + months
    return np.minimum(as_days(target) + (days - as_days(month_of(days))), month_end(target))


def monthly_friday(months: Any, rules: GprRules) -> Any:
    return np.busday_offset(as_days(months), rules.base.friday_of_month - 1, roll="forward", weekmask="Fri")


def free_float_days(days: Days, rules: GprRules) -> Days:
    """The close from which a free float reported on each of these days applies."""
    earliest = days + dated(rules, days, lambda settings: settings.free_float_notice_days).astype(int)
    friday = monthly_friday(month_of(earliest), rules)
    return as_days(np.where(friday >= earliest, friday, monthly_friday(month_of(earliest) + 1, rules)))


def reweightings(rules: GprRules, until: np.datetime64) -> list[Reweighting]:
    """Every reweighting from the base date to `until`, for as long as any index runs."""
    base, ends = np.datetime64(rules.base.base_date), rules.base.terminated
    if len(ends) == len(INDEXES):
        until = min(until, np.datetime64(max(ends.values())))
    found = []
    for day in monthly_friday(np.arange(month_of(base), month_of(until) + 1), rules):
        settings, month = rules.at(day), day.item().month
        if base <= day <= until and month in (*settings.review_months, *settings.reweighting_months):
            cut_off = month_end(month_of(day) - settings.cut_off_months)
            announced = add_months(day, -settings.announcement_months)
            found.append(Reweighting(day, month in settings.review_months, cut_off, announced))
    return found


def factsheet_days(days: Days, years: int) -> Days:
    """Of an index's days: the last weekday of each quarter in the last `years`, and its latest day."""
    kept: Flags = ends_quarter(days) & (month_of(days) >= month_of(days[-1]) - 12 * years)
    kept[-1] = True
    return days[kept]


def ends_month(days: Any) -> Any:
    """Whether each is its month's last weekday."""
    return as_days(days) == last_weekday(month_end(days))


def ends_quarter(days: Any) -> Any:
    return (month_of(days).astype(int) % 3 == 2) & ends_month(days)
