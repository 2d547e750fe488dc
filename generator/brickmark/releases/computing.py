"""A workspace's results from all its data, with no sign-off point and no correction rules."""

from pathlib import Path

from brickmark import families
from brickmark.core.tables import Frames
from brickmark.releases.drafts import Desk


def computed_desk(root: Path, names: tuple[str, ...], *, required: bool = True) -> Desk:
    desk = Desk(root)
    # A family's results must not depend on whether the one that feeds it was asked for.
    feeding = tuple(feed.source for feed in families.FEEDS if feed.target in names)
    desk.draft(names, also=feeding, decide=False, required=required)
    return desk


def written_results(desk: Desk, names: tuple[str, ...]) -> dict[str, Frames]:
    """Without the families' working tables."""
    return {
        name: {result: rows for result, rows in draft.results.items() if not result.startswith("_")}
        for name, draft in desk.drafts.items()
        if name in (names or families.NAMES)
    }
