"""How many companies meet each item, in a form that gives away no company's breakdown."""

import pandas as pd

from brickmark.core.findings import Findings
from brickmark.core.settings import Rules
from brickmark.epra.criteria import AWARDS, ITEMS, MEASURES, Item
from brickmark.epra.scale import Scale, scale_of
from brickmark.epra.settings import EpraSettings

COUNTS = ["companies", "adopters_low", "adopters_high"]


def count_adoption(
    awards: pd.DataFrame, met: pd.DataFrame, released: pd.DataFrame, rules: Rules[EpraSettings], findings: Findings
) -> pd.DataFrame:
    """The public range of each count, beside today's exact and confidential `assessed` and `adopters`."""
    rows = []
    for year in awards["year"].unique():
        settings, entered = rules.in_year(year), awards["year"] == year
        winners = {award: int((awards.loc[entered, "award"] == award).sum()) for award in AWARDS}
        assessed = sum(winners.values())
        for name, adopters in met[entered].sum().items():
            least, most = _implied_by_awards(ITEMS[str(name)], winners, scale_of(settings))
            low, high = _blur(adopters, least, most, settings.smallest_count)
            rows.append((year, name, assessed, low, high, assessed, adopters))
    counted = pd.DataFrame(rows, columns=["year", "item", *COUNTS, "assessed", "adopters"])
    adoption = _keep_released(counted, released, rules, findings)
    return adoption.assign(
        share_low=100 * adoption["adopters_low"] / adoption["companies"],
        share_high=100 * adoption["adopters_high"] / adoption["companies"],
    )


def _implied_by_awards(item: Item, winners: dict[str, int], scale: Scale) -> tuple[int, int]:
    """The least and the most that the count could be, to a reader who knows only the awards."""
    ticks = scale.ticks[item.name]
    best_without = scale.award(scale.total - ticks, all_measures=item.name not in MEASURES)
    worst_with = scale.award(ticks, all_measures=False)
    must_have = AWARDS[AWARDS.index(best_without) + 1 :]
    may_have = AWARDS[AWARDS.index(worst_with) :]
    return sum(winners[award] for award in must_have), sum(winners[award] for award in may_have)


def _blur(count: int, least: int, most: int, smallest: int) -> tuple[int, int]:
    """A count at or near either end would tell on every company whose award does not, so it becomes a range."""
    if most - least < 2 * smallest:
        return least, most
    if count - least < smallest:
        return least, least + smallest - 1
    if most - count < smallest:
        return most - smallest + 1, most
    return count, count


def _keep_released(
    counted: pd.DataFrame, released: pd.DataFrame, rules: Rules[EpraSettings], findings: Findings
) -> pd.DataFrame:
    """Released counts stand, or two releases could be subtracted to read one company's row.

    A year that was too small for any count to be given has nothing to subtract from.
    """
    smallest = released["year"].map({year: rules.in_year(year).smallest_count for year in released["year"].unique()})
    standing = released[(released["companies"] >= 2 * smallest) & ~released["year"].isin(rules.base.recount_years)]
    earlier = counted[["year", "item"]].merge(standing, how="left")[COUNTS]
    kept = earlier.fillna(counted[COUNTS]).astype("int64")
    stale = counted.loc[(kept != counted[COUNTS]).any(axis=1), "year"].unique()
    if len(stale):
        findings.warn(
            "Adoption figures and average scores stay as released although their data has changed, since the "
            "difference could show what one company disclosed. If many companies changed, list the year under "
            "recount_years in site_config/epra.yml for one release.",
            (f"award year {year}" for year in stale),
        )
    return counted.assign(**{column: kept[column] for column in COUNTS})
