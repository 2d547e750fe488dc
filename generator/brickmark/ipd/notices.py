"""The announcement of each index that begins after the family's launch."""

from collections.abc import Iterator

from brickmark.core.pages import Notice
from brickmark.core.tables import Frames
from brickmark.ipd.results import NAMED
from brickmark.ipd.settings import IpdRules, index_names
from brickmark.ipd.statuses import SHOWN
from brickmark.ipd.wording import country_path, country_title, index_path


def notices(public: Frames, rules: IpdRules) -> Iterator[Notice]:
    def published(result: str, column: str) -> set[str]:
        rows = public[result]
        return set(rows.loc[rows["status"] == SHOWN, column].unique())

    named = set().union(*(published(result.name, "index_id") for result in NAMED))
    indexes = [(code, country_title(code), country_path(code)) for code in sorted(published("returns", "country"))]
    indexes += [(key, name, index_path(key)) for key, name in index_names(rules).items() if key in named]
    for market, name, path in indexes:
        text = f"The {name} is published from today. Its earlier history is back-calculated."
        yield Notice(f"launch-{market.lower()}", "launch", f"Launch of the {name}", text, path)
