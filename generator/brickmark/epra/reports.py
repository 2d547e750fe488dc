"""Each company's private feedback. What it says of other companies is public already."""

from collections.abc import Hashable, Iterator
from functools import cached_property, partial
from typing import Any

import numpy as np

from brickmark.core.pages import PrivateReport, ReportBody
from brickmark.core.settings import Rules
from brickmark.core.tables import Frames
from brickmark.core.views import BarChart, Field, Figure, Figures, Grid, split
from brickmark.epra.criteria import AWARD_LABELS, DISCLOSURES, GROUPS, ITEMS, MEASURES
from brickmark.epra.results import ADOPTION, SURVEY
from brickmark.epra.settings import EpraSettings
from brickmark.epra.wording import count_of, share_range

Columns = dict[str, Any]

STEPS = {1: "Step 1: a figure is not disclosed", 2: "Step 2: a calculation is not shown"}
JOINT = ". Step 3 then takes the points of the variations that are complete"
GROUP_OF = {column: GROUPS[item.group] for item in ITEMS.values() for column in item.disclosures}
POINTS = [Field("points", "Points", "number", 3), Field("available", "Out of", "number", 3)]


def reports(tables: Frames, results: Frames, rules: Rules[EpraSettings]) -> Iterator[PrivateReport]:
    feedback, companies = Feedback(results, rules), results["companies"]
    for company_id, name in zip(companies["company_id"], companies["name"], strict=True):
        yield PrivateReport(f"company/{company_id}", name, "Reporting feedback", partial(feedback.body, company_id))


class Feedback:
    """The results, split by company when the first report is asked for."""

    def __init__(self, results: Frames, rules: Rules[EpraSettings]) -> None:
        self.results = results
        self.rules = rules

    def body(self, company_id: str) -> ReportBody:
        history, items = self.histories[company_id], self.items[company_id]
        year = history["year"][-1]
        latest = {name: values[items["year"] == year] for name, values in items.items()}
        is_measure = np.isin(latest["item"], list(MEASURES))
        context = {
            "year": year,
            "year_end": history["year_end"][-1],
            "settings": self.rules.in_year(year),
            "figures": _key_figures(history, latest, self.averages[year]),
            "route": _route(self.routes.get((year, company_id))),
            "groups": _group_chart(latest),
            "measures": _measures_grid({name: values[is_measure] for name, values in latest.items()}),
            "recommendations": _recommendations_grid({name: values[~is_measure] for name, values in latest.items()}),
            "history_chart": _history_chart(history) if len(history["year"]) > 1 else None,
            "history": _history_grid(history),
        }
        own = ("year", "score", "award", "group", "item", "met", "points", "available", "zeroed_at_step", "missing")
        return ReportBody("epra/feedback.html.j2", context, {name: items[name] for name in own})

    @cached_property
    def averages(self) -> dict[int, str]:
        survey = SURVEY.rounded(self.results["survey"])
        return dict(zip(survey["year"], map(share_range, survey["average_low"], survey["average_high"]), strict=True))

    @cached_property
    def histories(self) -> dict[Hashable, Columns]:
        awards = self.results["awards"]
        labelled = awards.assign(award=awards["award"].map(AWARD_LABELS), average=awards["year"].map(self.averages))
        return split(labelled, "company_id")

    @cached_property
    def items(self) -> dict[Hashable, Columns]:
        adoption = ADOPTION.rounded(self.results["adoption"])
        shares = list(map(share_range, adoption["share_low"], adoption["share_high"]))
        rows = (
            self.results["breakdown"]
            .merge(adoption[["year", "item"]].assign(adoption=shares), how="left")
            .merge(self.results["awards"][["year", "company_id", "score", "award"]], how="left")
        )
        steps = rows["zeroed_at_step"].astype(object).where(rows["zeroed_at_step"].notna(), None)
        labels = rows["item"].map({name: item.label for name, item in ITEMS.items()})
        return split(rows.assign(zeroed_at_step=steps, label=labels), "company_id")

    @cached_property
    def routes(self) -> dict[Hashable, Columns]:
        return split(self.results["next_award"], ["year", "company_id"])


def _key_figures(history: Columns, latest: Columns, average: str) -> Figures:
    years, scores = history["year"], history["score"]
    improved = "Most Improved" if history["most_improved"][-1] else ""
    figures = [
        Figure(f"{years[-1]} award", history["award"][-1], "badge", note=improved),
        Figure("Score", scores[-1], "percent", note=f"Survey average {average}"),
        Figure("Points", history["points"][-1], digits=3, note=f"of {latest['available'].sum():g}"),
    ]
    if len(years) > 1:
        figures.append(Figure(f"Change since {years[-2]}", scores[-1] - scores[-2], "signed", note="percentage points"))
    return Figures(figures)


def _route(route: Columns | None) -> dict[str, Any] | None:
    if route is None:
        return None
    columns = route["missing"][0].split()
    rows = {"disclosure": [DISCLOSURES[c] for c in columns], "group": [GROUP_OF[c] for c in columns]}
    return {
        "count": count_of(len(columns), "more disclosure", "more disclosures"),
        "award": AWARD_LABELS[route["award"][0]],
        "score": route["score"][0],
        "steps": Grid("What to add", rows, [Field("disclosure", "Disclosure"), Field("group", "Group")]),
    }


def _group_chart(items: Columns) -> BarChart:
    earned = [items["points"][items["group"] == group].sum() for group in GROUPS]
    missed = [items["available"][(items["group"] == group) & ~items["met"]].sum() for group in GROUPS]
    rows = {
        "group": [*GROUPS.values()] * 2,
        "points": earned + missed,
        "outcome": ["Earned"] * len(GROUPS) + ["Missed"] * len(GROUPS),
    }
    return BarChart(
        "Points by group",
        rows,
        "group",
        "points",
        series="outcome",
        unit="Points",
        digits=3,
        horizontal=True,
        stacked=True,
    )


def _measures_grid(items: Columns) -> Grid:
    faults = zip(items["zeroed_at_step"], items["scored_jointly"], strict=True)
    rows = items | {
        "outcome": [STEPS[step] + JOINT * bool(joint) if step else "Met in full" for step, joint in faults],
        "missing": ["; ".join(DISCLOSURES[column] for column in columns.split()) for columns in items["missing"]],
    }
    fields = [Field("outcome", "Outcome"), Field("missing", "Missing"), Field("adoption", "Met in the survey")]
    return Grid("Performance measures", rows, [Field("label", "Measure"), *POINTS, *fields])


def _recommendations_grid(items: Columns) -> Grid:
    fields = [Field("label", "Recommendation"), Field("met", "Met", "flag"), *POINTS]
    return Grid("Recommendations", items, [*fields, Field("adoption", "Met in the survey")])


def _history_chart(history: Columns) -> BarChart:
    rows = {"year": [str(year) for year in history["year"]], "score": history["score"]}
    return BarChart("Score by year", rows, "year", "score", unit="%")


def _history_grid(history: Columns) -> Grid:
    fields = [
        Field("year", "Year", "year"),
        Field("award", "Award", "badge"),
        Field("most_improved", "Most Improved", "flag"),
        Field("points", "Points", "number", 3),
        Field("score", "Score", "percent"),
        Field("average", "Survey average"),
    ]
    return Grid("Results by year", {name: values[::-1] for name, values in history.items()}, fields)
