"""A workspace's results from all its data, with no sign-off point and no correction rules."""

from pathlib import Path
from typing import Any

from brickmark import families
from brickmark.core.tables import Frames
from brickmark.releases.drafts import Desk, Draft


def computed_desk(root: Path, names: tuple[str, ...]) -> Desk:
    desk = Desk(root)
    desk.draft(names, also=families.feeding(names), decide=False)
    return desk


def written_results(draft: Draft[Any]) -> Frames:
    """Without the family's working tables."""
    return {result: rows for result, rows in draft.results.items() if not result.startswith("_")}
