"""The demo's releases. Each comes from a change to its input files, as a publisher's would."""

import logging
from datetime import date
from pathlib import Path

from brickmark import releasing
from brickmark.core.tables import Frames
from brickmark.demo.sizes import LAST_DAY
from brickmark.releases.sign_off import Through
from brickmark.site.spreadsheets import csv_bytes

log = logging.getLogger("brickmark")


def write_tables(root: Path, family: str, tables: Frames) -> None:
    (root / "data" / family).mkdir(parents=True, exist_ok=True)
    for name, rows in tables.items():
        (root / "data" / family / f"{name}.csv").write_bytes(csv_bytes(rows))


def tell(root: Path, invented: dict[str, Frames], *, whole: bool) -> None:
    """Unless `whole`, one release takes everything."""
    _release(root, LAST_DAY)


def _release(root: Path, day: date, *through: str, detected: date | None = None, reason: str = "") -> None:
    log.info("Making the release of %s", day)
    points = tuple(map(Through.parse, through))
    request = releasing.Request(tuple(point.scope for point in points), day, detected or day, points)
    releasing.release(releasing.rehearse(root, request, LAST_DAY), reason=reason, accept="The data is invented.")
