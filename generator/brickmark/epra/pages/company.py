"""Each company's award history."""

from collections.abc import Iterator

from brickmark.core.pages import Page
from brickmark.core.views import Figure, Figures, Grid, split
from brickmark.epra.criteria import AWARD_LABELS, MEDALS
from brickmark.epra.pages.roll import AWARD, CHANGE, YEAR, Roll, breakdown_grid, optional_fields, revision_log


def company_pages(roll: Roll) -> Iterator[Page]:
    revisions = split(roll.revisions, "company_id")
    for company_id, rows in split(roll.awards, "company_id").items():
        latest = Figure(f"{rows['year'][0]} award", rows["award_label"][0], "badge", link=rows["year_path"][0])
        totals = [Figure(f"{AWARD_LABELS[m]} awards", int((rows["award"] == m).sum()), digits=0) for m in MEDALS]
        context = {
            "country": rows["country"][0],
            "since": rows["year"][-1],
            "figures": Figures([latest, *totals]),
            "history": Grid("Award history", rows, [YEAR, AWARD, CHANGE, *optional_fields(rows)], data="epra/awards"),
            "breakdown": breakdown_grid(rows, YEAR),
            "revisions": revision_log(revisions[company_id], YEAR) if company_id in revisions else None,
        }
        yield Page(rows["company_path"][0], f"{rows['name'][0]}: reporting awards", "epra/company.md.j2", context)
