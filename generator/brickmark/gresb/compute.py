"""Every result, confidential ones too."""

from collections import defaultdict

import pandas as pd

from brickmark.core.findings import Findings
from brickmark.core.settings import Rules
from brickmark.core.tables import Frames
from brickmark.gresb.assessment import Assessment, assess
from brickmark.gresb.assets.outliers import without_removed
from brickmark.gresb.assets.stock import number_assets, number_rows, take_stock
from brickmark.gresb.attribution import split_changes
from brickmark.gresb.consent import resolve_consent
from brickmark.gresb.draw import draw_reviews
from brickmark.gresb.results import RESULTS
from brickmark.gresb.season import conclude
from brickmark.gresb.settings import GresbSettings
from brickmark.gresb.tables import ASSETS
from brickmark.gresb.wording import list_unassessed


def compute(tables: Frames, rules: Rules[GresbSettings], findings: Findings) -> Frames:
    rows = number_rows(tables["assets"])
    entities = tables["entities"].assign(public=resolve_consent(tables["entities"]))
    inputs = {name: table for name, table in tables.items() if name != "assets"}
    inputs |= number_assets(tables, rows) | {"entities": entities}

    gathered: dict[str, list[pd.DataFrame]] = defaultdict(list)
    before: Assessment | None = None
    last_year: Frames = {}
    for year in sorted(map(int, entities["year"].unique())):
        if before and before.year != year - 1:
            before, last_year = None, {}
        own = {name: table[table["year"] == year].reset_index(drop=True) for name, table in inputs.items()}
        stock, settings = take_stock(rows, own["entities"], year), rules.in_year(year)
        stock = without_removed(stock, before.assets.outliers) if before else stock
        assessment = assess(year, own, stock, settings, asset_level=year >= settings.asset_level_from)
        if assessment.assessed.empty:
            findings.error(f"Nobody reports anything to score for {year}. Add its data, or remove its entities.")
            continue
        _report(assessment, own, findings)

        results = conclude(assessment, own, last_year, findings)
        if before:
            results["changes"] = split_changes(assessment, before, own)
        for seed in own["draws"]["seed"]:
            results["reviews"] = draw_reviews(own["entities"]["entity_id"], f"{seed}/{year}", last_year, settings)
        for name, result in results.items():
            gathered[name].append(result.assign(year=year)[["year", *result.columns.drop("year", errors="ignore")]])
        before, last_year = assessment, own | results

    results = {name: _stack(parts) for name, parts in gathered.items()}
    return results | {r.name: r.conform(results.get(r.name, r.empty())) for r in RESULTS if r.name != "scores"}


def _stack(parts: list[pd.DataFrame]) -> pd.DataFrame:
    return pd.concat([part for part in parts if len(part)] or parts[:1], ignore_index=True)


def _report(assessment: Assessment, tables: Frames, findings: Findings) -> None:
    year, outliers = assessment.year, assessment.assets.outliers
    if unassessed := list_unassessed(assessment.scheme.reset_index()):
        findings.warn(f"Not assessed in {year}, as nobody reports it: {unassessed}. Scores are rescaled over the rest.")
    findings.warn_rows(
        ASSETS,
        outliers[outliers["removed"] & outliers["explanation"].isna()],
        "utility",
        f"Outliers of {year} have no explanation and are removed. Correct them, or explain them in "
        "gresb/explanations. The result `outliers` lists them all.",
    )
    findings.warn_rows(
        ASSETS,
        assessment.assets.unscreened,
        "property_type",
        f"Some amounts of {year} are not screened for outliers, because their property type has too few values.",
    )
    if len(tables["evidence"]) and tables["draws"].empty:
        findings.warn(f"Nobody is drawn for review in {year}, because gresb/draws has no seed for it.")
