"""The public pages."""

from collections.abc import Iterator

from brickmark.core.pages import Output
from brickmark.core.publication import Publication
from brickmark.epra.pages.company import company_pages
from brickmark.epra.pages.overview import headlines, overview_page
from brickmark.epra.pages.roll import Roll
from brickmark.epra.pages.year import year_page
from brickmark.epra.settings import EpraSettings


def pages(publication: Publication[EpraSettings]) -> Iterator[Output]:
    roll = Roll(publication)
    yield overview_page(roll)
    yield from (year_page(roll, year) for year in roll.years)
    yield from company_pages(roll)
    yield headlines(roll)
