"""Peer groups that entities choose for themselves."""

from typing import Any

import numpy as np
import pandas as pd

from brickmark.core.findings import Findings
from brickmark.gresb.arrays import Bools
from brickmark.gresb.assessment import Assessment
from brickmark.gresb.assets.stock import entity_numbers
from brickmark.gresb.peers.groups import rank_among
from brickmark.gresb.peers.ledger import Ledger, showing_all
from brickmark.gresb.peers.profiles import Group

TOO_SMALL = "It has too few other entities."
TOO_REVEALING = "Set beside other figures that are shown, its averages would single out a peer."
COLUMNS = ["entity_id", "group", "peers", "refused", "rank"]


def compare_custom(
    assessment: Assessment,
    counted: Bools,
    choices: pd.DataFrame,
    seen: list[Group | None],
    public: Ledger,
    findings: Findings,
) -> pd.DataFrame:
    """A row for each group, with its averages or the reason for refusing them. `seen` is each entity's usual group."""
    entities, figures = assessment.entities, assessment.figures
    choices = choices.assign(
        reader=entity_numbers(choices["entity_id"], entities), peer=entity_numbers(choices["peer_id"], entities)
    ).sort_values(["requested", "entity_id", "group"], kind="stable")
    # Scores of public entities are known, but nobody's aspects are.
    blank = [public, Ledger.blank(np.ones(len(entities), dtype=bool), public.remainder)]
    # One manager may hold several entities' links, so all custom groups are also judged together.
    together = blank
    own: dict[int, list[Ledger]] = {}
    rows: list[dict[Any, Any]] = []
    for (entity_id, name), group in choices.groupby(["entity_id", "group"], sort=False):
        reader = int(group["reader"].iloc[0])
        is_reader = np.arange(len(entities)) == reader
        peers: Bools = np.isin(np.arange(len(entities)), group["peer"]) & ~is_reader
        if reader not in own:
            usual = seen[reader]
            own[reader] = (showing_all(blank, assessment.profiles.members(usual) & counted) if usual else None) or blank
        row = {"entity_id": entity_id, "group": name, "peers": int(peers.sum())}
        if peers.sum() < assessment.settings.smallest_group:
            rows.append(row | {"refused": TOO_SMALL})
        elif (mine := showing_all(own[reader], peers | is_reader)) and (ours := showing_all(together, peers)):
            own[reader], together = mine, ours
            rank = rank_among(figures["score"].to_numpy(), reader, peers)
            rows.append(row | {"rank": rank} | dict(zip(figures, figures.to_numpy()[peers].mean(axis=0), strict=True)))
        else:
            rows.append(row | {"refused": TOO_REVEALING})

    if refused := [
        f"{r['entity_id']}, {assessment.year}, {r['group']}: {r['refused']}" for r in rows if "refused" in r
    ]:
        findings.warn("A custom peer group is not shown. The entity's report says why.", refused)
    shown = [name for name in figures.columns if not name.startswith("metric_")]
    groups = pd.DataFrame(rows, columns=[*COLUMNS, *shown])
    return groups.assign(refused=groups["refused"].astype("str"), rank=groups["rank"].astype("Int64"))
