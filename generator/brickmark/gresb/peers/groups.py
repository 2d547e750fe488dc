"""Each entity's peer group and rank, and the averages that it is shown."""

from functools import cache

import numpy as np
import pandas as pd

from brickmark.gresb.arrays import Bools, Floats
from brickmark.gresb.assessment import Assessment
from brickmark.gresb.peers.ledger import Ledger
from brickmark.gresb.peers.profiles import Group


def assign_groups(assessment: Assessment, counted: Bools, public: Ledger) -> list[tuple[Group | None, Group | None]]:
    """For each entity, its peer group, and the first group from there on whose averages it may see."""
    profiles, smallest = assessment.profiles, assessment.settings.smallest_group

    @cache
    def choose(ladder: tuple[Group, ...]) -> tuple[Group | None, Group | None]:
        peer_group = next((group for group in ladder if profiles.members(group).sum() > smallest), None)
        passed: list[Bools] = []
        for group in ladder:
            if (members := profiles.members(group) & counted).sum() > smallest:
                if public.showing(members) and not any(_nearly_same(members, other, public) for other in passed):
                    return peer_group, group
                passed.append(members)
        return peer_group, None

    return [choose(tuple(profiles.ladder(entity))) for entity in range(len(assessment.entities))]


def _nearly_same(one: Bools, other: Bools, public: Ledger) -> bool:
    """A change of consent moves a reader along its ladder, so it may see both groups in turn and subtract them."""
    apart = one ^ other
    return any(0 < among.sum() < public.remainder - 1 for among in (apart, apart & public.unknown))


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


def average_peers(assessment: Assessment, counted: Bools, groups: list[Group | None]) -> pd.DataFrame:
    """For each entity that has a group to see, the averages of the others in it."""
    figures = assessment.figures.to_numpy()
    members = {group: assessment.profiles.members(group) & counted for group in set(groups) if group}
    totals = {group: figures[among].sum(axis=0) for group, among in members.items()}
    shown = [
        (entity, group, int(members[group].sum() - counted[entity])) for entity, group in enumerate(groups) if group
    ]
    averages = [(totals[group] - figures[entity] * counted[entity]) / peers for entity, group, peers in shown]
    heads = pd.DataFrame([(group.name, peers) for _, group, peers in shown], columns=["group", "peers"])
    heads.insert(0, "entity_id", assessment.entities["entity_id"].array[[group is not None for group in groups]])
    return heads.join(pd.DataFrame(averages, columns=assessment.figures.columns))
