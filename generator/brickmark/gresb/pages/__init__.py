"""The public pages."""

from collections.abc import Iterator

from brickmark.core.pages import Output
from brickmark.core.publication import Publication
from brickmark.gresb.pages.entity import entity_pages
from brickmark.gresb.pages.overview import headlines, overview_page
from brickmark.gresb.pages.register import Register
from brickmark.gresb.pages.year import year_page
from brickmark.gresb.settings import GresbSettings


def pages(publication: Publication[GresbSettings]) -> Iterator[Output]:
    register = Register(publication)
    yield overview_page(register)
    yield from (year_page(register, year) for year in register.years)
    yield from entity_pages(register)
    yield headlines(register)
