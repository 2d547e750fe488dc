"""The section's front page, and its part of the home page."""

import pandas as pd

from brickmark.core.pages import Headlines, Page
from brickmark.core.views import BarChart, Field, Figures, Grid
from brickmark.epra.criteria import AWARD_LABELS, ITEMS, MEASURES, MEDALS
from brickmark.epra.pages.roll import COMPANY, COUNTRY, TALLY, YEAR, Roll
from brickmark.epra.wording import count_of, share_range, year_path

# More would not fit across a page. The downloads have every year.
YEARS_ACROSS = 6


def overview_page(roll: Roll) -> Page:
    context: dict[str, object] = {"year": None}
    if roll.years:
        year, recent = roll.years[0], roll.years[:YEARS_ACROSS][::-1]
        adoption = roll.tables["adoption"][roll.tables["adoption"]["year"].isin(recent)]
        context = {
            "year": year,
            "year_path": year_path(year),
            "figures": roll.key_figures(year),
            "awards_chart": _awards_chart(roll),
            "survey": _survey_grid(roll),
            "adoption_chart": _adoption_chart(adoption),
            "adoption": _adoption_grid(adoption),
            "companies": _companies_grid(roll, recent),
            "launched": roll.publication.launched,
        }
    return Page("epra/", "Financial reporting awards", "epra/overview.md.j2", context, nav="Overview")


def headlines(roll: Roll) -> Headlines:
    if not roll.years:
        return Headlines(Figures([]), "No awards have been given yet.")
    year = roll.years[0]
    assessed = count_of(len(roll.of_year("awards", year)), "company", "companies")
    return Headlines(Figures(roll.key_figures(year).items[:4]), f"Awards for {year}, among {assessed} assessed.")


def _awards_chart(roll: Roll) -> BarChart:
    rows = roll.tables["survey"].melt("year", list(MEDALS), var_name="award", value_name="count")
    rows = rows.assign(year=rows["year"].astype(str), award=rows["award"].map(AWARD_LABELS))
    return BarChart(
        "Awards by year",
        rows,
        "year",
        "count",
        series="award",
        unit="Companies",
        digits=0,
        data="epra/survey",
        stacked=True,
    )


def _survey_grid(roll: Roll) -> Grid:
    rows = roll.tables["survey"][::-1]
    rows = rows.assign(
        year_path=rows["year"].map(year_path), average=list(map(share_range, rows["average_low"], rows["average_high"]))
    )
    fields = [YEAR, *TALLY, Field("most_improved", "Most Improved", "number", 0), Field("average", "Average score")]
    return Grid("Totals by year", rows, fields, data="epra/survey")


def _adoption_chart(adoption: pd.DataFrame) -> BarChart | None:
    rows = pd.DataFrame({"item": list(MEASURES)}).merge(adoption).sort_values("year", kind="stable")
    exact = rows["adopters_low"] == rows["adopters_high"]
    if not exact.any():
        return None
    labels = [ITEMS[name].label for name in rows["item"]]
    return BarChart(
        "Performance measures reported in full",
        rows.assign(measure=labels, year=rows["year"].astype(str), share=rows["share_low"].where(exact)),
        "measure",
        "share",
        series="year",
        unit="% of companies",
        digits=1,
        data="epra/adoption",
        note="" if exact.all() else "A figure that is given only as a range has no bar.",
    )


def _adoption_grid(adoption: pd.DataFrame) -> Grid:
    order = sorted(ITEMS, key=lambda name: name not in MEASURES)
    shares = adoption.assign(share=list(map(share_range, adoption["share_low"], adoption["share_high"])))
    wide = shares.pivot(index="item", columns="year", values="share").reindex(order).rename(columns=str)
    counted = adoption.drop_duplicates("year")
    bases = ", ".join(f"{count} in {year}" for year, count in zip(counted["year"], counted["companies"], strict=True))
    return Grid(
        "Share of companies meeting each measure and recommendation",
        wide.assign(label=[ITEMS[name].label for name in order]).reset_index(),
        [Field("label", "Item"), *(Field(year, year) for year in wide.columns)],
        data="epra/adoption",
        note=f"Companies counted: {bases}. A range stands in for a figure that would single out companies.",
    )


def _companies_grid(roll: Roll, years: list[int]) -> Grid:
    wide = roll.awards.pivot(index="company_id", columns="year", values="award_label")[years].rename(columns=str)
    companies = roll.awards.drop_duplicates("company_id").sort_values(["alphabetical", "company_id"])
    return Grid(
        "Awards by company",
        companies[["company_id", "name", "company_path", "country"]].join(wide, on="company_id"),
        [COMPANY, COUNTRY, *(Field(year, year, "badge") for year in wide.columns)],
        data="epra/awards",
        note="A dash marks a year in which the company was not assessed.",
    )
