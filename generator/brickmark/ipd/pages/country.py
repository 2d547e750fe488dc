"""A national index: its page, a page for each sector, and its factsheet."""

from collections.abc import Iterator

from brickmark.core.countries import country_name
from brickmark.core.family import ALL
from brickmark.core.pages import Output, Page
from brickmark.core.views import Field, Grid
from brickmark.ipd.arrays import stack
from brickmark.ipd.pages.comparisons import latest_returns, lines_chart, returns_grid
from brickmark.ipd.pages.factsheets import FILE, factsheet
from brickmark.ipd.pages.history import History
from brickmark.ipd.pages.measures import (
    SECTOR,
    YIELDS,
    by_sector,
    causes_chart,
    filled_grid,
    measure_sections,
    measures_grid,
    risk_grid,
    yield_chart,
)
from brickmark.ipd.pages.shelf import Shelf
from brickmark.ipd.results import SECTORS, SEGMENTS
from brickmark.ipd.wording import country_path, country_title, sector_label, sector_order

SAMPLE_TABS = {"Index": "index", "Benchmark": "benchmark"}


def national_history(shelf: Shelf, sector: str = ALL) -> History:
    """The index, or the benchmark of a market that has no standing investments yet."""
    history = History(shelf, SECTORS, sample="index", sector=sector)
    return history if len(history.returns) else History(shelf, SECTORS, sample="benchmark", sector=sector)


def country_pages(shelf: Shelf) -> Iterator[Output]:
    country, path, title = shelf.market, country_path(shelf.market), country_title(shelf.market)
    sectors = {s: national_history(shelf, s) for s in sorted(set(shelf.rows("returns")["sector"]), key=sector_order)}
    whole, composition = sectors.pop(ALL), _composition(shelf)
    about = (
        f"Returns on directly held standing investments in {country_name(country)}, in local currency and before debt."
    )
    by_sectors = _sectors_grid(shelf, "index")
    context = _histories(shelf, whole, ALL) | {
        "about": about,
        "factsheet": path + FILE,
        "sectors": by_sectors,
        "sectors_chart": lines_chart("by sector", {sector_label(s): history for s, history in sectors.items()}),
        "benchmark_sectors": _sectors_grid(shelf, "benchmark"),
        "segments": {label: grid for label, sample in SAMPLE_TABS.items() if (grid := _segments_grid(shelf, sample))},
        "sections": measure_sections(shelf),
        "composition": composition,
    }
    yield Page(path, title, "ipd/country.md.j2", context, nav=country_name(country))
    yield factsheet(
        *(path, title, about, whole),
        [[whole.chart("All property")], [by_sectors], [composition]],
        [
            [whole.years_chart()],
            [yield_chart(shelf), causes_chart(shelf)],
            [measures_grid(shelf, "Yields", YIELDS)],
            [risk_grid(shelf)],
        ],
    )
    for sector, history in sectors.items():
        context = _histories(shelf, history, sector) | {
            "country_path": path,
            "country_title": title,
            "charts": [chart for chart in (yield_chart(shelf, sector), causes_chart(shelf, sector)) if chart],
            "composition": _composition(shelf, sector=sector),
        }
        name = f"{country_name(country)}: {sector_label(sector)}"
        yield Page(country_path(country, sector), name, "ipd/sector.md.j2", context)


def _histories(shelf: Shelf, history: History, sector: str) -> dict[str, object]:
    benchmark, label = History(shelf, SECTORS, sample="benchmark", sector=sector), sector_label(sector)
    has_index = history.returns["sample"].iloc[0] == "index"
    return {
        "standing": shelf.standing(),
        "month": history.month,
        "figures": history.key_figures() if has_index else None,
        "index": history.views(label) if has_index else None,
        "years_chart": history.years_chart() if has_index else None,
        "benchmark": benchmark.views(f"{label} benchmark"),
    }


def _sectors_grid(shelf: Shelf, sample: str) -> Grid | None:
    if (rows := latest_returns(shelf, SECTORS, "sector", sample=sample)).empty:
        return None
    rows = by_sector(
        rows.assign(path=rows["sector"].map(lambda s: None if s == ALL else country_path(shelf.market, s)))
    )
    title = "Total return by sector" if sample == "index" else "Benchmark total return by sector"
    return returns_grid(title, rows, [Field("label", "Sector", link="path")], shelf, SECTORS.periods)


def _segments_grid(shelf: Shelf, sample: str) -> Grid | None:
    kinds = [latest_returns(shelf, SEGMENTS, "segment", sample=sample, kind=kind) for kind in ("region", "custom")]
    if (rows := stack([rows.sort_values("segment") for rows in kinds])).empty:
        return None
    return returns_grid(
        "Total return by region and segment", rows, [Field("segment", "Segment")], shelf, SEGMENTS.periods
    )


def _composition(shelf: Shelf, **series: str) -> Grid | None:
    if (rows := shelf.rows("composition", **series)).empty:
        return None
    fields = [
        Field("portfolios", "Portfolios", "number", 0),
        Field("assets", "Properties", "number", 0),
        Field("capital_value", f"Value ({rows['currency'].iloc[0]})", "compact"),
        Field("coverage", "Share of the market", "percent", 1),
    ]
    title, note = f"Composition in {rows['month'].iloc[0]:%B %Y}", "Given for the latest month only."
    return filled_grid(title, by_sector(rows), SECTOR, fields, "composition", note)
