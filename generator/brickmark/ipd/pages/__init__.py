"""The public pages."""

from collections.abc import Iterator

from brickmark.core.countries import country_name
from brickmark.core.pages import Output
from brickmark.core.publication import Publication
from brickmark.ipd.pages.country import country_pages, national_history
from brickmark.ipd.pages.named import index_pages, profile
from brickmark.ipd.pages.overview import Listing, headlines, overview_page
from brickmark.ipd.pages.shelf import shelves
from brickmark.ipd.settings import IpdSettings, index_names
from brickmark.ipd.wording import country_path, index_path


def pages(publication: Publication[IpdSettings]) -> Iterator[Output]:
    countries = [shelf for shelf in shelves(publication, "country").values() if len(shelf.rows("returns"))]
    countries.sort(key=lambda shelf: country_name(shelf.market))
    names = index_names(publication.rules)
    named = {key: found for key, shelf in shelves(publication, "index_id").items() if (found := profile(shelf))}
    listings = [Listing(country_name(s.market), country_path(s.market), "", national_history(s)) for s in countries]
    listings += [Listing(names.get(key, key), index_path(key), own.kind, own.history) for key, own in named.items()]

    yield overview_page(listings)
    for shelf in countries:
        yield from country_pages(shelf)
    for key, own in named.items():
        yield from index_pages(names.get(key, key), own)
    yield headlines(listings)
