"""The statistics of risk and return that markets and portfolios share."""

import numpy as np

from brickmark.ipd.arrays import HAIR, Bools, Floats, latest_run, ratio
from brickmark.ipd.settings import Risk


def risk_years(annual: Floats, longest: int, shortest: int) -> Bools:
    """Each series' latest unbroken run of calendar years, if it is long enough."""
    years = latest_run(~np.isnan(annual), longest)
    return np.asarray(years & (years.sum(axis=-1, keepdims=True) >= shortest))


def mean(values: Floats, within: Bools) -> Floats:
    return ratio(np.where(within, values, 0).sum(axis=-1), within.sum(axis=-1))


def covariance(first: Floats, second: Floats, within: Bools) -> Floats:
    """Of a sample, along the last axis."""
    products = (first - mean(first, within)[..., None]) * (second - mean(second, within)[..., None])
    return ratio(np.where(within, products, 0).sum(axis=-1), within.sum(axis=-1) - 1)


def deviation(values: Floats, within: Bools) -> Floats:
    """Rounding noise counts as none, so that a steady series gets no enormous ratio."""
    spread = np.sqrt(covariance(values, values, within))
    return np.where(spread < HAIR, 0, spread)


def risk_and_return(annual: Floats, risk_free: Floats, settings: Risk) -> tuple[Bools, dict[str, Floats]]:
    """The years used, and the figures of each series."""
    years = risk_years(annual, settings.years, settings.minimum_years)
    average, volatility = mean(annual, years), deviation(annual, years)
    return years, {
        "years": years.sum(axis=-1),
        "mean_return": average,
        "volatility": volatility,
        "risk_adjusted_return": ratio(average, volatility),
        "sharpe_ratio": ratio(average - mean(risk_free, years), volatility),
    }
