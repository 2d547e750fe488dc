"""Which report counts for which award year, and who takes part."""

from collections.abc import Iterable

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from brickmark.core.findings import Findings
from brickmark.core.settings import Rules
from brickmark.epra.settings import EpraSettings
from brickmark.epra.tables import REPORTS


def closing_days(years: Iterable[int], rules: Rules[EpraSettings]) -> NDArray[np.datetime64]:
    """The last year-end that each award year takes, which is also the day on which membership is tested."""
    months = np.array([f"{year:04d}-{rules.in_year(year).closing_month:02d}" for year in years], dtype="datetime64[M]")
    return np.asarray(months + np.timedelta64(1, "M") - np.timedelta64(1, "D"), dtype="datetime64[D]")


def award_years(year_ends: pd.Series, rules: Rules[EpraSettings]) -> NDArray[np.int64]:
    """A year-end after the close of its calendar year belongs to the next award year."""
    calendar_years = year_ends.dt.year.to_numpy(dtype=np.int64)
    years, at = np.unique(calendar_years, return_inverse=True)
    late = year_ends.to_numpy() > closing_days(years, rules)[at]
    return np.asarray(calendar_years + late, dtype=np.int64)


def select_entries(
    companies: pd.DataFrame, reports: pd.DataFrame, rules: Rules[EpraSettings], findings: Findings
) -> pd.DataFrame:
    """The reports that are assessed, with their `year`, by year and company."""
    reports = reports.assign(year=award_years(reports["year_end"], rules))
    members = _list_members(companies, np.unique(reports["year"]), rules)
    eligible = reports.merge(members, on=["year", "company_id"], how="left", indicator="found")
    outside = eligible.pop("found") == "left_only"
    findings.warn_rows(
        REPORTS,
        eligible[outside],
        "year_end",
        "Reports are not assessed because the company was not a member on the closing day of their award year.",
    )

    eligible = eligible[~outside].sort_values(["year", "company_id", "year_end"])
    superseded = eligible.duplicated(["year", "company_id"], keep="last")
    findings.warn_rows(
        REPORTS,
        eligible[superseded],
        "year_end",
        "Reports are not assessed because the company has a later one in the same award year.",
    )

    entries = eligible[~superseded].reset_index(drop=True)
    _note_absentees(members, entries, findings)
    return entries


def _list_members(companies: pd.DataFrame, years: NDArray[np.int64], rules: Rules[EpraSettings]) -> pd.DataFrame:
    pairs = pd.DataFrame({"year": years, "closes": closing_days(years, rules)}).merge(companies, how="cross")
    # An empty date compares as false, and so sets no limit.
    outside = (pairs["member_from"] > pairs["closes"]) | (pairs["member_to"] < pairs["closes"])
    return pairs.loc[~outside, ["year", "company_id"]]


def _note_absentees(members: pd.DataFrame, entries: pd.DataFrame, findings: Findings) -> None:
    found = members.merge(entries[["year", "company_id"]], how="left", indicator="found")
    absent = found[found["found"] == "left_only"]
    if len(absent):
        findings.warn(
            "Members have no report in an award year, and so are not assessed in it.",
            (
                f"company {company!r} in {year}"
                for year, company in zip(absent["year"], absent["company_id"], strict=True)
            ),
        )
