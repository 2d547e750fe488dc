"""The public averages, less any that would give a private entity away."""

from typing import Any

import numpy as np
import pandas as pd

from brickmark.gresb.arrays import Bools
from brickmark.gresb.assessment import Assessment
from brickmark.gresb.peers.ledger import Ledger, showing_all
from brickmark.gresb.results import AVERAGES, EVERYONE, HEADLINE

OTHER = "Other"


def average_groups(
    assessment: Assessment, ledgers: list[Ledger], released: pd.DataFrame
) -> tuple[pd.DataFrame, list[Ledger]]:
    """The year's averages, and each reader's ledger once it has seen them.

    Released averages stand, but are judged again: a new consent can leave too few private entities in a group.
    """
    figures = assessment.figures[list(HEADLINE)].to_numpy()
    standing = {(row["grouping"], row["group"]): row for row in released.to_dict("records")}
    rows = {key: row | dict.fromkeys(HEADLINE, np.nan) for key, row in standing.items()}
    for (grouping, name), members in _groups(assessment).items():
        if standing and np.isnan(standing.get((grouping, name), {}).get("score", np.nan)):
            continue
        row: dict[Any, Any] = {"year": assessment.year, "grouping": grouping, "group": name, "entities": members.sum()}
        # A participant reads these pages too, and must be left with enough others.
        if members.sum() > assessment.settings.smallest_group and (after := showing_all(ledgers, members)):
            ledgers = after
            averages = dict(zip(HEADLINE, figures[members].mean(axis=0), strict=True))
            rows[grouping, name] = standing.get((grouping, name)) or row | averages
        else:
            rows.setdefault((grouping, name), row)
    return AVERAGES.conform(pd.DataFrame(list(rows.values()))), ledgers


def _groups(assessment: Assessment) -> dict[tuple[str, str], Bools]:
    """Those that matter most come first. Small groups are not even named: a rare sector could identify its owner."""
    profiles = assessment.profiles
    groups = {("all", EVERYONE): np.ones(len(assessment.entities), dtype=bool)}
    statuses = np.array([status.capitalize() for status in profiles.legal_status], dtype=object)
    for grouping, labels in (("region", profiles.region), ("sector", profiles.sector), ("legal_status", statuses)):
        names, codes, sizes = np.unique(labels, return_inverse=True, return_counts=True)
        if grouping != "legal_status":
            pooled = np.where(sizes > assessment.settings.smallest_group, names, OTHER)[codes]
            names, codes, sizes = np.unique(pooled, return_inverse=True, return_counts=True)
        groups |= {(grouping, names[at]): codes == at for at in np.argsort(-sizes, kind="stable")}
    return groups
