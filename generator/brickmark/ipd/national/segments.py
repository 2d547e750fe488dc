"""Monthly returns by region and for the publisher's own segments."""

import numpy as np
import pandas as pd

from brickmark.ipd.arrays import Bools, Ints, encode, stack
from brickmark.ipd.confidentiality.overlaps import protect_overlaps
from brickmark.ipd.confidentiality.screens import Screen, protect
from brickmark.ipd.confidentiality.stakes import Stakes
from brickmark.ipd.national.universe import Universe
from brickmark.ipd.series import returns_on, series_rows
from brickmark.ipd.settings import Segment
from brickmark.ipd.statuses import PROTECTIVE, PUBLISHED


def segment_returns(universe: Universe) -> pd.DataFrame:
    market, ledger = universe.market, universe.ledger
    (sector, sectors), (region, regions) = market.sectors, encode(market.assets["region"])
    defined = sorted(market.rules.base.segments.items())
    custom = {name: s for name, s in defined if not s.countries or market.country in s.countries}
    if not regions and not custom:
        return pd.DataFrame()

    # A cell is a sector within a region. Assets without a region are in one that has no name and no series.
    cells, cell = np.unique(np.column_stack([sector, region % (len(regions) + 1)]), axis=0, return_inverse=True)
    in_sector = cells[:, 0] == np.arange(len(sectors))[:, None]
    in_region = cells[:, 1] == np.arange(len(regions) + 1)[:, None]
    in_custom = _members(list(custom.values()), np.array(sectors)[cells[:, 0]], np.array([*regions, ""])[cells[:, 1]])
    shown = np.vstack([in_region[:-1], in_custom])
    screen = Screen(universe.screen.holders, cell.ravel(), len(cells))
    labels: dict[str, str | list[str]] = {
        "country": market.country,
        "kind": ["region"] * len(regions) + ["custom"] * len(custom),
        "segment": [*regions, *custom],
    }
    found = []
    for sample, totals in universe.totals.items():
        members = universe.samples.named(sample)
        stakes = screen.stakes(members, ledger.closing)
        capital, gain, income = (
            np.einsum("kc,ct->kt", shown.astype(float), screen.totals(matrix, members)[1:])
            for matrix in (ledger.capital_employed, ledger.gain, ledger.income)
        )
        counts = stakes.combined(shown).counts.astype(int)
        sizes = {"assets": counts.sum(axis=1), "portfolios": (counts > 0).sum(axis=1)}
        status = np.delete(_status(stakes, totals.status, in_sector, in_region, in_custom), len(regions), axis=0)
        figures = returns_on(capital, gain, income) | sizes
        found.append(series_rows(market.months, {"sample": sample, **labels}, figures, status))
    return stack(found)


def _members(segments: list[Segment], sectors: np.ndarray, regions: np.ndarray) -> Bools:
    def among(labels: np.ndarray, wanted: tuple[str, ...]) -> Bools:
        return np.isin(labels, wanted) | (not wanted)

    members = [among(sectors, segment.sectors) & among(regions, segment.regions) for segment in segments]
    return np.array(members, dtype=bool).reshape(len(segments), len(sectors))


def _status(cells: Stakes, of_sectors: Ints, in_sector: Bools, in_region: Bools, in_custom: Bools) -> Ints:
    """The status of each region, the nameless one too, then of each custom segment."""
    regions = cells.combined(in_region)
    tested = regions.status()
    tested[-1, tested[-1] == PUBLISHED] = PROTECTIVE
    members = np.vstack([in_sector.any(axis=0), in_sector, in_region, in_custom])
    status = np.vstack([of_sectors, protect(regions, tested), cells.combined(in_custom).status()])
    # What is left of each segment without a custom one, and the other way round.
    remainders = np.vstack([members[:, None] & ~in_custom, in_custom & ~members[:, None]]).reshape(-1, members.shape[1])
    # The nameless region is no secret if it passes the test; it merely has no series.
    nameless = len(of_sectors) + len(in_region) - 1
    remainders = np.unique(np.vstack([remainders, members[nameless]]), axis=0)
    members[nameless] = False
    return protect_overlaps(cells, members, status, len(of_sectors), remainders)[len(of_sectors) :]
