"""Addresses and phrases that pages, notices and private reports have in common."""

from brickmark.core.addresses import slug


def year_path(year: object) -> str:
    return f"epra/{year}/"


def company_path(company_id: str) -> str:
    return f"epra/companies/{slug(company_id)}/"


def count_of(count: int, one: str, several: str) -> str:
    return f"{count:,} {one if count == 1 else several}"


def share_range(low: float, high: float) -> str:
    """A published percentage, or the range that stands in for it."""
    return f"{low:.1f}%" if low == high else f"{low:.1f}–{high:.1f}%"
