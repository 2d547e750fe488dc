"""Each entity's peer group and rank, and the averages that it is shown."""

from functools import cache

import numpy as np
import pandas as pd

from brickmark.gresb.arrays import Bools, Floats
from brickmark.gresb.assessment import Assessment
from brickmark.gresb.peers.ledger import Ledger
from brickmark.gresb.peers.profiles import Group


def assign_groups(assessment: Assessment, public: Ledger) -> list[tuple[Group | None, Group | None]]:
    """For each entity, its peer group, and the first group from there on whose averages it may see."""
    profiles = assessment.profiles

    @cache
    def is_large(group: Group) -> bool:
        return bool(profiles.members(group).sum() > assessment.settings.smallest_group)

    @cache
    def is_safe(group: Group) -> bool:
        return is_large(group) and public.showing(profiles.members(group)) is not None

    return [
        (next(filter(is_large, profiles.ladder(entity)), None), next(filter(is_safe, profiles.ladder(entity)), None))
        for entity in range(len(assessment.entities))
    ]


def rank_in_groups(assessment: Assessment, groups: list[Group | None]) -> pd.DataFrame:
    scores = assessment.figures["score"].to_numpy()
    ranks, sizes = np.full((2, len(scores)), np.nan)
    for entity, group in enumerate(groups):
        if group:
            members = assessment.profiles.members(group)
            ranks[entity], sizes[entity] = rank_among(scores, entity, members), members.sum()
    return pd.DataFrame(
        {
            "peer_group": pd.Series([group.name if group else None for group in groups], dtype="str"),
            "peer_rank": pd.Series(ranks).astype("Int64"),
            "peer_group_size": pd.Series(sizes).astype("Int64"),
        }
    )


def rank_among(scores: Floats, entity: int, members: Bools) -> int:
    """Equal scores share the better rank."""
    return 1 + int((scores[members] > scores[entity]).sum())


def average_peers(assessment: Assessment, groups: list[Group | None]) -> pd.DataFrame:
    """For each entity that has a group to see, the averages of the others in it."""
    figures = assessment.figures.to_numpy()
    members = {group: assessment.profiles.members(group) for group in set(groups) if group}
    totals = {group: figures[among].sum(axis=0) for group, among in members.items()}
    shown = [(entity, group, int(members[group].sum()) - 1) for entity, group in enumerate(groups) if group]
    averages = [(totals[group] - figures[entity]) / peers for entity, group, peers in shown]
    heads = pd.DataFrame([(group.name, peers) for _, group, peers in shown], columns=["group", "peers"])
    heads.insert(0, "entity_id", assessment.entities["entity_id"].array[[group is not None for group in groups]])
    return heads.join(pd.DataFrame(averages, columns=assessment.figures.columns))
