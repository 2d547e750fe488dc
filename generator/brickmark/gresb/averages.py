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
    assessment: Assessment, counted: Bools, ledgers: list[Ledger], released: pd.DataFrame
) -> tuple[pd.DataFrame, list[Ledger]]:
    """The year's averages, and each reader's ledger once it has seen them.

    Released averages stand, but are judged again: a new consent can leave too few private entities in a group.
    One whose group has lost or gained a member is withdrawn, as a peer average less it could be that member's score.
    """
    figures = assessment.figures[list(HEADLINE)].to_numpy()
    standing = {(row["grouping"], row["group"]): row for row in released.to_dict("records")}
    rows = {key: row | dict.fromkeys(HEADLINE, np.nan) for key, row in standing.items()}
    for (grouping, name), members in _groups(assessment, counted).items():
        before = standing.get((grouping, name))
        if standing and (not before or np.isnan(before["score"]) or before["entities"] != members.sum()):
            continue
        row: dict[Any, Any] = {"year": assessment.year, "grouping": grouping, "group": name, "entities": members.sum()}
        # A participant reads these pages too, and must be left with enough others.
        if members.sum() > assessment.settings.smallest_group and (after := showing_all(ledgers, members)):
            ledgers = after
            averages = dict(zip(HEADLINE, figures[members].mean(axis=0), strict=True))
            rows[grouping, name] = before or row | averages
        else:
            rows.setdefault((grouping, name), row)
    return AVERAGES.conform(pd.DataFrame(list(rows.values()))), ledgers


def _groups(assessment: Assessment, counted: Bools) -> dict[tuple[str, str], Bools]:
    """Those that matter most come first. Small groups are not even named: a rare sector could identify its owner."""
    profiles = assessment.profiles
    groups = {("all", EVERYONE): counted}
    statuses = np.array([status.capitalize() for status in profiles.legal_status], dtype=object)
    for grouping, labels in (("region", profiles.region), ("sector", profiles.sector), ("legal_status", statuses)):
        names, sizes = np.unique(labels[counted], return_counts=True)
        named = grouping == "legal_status" or np.isin(labels, names[sizes > assessment.settings.smallest_group])
        pooled = np.where(named, labels, OTHER)
        names, sizes = np.unique(pooled[counted], return_counts=True)
        groups |= {(grouping, name): counted & (pooled == name) for name in names[np.argsort(-sizes, kind="stable")]}
    return groups
