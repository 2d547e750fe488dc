"""An index on a page or two of A4."""

from collections.abc import Sequence

from brickmark.core.pages import Factsheet
from brickmark.core.views import View
from brickmark.ipd.pages.history import History

FILE = "factsheet.pdf"


def factsheet(
    path: str, title: str, about: str, history: History, *pages: Sequence[Sequence[View | None]]
) -> Factsheet:
    """The first page opens with the headline figures. Views that are missing leave no gap."""
    filled = [[shown for row in page if (shown := [view for view in row if view])] for page in pages]
    opening: list[str | Sequence[View]] = [about, [history.key_figures()], *filled[0]]
    subtitle = f"{history.month:%B %Y} · {history.shelf.standing_note()}"
    return Factsheet(path + FILE, title, subtitle, [opening, *(page for page in filled[1:] if page)])
