"""A chart reduced to a specification and plain columns, which the build and the browser draw alike."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from brickmark.core.views import BarChart, Chart, LineChart, ScatterChart
from brickmark.site.views.formats import as_list, is_missing
from brickmark.site.views.grids import MEDALS
from brickmark.site.views.markup import one_line
from brickmark.site.views.specs import Shape, specification

SERIES_COLOURS = 8
HEIGHT = 300


@dataclass(frozen=True)
class Plot:
    shape: Shape
    names: list[str]
    # For each series, its x and its y. Dates are days since 1970, which no time zone can move.
    series: list[tuple[list[Any], list[float | None]]]
    digits: int
    height: int = HEIGHT
    period: str = ""
    corrected: list[int] = field(default_factory=list)

    @property
    def is_empty(self) -> bool:
        return all(value is None for _, values in self.series for value in values)

    def for_browser(self) -> dict[str, Any]:
        described = {"kind": self.shape.kind, "unit": self.shape.unit, "xUnit": self.shape.x_unit}
        return described | {
            "spec": specification(self.shape),
            "height": self.height,
            "names": self.names,
            "series": self.series,
            "digits": self.digits,
            "period": self.period,
            "corrected": self.corrected,
        }


def plot(chart: Chart) -> Plot:
    labels = [one_line(str(name)) for name in as_list(chart.rows[chart.series])] if chart.series else None
    ys = [None if is_missing(y) else round(float(y), chart.digits) + 0.0 for y in as_list(chart.rows[chart.y])]
    grouped: dict[str, tuple[list[Any], list[float | None]]] = {}
    for name, x, y in zip(labels or [""] * len(ys), _positions(chart), ys, strict=True):
        if x is not None:
            positions, values = grouped.setdefault(name, ([], []))
            positions.append(x)
            values.append(y)
    names, series, colours = list(grouped), list(grouped.values()), _colours(chart, list(grouped))
    if isinstance(chart, LineChart):
        shape = Shape("line", colours, chart.unit)
        return Plot(shape, names, series, chart.digits, period=chart.period, corrected=_days(chart.corrected))
    if isinstance(chart, ScatterChart):
        shape = Shape("scatter", colours, chart.unit, chart.x_unit, domain=chart.domain, guide=chart.guide)
        return Plot(shape, names, series, chart.digits, 380)
    assert isinstance(chart, BarChart)
    return _bar_plot(chart, grouped, colours)


def _bar_plot(chart: BarChart, grouped: dict[str, Any], colours: tuple[str, ...]) -> Plot:
    categories = list(dict.fromkeys(_positions(chart)))
    # Each series lists every category, so that their order is the chart's own.
    found = [dict(zip(*columns, strict=True)) for columns in grouped.values()]
    series = [(categories, [values.get(category) for category in categories]) for values in found]
    whole = chart.digits == 0
    if chart.horizontal:
        height = 55 + len(categories) * (26 if chart.stacked else 14 + 12 * len(series))
        shape = Shape("bars", colours, chart.unit, whole=whole, stacked=chart.stacked)
        return Plot(shape, list(grouped), series, chart.digits, height)
    room = -(-len(categories) * (7 * max(map(len, categories), default=0) + 4) // 50) * 50
    shape = Shape("columns", colours, chart.unit, whole=whole, stacked=chart.stacked, room=room)
    return Plot(shape, list(grouped), series, chart.digits)


def _positions(chart: Chart) -> list[Any]:
    column = chart.rows[chart.x]
    if isinstance(chart, LineChart):
        return _days(column)
    if isinstance(chart, ScatterChart):
        return [None if is_missing(x) else round(float(x), chart.digits) for x in as_list(column)]
    return [one_line(str(x)) for x in as_list(column)]


def _days(dates: Any) -> list[int]:
    return list(pd.DatetimeIndex(dates).to_numpy().astype("datetime64[D]").astype(np.int64).tolist())


def _colours(chart: Chart, names: list[str]) -> tuple[str, ...]:
    background = isinstance(chart, ScatterChart) and len(names) > 1
    colours = [
        name.lower() if name.lower() in MEDALS else "grey" if at < 0 else f"series-{at % SERIES_COLOURS + 1}"
        for at, name in enumerate(names, -background)
    ]
    return tuple(f"var(--bm-{colour})" for colour in colours)
