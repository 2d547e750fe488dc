"""The screen for abnormal intensities and changes, and the log of what it decides."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from brickmark.gresb.arrays import Bools, Floats, Ints, pick, ratio
from brickmark.gresb.assets.pools import NO_POOL, choose_pools
from brickmark.gresb.assets.stock import Stock
from brickmark.gresb.geography import CONTINENT_OF, PLACES, WORLD
from brickmark.gresb.metrics import GREEN_PART, LIKE_FOR_LIKE, UTILITIES
from brickmark.gresb.settings import GresbSettings
from brickmark.gresb.tables import ASSETS

# Turns a median absolute deviation into the standard deviation of a normal distribution.
NORMAL_SPREAD = 1.4826


@dataclass(frozen=True)
class Test:
    """One test of one utility's rows. Values are amounts per m², or this year's amount over last year's."""

    values: Floats
    low: Floats
    high: Floats
    # Whether enough entities stand behind the limits for one of them to be told what they are.
    shareable: Bools

    @property
    def failed(self) -> Bools:
        return (self.values < self.low) | (self.values > self.high)


def screen(stock: Stock, explanations: pd.DataFrame, settings: GresbSettings) -> tuple[Stock, pd.DataFrame]:
    """The stock without its unexplained outliers, with what is comparable and pooled marked; and the log."""
    limits, log = settings.outlier_limits, []
    for utility in UTILITIES:
        said = explanations[explanations["utility"] == utility]
        at = pd.Index(2 * said["asset"] + (said["control"] == "tenant")).get_indexer(pd.Index(stock["part"]))
        accepted = pick(said["accepted"].to_numpy(dtype=float), at) == 1

        intensities = ratio(stock[utility], stock["floor_area"] * stock[f"{utility}_coverage"] / 100)
        # A building can emit, draw or discard nothing, but one in operation uses some energy.
        tested = stock["standing"] & ((intensities > 0) | (utility == "energy"))
        intensity = _test(stock, np.where(tested, intensities, np.nan), limits.intensity_factor, settings)
        log.append(_entries(stock, utility, "intensity", intensity, said, at, accepted))
        pooled = ~(intensity.failed & accepted)
        stock = replace(stock, rows=_without(stock.rows, utility, intensity.failed & ~accepted))
        unscreened = (intensity.values > 0) & np.isnan(intensity.low) & settings.outlier_screen
        stock = stock.having({f"{utility}_pooled": pooled, f"{utility}_unscreened": unscreened})
        if utility not in LIKE_FOR_LIKE:
            continue

        eligible = stock.like_for_like(utility, settings.coverage_tolerance)
        changes = np.where(eligible, ratio(stock[utility], stock.last(utility)), np.nan)
        change = _test(stock, changes, limits.change_factor, settings)
        log.append(_entries(stock, utility, "change", change, said, at, accepted))
        comparable = eligible & (accepted | ~change.failed)
        stock = stock.having({f"{utility}_comparable": comparable, f"{utility}_change_pooled": pooled & ~change.failed})
    return stock, pd.concat(log, ignore_index=True)


def without_removed(stock: Stock, log_before: pd.DataFrame) -> Stock:
    """An amount that was removed last year is no base for this year's comparisons."""
    before, removed = stock.before, log_before[(log_before["test"] == "intensity") & log_before["removed"]]
    for utility, entries in removed.groupby("utility"):
        before = _without(before, str(utility), np.isin(before["part"], entries["part"]))
    return replace(stock, before=before)


def _without(rows: pd.DataFrame, utility: str, removed: Bools) -> pd.DataFrame:
    blanks = {name: np.nan for name in (utility, GREEN_PART.get(utility)) if name} | {f"{utility}_coverage": 0}
    return rows.assign(**{name: np.where(removed, blank, rows[name]) for name, blank in blanks.items()})


def _test(stock: Stock, values: Floats, factor: float, settings: GresbSettings) -> Test:
    low, high = np.full((2, len(values)), np.nan)
    if not settings.outlier_screen:
        return Test(values, low, high, np.zeros(len(values), dtype=bool))
    # Climate and fuel differ by country, so the nearest place with enough values sets the norm.
    tiers = [stock["type"] * len(PLACES) + place for place in (stock["place"], CONTINENT_OF[stock["place"]], WORLD)]
    member, limits = values > 0, settings.outlier_limits
    chosen = choose_pools(tiers, stock["entity"], member, settings.smallest_group + 1, limits.values)
    shareable = chosen != NO_POOL
    # A type that few entities hold, such as campus buildings, can still have values enough.
    chosen = np.where(~shareable & (np.bincount(tiers[-1], member)[tiers[-1]] >= limits.values), tiers[-1], chosen)
    for pool in tiers:
        judged = chosen == pool
        used = member & (np.bincount(pool, judged)[pool] > 0)
        middle, spread = _norms(pool[used], np.log(values[used]), pool[judged])
        reach = np.maximum(limits.deviations * NORMAL_SPREAD * spread, np.log(factor))
        low[judged], high[judged] = np.exp(middle - reach), np.exp(middle + reach)
    return Test(values, low, high, shareable)


def _norms(pools: Ints, logs: Floats, wanted: Ints) -> tuple[Floats, Floats]:
    """The median and the median absolute deviation of each wanted pool."""
    middle = pd.Series(logs).groupby(pools).median()
    spread = pd.Series(np.abs(logs - middle.reindex(pools).to_numpy())).groupby(pools).median()
    return np.asarray(middle.reindex(wanted)), np.asarray(spread.reindex(wanted))


def _entries(
    stock: Stock, utility: str, name: str, test: Test, said: pd.DataFrame, at: Ints, accepted: Bools
) -> pd.DataFrame:
    failed = np.flatnonzero(test.failed)
    figures = {"value": test.values[failed], "low": test.low[failed], "high": test.high[failed]}
    if name == "change":
        figures = {column: 100 * (values - 1) for column, values in figures.items()}
    explanation = said["explanation"].array.take(at[failed], allow_fill=True)
    rows = stock.rows[[*ASSETS.key, "part", "property_type"]].take(failed)
    decision = {"range_shown": test.shareable[failed], "explanation": explanation, "removed": ~accepted[failed]}
    return rows.assign(utility=utility, test=name, **figures, **decision)
