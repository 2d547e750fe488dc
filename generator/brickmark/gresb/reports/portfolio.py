"""An investor's or manager's portfolio against the benchmark that it chose."""

import numpy as np
import pandas as pd

from brickmark.core.pages import ReportBody
from brickmark.core.views import Field, Figure, Figures, Grid
from brickmark.gresb.reports.comparison import PARTS, aspects_chart, comparison_grids, dimensions_chart, history_chart
from brickmark.gresb.reports.dossier import Columns, Dossier, Record, record, select
from brickmark.gresb.wording import GREEN_STAR, SCORE, STARS, dimension_fields, entities_in_words


def portfolio_report(dossier: Dossier, investor_id: str) -> ReportBody:
    portfolios, benchmarks = (dossier.portfolios[investor_id, side] for side in ("portfolio", "benchmark"))
    own, benchmark, holdings = record(portfolios), record(benchmarks), dossier.holdings[investor_id]
    year, held = dossier.years[own["year"]], select(holdings, holdings["year"] == own["year"])
    held = select(held, np.argsort(-held["weight"], kind="stable"))
    shown = pd.isna(benchmark["refused"])
    sides = {"Portfolio": own} | ({"Benchmark": benchmark} if shown else {})
    marked = {"Holdings": [record(held, at) for at in range(len(held["year"]))]}
    series = {"Portfolio": portfolios["score"]}
    if not np.isnan(benchmarks["score"]).all():
        series["Benchmark"] = benchmarks["score"]
    context = {
        "year": own["year"],
        "scope": year.scope,
        "weighted": not np.isnan(held["amount"]).any(),
        "benchmark": benchmark["group"],
        "others": benchmark["entities"],
        "refused": None if shown else benchmark["refused"],
        "benchmark_changed": len(set(benchmarks["group"])) > 1,
        "figures": _key_figures(own, benchmark, held),
        "holdings": _holdings_grid(held, round(benchmark["score"], 1)),
        "dimensions": dimensions_chart(year, marked | {label: [sides[label]] for label in reversed(sides)}),
        "aspects_chart": aspects_chart(year, sides),
        "comparison": comparison_grids(year, sides),
        "history_chart": history_chart(portfolios["year"], series),
    }
    figures = {name: holdings[name] for name in ("year", "entity_id", "name", "weight", *PARTS, "stars")}
    return ReportBody("gresb/portfolio.html.j2", context, figures)


def _key_figures(own: Record, benchmark: Record, held: Columns) -> Figures:
    score, against = round(own["score"], 1), round(benchmark["score"], 1)
    figures = [
        Figure(f"{own['year']} portfolio score", score, digits=1, note=entities_in_words(own["entities"])),
        Figure("Benchmark", against, digits=1, note=entities_in_words(benchmark["entities"])),
        Figure("Difference", score - against, "signed", 1),
        Figure(
            "Rated four or five stars", held["weight"][held["stars"] >= 4].sum(), "percent", 0, note="of the portfolio"
        ),
    ]
    return Figures([figure for figure in figures if not np.isnan(figure.value)])


def _holdings_grid(held: Columns, benchmark: float) -> Grid:
    dimensions = dimension_fields(held)
    fields = [Field("name", "Entity"), Field("weight", "Weight", "percent", 1), SCORE, STARS]
    fields += [*[GREEN_STAR] * bool(dimensions), *dimensions]
    if np.isnan(benchmark):
        return Grid("Holdings", held, fields)
    rows = held | {"effect": held["weight"] / 100 * (held["score"] - benchmark)}
    note = "Each contribution is the weight times the entity's lead over the benchmark. They add up to the difference."
    return Grid("Holdings", rows, [*fields, Field("effect", "Contribution", "signed")], note=note)
