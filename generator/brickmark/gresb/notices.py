"""The announcement of each year's ratings."""

from collections.abc import Iterator

from brickmark.core.pages import Notice
from brickmark.core.settings import Rules
from brickmark.core.tables import Frames
from brickmark.gresb.settings import GresbSettings
from brickmark.gresb.wording import entities_in_words, year_path


def notices(public: Frames, rules: Rules[GresbSettings]) -> Iterator[Notice]:
    """A notice stays for good, so it names no entity and quotes no average: either may later be withdrawn."""
    for year, count in zip(public["participation"]["year"], public["participation"]["entities"], strict=True):
        text = f"The {year} assessment scored {entities_in_words(count)}. Results are public for those that consent."
        yield Notice(f"ratings-{year}", "ratings", f"ESG ratings for {year}", text, year_path(year))
