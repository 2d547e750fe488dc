"""Addresses and phrases that pages and notices share."""

from math import isnan
from typing import Any

import pandas as pd

REGION_LABELS = {"global": "Global", "americas": "Americas", "asia-pacific": "Asia Pacific", "emea": "EMEA"}
CALENDAR_PATH = "gpr/reviews/calendar.ics"
FREE_FLOATS_PATH = "gpr/free-floats/"


def index_path(index_id: str) -> str:
    return f"gpr/{index_id}/"


def constituents_path(day: Any) -> str:
    return f"gpr/constituents/{pd.Timestamp(day).date()}/"


def review_path(day: Any) -> str:
    return f"gpr/reviews/{pd.Timestamp(day).date()}/"


def in_words(day: Any) -> str:
    when = pd.Timestamp(day)
    return f"{when.day} {month_in_words(when)}"


def month_in_words(day: Any) -> str:
    """In English, whatever the locale."""
    when = pd.Timestamp(day)
    return f"{when.month_name()} {when.year}"


def count_of(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"


def figure(value: float) -> str:
    """With no more decimals than it needs; empty if it is missing."""
    return "" if isnan(value) else f"{value:,.6f}".rstrip("0").rstrip(".")
