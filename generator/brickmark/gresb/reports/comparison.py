"""Views that set a recipient's figures beside a group's. Others' figures are rounded before they enter a report."""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from brickmark.core.views import BarChart, Field, Grid, ScatterChart
from brickmark.gresb.metrics import DIMENSIONS, TAGS
from brickmark.gresb.reports.dossier import Columns, Record, Year

PARTS = {"score": "Score", **DIMENSIONS, **{name: name.capitalize() for name in TAGS.values()}}


def dimensions_chart(year: Year, marked: dict[str, list[Record]]) -> ScatterChart | None:
    """None if only one dimension was assessed."""
    marked = {"Average of all": [{name: year.average[name] for name in DIMENSIONS}]} | marked
    named = [(r["management"], r["implementation"], label) for label, records in marked.items() for r in records]
    points = [(*dot, "All entities") for dot in year.dots]
    points += [(round(float(m), 1), round(float(i), 1), label) for m, i, label in named if not np.isnan(m + i)]
    if not points:
        return None
    note = f"Above {year.settings.green_star_above:g} on both is a Green Star."
    if year.dots:
        note += " A small dot is a public entity, or the centre of a group of similar ones."
    return ScatterChart(
        "The two dimensions",
        dict(zip((*DIMENSIONS, "whose"), zip(*points, strict=True), strict=True)),
        "implementation",
        "management",
        series="whose",
        unit="Management",
        x_unit="Implementation",
        digits=1,
        domain=(0, 100),
        guide=year.settings.green_star_above,
        note=note,
    )


def aspects_chart(year: Year, sides: dict[str, Record]) -> BarChart:
    rows = {
        "aspect": [*year.aspects.values()] * len(sides),
        "share": np.round([figures[f"aspect_{name}"] for figures in sides.values() for name in year.aspects], 1),
        "whose": [label for label in sides for _ in year.aspects],
    }
    return BarChart("Aspects", rows, "aspect", "share", series="whose", unit="% of points", digits=1, horizontal=True)


def history_chart(years: Sequence[int], series: Mapping[str, Iterable[float]]) -> BarChart | None:
    if len(years) < 2:
        return None
    rows = {
        "year": [str(year) for year in years] * len(series),
        "score": [round(float(score), 1) for scores in series.values() for score in scores],
        "whose": [name for name in series for _ in years],
    }
    return BarChart("Score by year", rows, "year", "score", series="whose", unit="Score", digits=1)


def comparison_grids(year: Year, sides: dict[str, Record]) -> tuple[Grid, Grid]:
    """The score with its broad parts, and the aspects. The recipient's figures come first in `sides`."""
    own, parts = next(iter(sides.values())), {"score": PARTS["score"]}
    for kind in (DIMENSIONS, TAGS.values()):
        # A part that makes up the whole score would only repeat it.
        if len(assessed := [name for name in kind if not np.isnan(own[name])]) > 1:
            parts |= {name: PARTS[name] for name in assessed}
    aspects = {f"aspect_{name}": label for name, label in year.aspects.items()}
    return _side_by_side("Overall", parts, sides), _side_by_side("By aspect", aspects, sides)


def _side_by_side(title: str, parts: dict[str, str], sides: dict[str, Record]) -> Grid:
    columns = [np.round([figures[name] for name in parts], 1) for figures in sides.values()]
    rows: Columns = {"part": list(parts.values()), **{str(at): column for at, column in enumerate(columns)}}
    fields = [Field("part", "Out of 100"), *(Field(str(at), label, "number", 1) for at, label in enumerate(sides))]
    if len(sides) > 1:
        rows["gap"] = columns[0] - columns[1]
        fields.append(Field("gap", "Difference", "signed", 1))
    return Grid(title, rows, fields)
