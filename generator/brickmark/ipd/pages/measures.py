"""A country's yields, rents, leases, costs, sales and risk. A measure without a published figure has no view."""

import pandas as pd

from brickmark.core.family import ALL
from brickmark.core.views import BarChart, Field, Grid, LineChart, View
from brickmark.ipd.national.leases import IN_YEARS
from brickmark.ipd.pages.shelf import Shelf
from brickmark.ipd.statuses import SHOWN
from brickmark.ipd.tables.properties import COSTS
from brickmark.ipd.wording import MEASURES, sector_label, sector_order

SECTOR = Field("label", "Sector")
YIELDS = ("initial_yield", "reversionary_yield", "equivalent_yield")
LETTING = ("vacancy_by_rent", "vacancy_by_area", IN_YEARS, "risky_covenants")
REVERSION = ("over_renting", "top_slice", "reversionary_potential")
CAUSES = {"consistent_rental_growth": "Rental impact", "yield_impact": "Yield impact", "residual": "Residual"}
GROWTH = {"rental_value_growth": "Rental values", "gross_income_growth": "Gross income"}
SALES = {
    "average_difference": "Average difference",
    "weighted_difference": "Weighted by value",
    "absolute_difference": "Ignoring the sign",
    "within_tolerance": "Close to valuation",
}
RISK = [
    Field("years", "Years", "number", 0),
    Field("mean_return", "Mean return", "percent"),
    Field("volatility", "Volatility", "percent"),
    Field("risk_adjusted_return", "Return over risk", "number"),
    Field("sharpe_ratio", "Sharpe ratio", "number"),
]
# The sections whose tables fill a factsheet's second page.
ON_FACTSHEET = ("Yields", "What moved values", "Leases and income", "Risk")


def measure_sections(shelf: Shelf) -> dict[str, list[View]]:
    sections: dict[str, list[View | None]] = {
        "Yields": [_yield_chart(shelf), _measures_grid(shelf, "Yields", (*YIELDS, "yield_ratio"))],
        "What moved values": [_causes_chart(shelf), _growth_grid(shelf)],
        "Leases and income": [
            _measures_grid(shelf, "Vacancy and lease terms", LETTING),
            _measures_grid(shelf, "Rents against the market", REVERSION),
            _projection_grid(shelf),
        ],
        "Operating costs": [_costs_grid(shelf)],
        "Sale prices and valuations": [_sales_grid(shelf)],
        "Risk": [_risk_grid(shelf)],
    }
    return {title: shown for title, views in sections.items() if (shown := [view for view in views if view])}


def by_sector(rows: pd.DataFrame) -> pd.DataFrame:
    order = {sector: place for place, sector in enumerate(sorted(set(rows["sector"]), key=sector_order))}
    return rows.assign(label=rows["sector"].map(sector_label)).sort_values("sector", key=lambda s: s.map(order))


def filled_grid(title: str, rows: pd.DataFrame, first: Field, fields: list[Field], data: str, note: str) -> Grid | None:
    """Only the fields that have a figure, and no grid if none has."""
    filled = [field for field in fields if field.name in rows and rows[field.name].notna().any()]
    return Grid(title, rows, [first, *filled], data=f"ipd/{data}", note=note) if filled else None


def _measures_grid(shelf: Shelf, title: str, names: tuple[str, ...]) -> Grid | None:
    """Each measure in its own latest month."""
    rows = shelf.rows("measures")
    rows = rows[rows["measure"].isin(names)]
    rows = rows[rows["month"] == rows.groupby("measure")["month"].transform("max")]
    wide = rows.pivot(index="sector", columns="measure", values="value").reset_index()
    fields = [Field(name, MEASURES[name], "number" if name == IN_YEARS else "percent") for name in names]
    dated = rows.drop_duplicates("measure").groupby("month")["measure"].agg(list)
    several = [f"{', '.join(MEASURES[name] for name in own)}: {day:%B %Y}." for day, own in dated.items()]
    note = f"At the end of {dated.index[0]:%B %Y}." if len(dated) == 1 else " ".join(several)
    return filled_grid(title, by_sector(wide), SECTOR, fields, "measures", note)


def _yield_chart(shelf: Shelf) -> LineChart | None:
    rows = shelf.rows("measures", sector=ALL)
    rows = rows[rows["measure"].isin(YIELDS[:2])]
    if rows["value"].isna().all():
        return None
    rows = rows.assign(label=rows["measure"].map(MEASURES))
    title = "All-property yields"
    return LineChart(title, rows, "month", "value", series="label", unit="%", data="ipd/measures", period="month")


def _causes_chart(shelf: Shelf) -> BarChart | None:
    years = shelf.rows("annual_growth", sector=ALL).dropna(subset="consistent_growth")
    if years.empty:
        return None
    rows = years.melt("month", list(CAUSES), "cause", "rate")
    periods = [f"{day:%Y}" if day.month == 12 else f"To {day:%b %Y}" for day in rows["month"]]
    return BarChart(
        *("Causes of capital growth", rows.assign(year=periods, cause=rows["cause"].map(CAUSES)), "year", "rate"),
        series="cause",
        unit="% in 12 months",
        data="ipd/annual_growth",
        stacked=True,
    )


def _risk_grid(shelf: Shelf) -> Grid | None:
    rows, note = shelf.rows("risk_statistics", sample="index"), "From the total returns of whole calendar years."
    return filled_grid("Risk and return", by_sector(rows), SECTOR, RISK, "risk_statistics", note)


def _latest(rows: pd.DataFrame) -> pd.DataFrame:
    return rows.nlargest(1, "month", keep="all")


def _growth_grid(shelf: Shelf) -> Grid | None:
    if (rows := _latest(shelf.rows("annual_growth"))).empty:
        return None
    labels = GROWTH | {"consistent_growth": "Capital growth"} | CAUSES
    fields = [Field(name, label, "change") for name, label in labels.items()]
    note = "Capital growth and its causes cover the properties that have both a rental value and a yield."
    title = f"Growth in the 12 months to {rows['month'].iloc[0]:%B %Y}"
    return filled_grid(title, by_sector(rows), SECTOR, fields, "annual_growth", note)


def _projection_grid(shelf: Shelf) -> Grid | None:
    if (rows := _latest(shelf.rows("income_projections")).dropna(subset="projected_rent")).empty:
        return None
    years = {f"{year:.0f}": [rent] for year, rent in zip(rows["year"], rows["projected_rent"], strict=True)}
    return Grid(
        "Projected rent, in percent of the rent passing",
        {"label": [sector_label(ALL)], **years},
        [Field("label", "Year ahead"), *(Field(year, year, "number", 1) for year in sorted(years, key=int))],
        data="ipd/income_projections",
        note=f"From the rent rolls of {rows['month'].iloc[0]:%B %Y}, with no growth in market rents.",
    )


def _costs_grid(shelf: Shelf) -> Grid | None:
    kinds = {"gross_costs": "All costs", "net_costs": "Costs not recovered"}
    kinds |= {kind: kind.replace("_", " ").capitalize() for kind in COSTS}
    rows = shelf.rows("measures", sector=ALL, status=SHOWN)
    if (rows := _latest(rows[rows["measure"].str.startswith(tuple(kinds))])).empty:
        return None
    values = dict(zip(rows["measure"], rows["value"], strict=True))
    wide = pd.DataFrame({base: [values.get(f"{kind}_{base}") for kind in kinds] for base in ("to_income", "per_m2")})
    wide = wide.astype(float).assign(label=list(kinds.values())).dropna(thresh=2)
    fields = [Field("to_income", "Of gross income", "percent"), Field("per_m2", "Per m², in local currency", "number")]
    title, note = f"Operating costs in {rows['month'].iloc[0]:%Y}", "All property. The download has every sector."
    return filled_grid(title, wide, Field("label", "Cost"), fields, "measures", note)


def _sales_grid(shelf: Shelf) -> Grid | None:
    rows = shelf.rows("sale_comparison", sector=ALL)[::-1]
    fields = [Field(name, label, "percent") for name, label in SALES.items()]
    note = (
        "Each price against the valuation before it, brought up to date with the market. A close one is within "
        f"{shelf.settings.sale_comparison.tolerance:g}%. A dash marks a year that is withheld."
    )
    first = Field("year", "Year", "year")
    return filled_grid(
        "Prices against valuations", rows.assign(year=rows["month"].dt.year), first, fields, "sale_comparison", note
    )
