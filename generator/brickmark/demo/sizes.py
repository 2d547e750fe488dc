"""How much the demo invents, and the period it covers."""

from dataclasses import dataclass
from datetime import date

# The last daily close, and the last month of property data.
LAST_DAY = date(2026, 8, 28)
LAST_MONTH = date(2026, 6, 30)
LAST_AWARD_YEAR = 2026
LAST_ASSESSMENT_YEAR = 2025


@dataclass(frozen=True)
class Size:
    listed_companies: int
    price_years: int
    properties: int
    portfolios: int
    countries: int
    valuation_years: int
    entities: int
    entity_assets: int
    assessment_years: int
    reporting_companies: int
    award_years: int


SIZES = {
    "small": Size(150, 7, 1_200, 36, 6, 6, 120, 1_800, 3, 90, 6),
    "tenth": Size(100, 15, 6_000, 60, 5, 10, 220, 20_000, 3, 20, 6),
    "world": Size(1_000, 15, 60_000, 600, 25, 10, 2_200, 200_000, 3, 200, 6),
}
