"""Marks for coverage, like-for-like change, renewable energy, water reuse and waste diversion."""

import numpy as np

from brickmark.gresb.arrays import EXACT, Bools, Floats, ratio
from brickmark.gresb.assets.benchmarks import Benchmark, Marked
from brickmark.gresb.assets.stock import Stock
from brickmark.gresb.assets.units import Method, Units
from brickmark.gresb.metrics import GREEN_PART, METRICS
from brickmark.gresb.settings import GresbSettings

# Reductions and improvements are rounded to this many decimals of a percent, so that equal ones tie.
DECIMALS = 4


def is_reported(name: str, stock: Stock) -> bool:
    """Whether anybody gives what the metric needs."""
    kind, utility = METRICS[name].kind, METRICS[name].aspect
    given = ~np.isnan(stock[utility])
    if kind == "coverage":
        return bool((given | (stock[f"{utility}_coverage"] > 0)).any())
    if kind in ("availability", "reduction"):
        return bool((given & ~np.isnan(stock.last(utility))).any())
    return bool(given.any() and not np.isnan(stock[GREEN_PART[utility]]).all())


def mark_coverage(name: str, utility: str, method: Method, settings: GresbSettings) -> Marked:
    units, stock = method.consumption, method.consumption.stock
    coverage = stock[f"{utility}_coverage"]
    benchmark = Benchmark(name, units, units.average(np.where(stock[f"{utility}_pooled"], coverage, np.nan)), settings)
    values = units.average(coverage)
    return Marked(units, values, benchmark.marks(values), np.ones(len(values)), benchmark)


def mark_availability(name: str, utility: str, method: Method, settings: GresbSettings) -> Marked:
    units = method.consumption
    marks = np.where(units.total(units.stock[f"{utility}_comparable"]) > 0, 1, np.nan)
    return Marked(units, marks, marks, marks)


def mark_reduction(name: str, utility: str, method: Method, settings: GresbSettings) -> Marked:
    units, stock = method.consumption, method.consumption.stock
    now, before, eligible = stock[utility], stock.last(utility), stock[f"{utility}_comparable"]

    def reductions(rows: Bools, further: float = 0) -> Floats:
        base = units.total(before * rows)
        return (100 * ratio(base - units.total(now * rows) * (1 - further / 100), base)).round(DECIMALS)

    pooled = reductions(eligible & stock[f"{utility}_change_pooled"])
    benchmark, values = Benchmark(name, units, pooled, settings, settings.static_reduction), reductions(eligible)
    stepped = benchmark.marks(reductions(eligible, settings.steps.reduction))
    return Marked(units, values, benchmark.marks(values), stepped, benchmark)


def mark_share(name: str, utility: str, method: Method, settings: GresbSettings) -> Marked:
    units, stock = method.shares, method.shares.stock
    whole, part = stock.before[utility].to_numpy(), stock.before[GREEN_PART[utility]].to_numpy()
    before = _percent(units.total_before(part * (whole > 0)), units.total_before(whole))
    pooled = (_shares(units, utility, stock[f"{utility}_pooled"]) - before).round(DECIMALS)
    benchmark = Benchmark(name, units, pooled, settings, settings.static_improvement)

    def marks(shares: Floats) -> Floats:
        p, i = np.nan_to_num(shares), np.nan_to_num(benchmark.marks((shares - before).round(DECIMALS)))
        return (100 + p) / 200 * p / 100 + (100 - p) / 200 * i

    shares = _shares(units, utility)
    stepped = marks(np.minimum(shares + settings.steps.share, 100))
    return Marked(units, shares, marks(shares), stepped, benchmark, (shares - before).round(DECIMALS))


def mark_presence(name: str, utility: str, method: Method, settings: GresbSettings) -> Marked:
    units = method.shares
    marks = (units.total(units.stock[GREEN_PART[utility]]) > 0).astype(float)
    return Marked(units, marks, marks, np.maximum(marks, units.total(units.stock[utility]) > 0))


def mark_diversion(name: str, utility: str, method: Method, settings: GresbSettings) -> Marked:
    units = method.consumption
    benchmark = Benchmark(name, units, _shares(units, utility, units.stock[f"{utility}_pooled"]).round(EXACT), settings)
    shares = _shares(units, utility).round(EXACT)
    marks, stepped = (np.nan_to_num(benchmark.marks(shares + step)) for step in (0, settings.steps.share))
    return Marked(units, shares, marks, stepped, benchmark)


def _shares(units: Units, utility: str, rows: Bools | bool = True) -> Floats:
    """The green part of each unit's amount; missing without an amount."""
    whole = units.stock[utility] * rows
    return _percent(units.total(units.stock[GREEN_PART[utility]] * (whole > 0)), units.total(whole))


def _percent(part: Floats, whole: Floats) -> Floats:
    return np.minimum(100 * ratio(part, whole), 100)


MARKERS = {
    "coverage": mark_coverage,
    "availability": mark_availability,
    "reduction": mark_reduction,
    "share": mark_share,
    "presence": mark_presence,
    "diversion": mark_diversion,
}
