"""An invented survey of European companies whose reporting improves over the years."""

from brickmark.core.tables import Frames
from brickmark.demo.epra.companies import invent_companies
from brickmark.demo.epra.reports import invent_reports
from brickmark.demo.sizes import LAST_AWARD_YEAR, Size


def invent(size: Size) -> Frames:
    years = range(LAST_AWARD_YEAR - size.award_years + 1, LAST_AWARD_YEAR + 1)
    companies = invent_companies(size, years)
    return {"companies": companies, "reports": invent_reports(companies, years)}


def settings(size: Size) -> str:
    return ""
