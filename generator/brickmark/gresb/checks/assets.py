"""Faults in asset rows and in what is said about them."""

import pandas as pd

from brickmark.core.findings import Findings
from brickmark.core.keys import find_rows
from brickmark.core.tables import Frames
from brickmark.gresb.metrics import GREEN_PART, UTILITIES
from brickmark.gresb.tables import ASSETS, CERTIFICATIONS, ENERGY_RATINGS, ENTITIES, EXPLANATIONS

ASSET_YEAR = ["entity_id", "asset_id", "year"]


def check_assets(tables: Frames, findings: Findings) -> None:
    assets = tables["assets"]
    _check_amounts(assets, findings)
    _check_portfolios(assets, tables["entities"], findings)

    # In key order, an asset's tenant row follows its landlord row.
    second = assets[ASSET_YEAR].eq(assets[ASSET_YEAR].shift()).all(axis=1)
    findings.error_rows(
        ASSETS,
        assets[second & assets["country"].ne(assets["country"].shift())],
        "country",
        "An asset's landlord and tenant rows are in different countries. Correct one of them.",
    )
    for table, known, key in (
        (CERTIFICATIONS, assets.loc[~second, ASSET_YEAR], ASSET_YEAR),
        (ENERGY_RATINGS, assets.loc[~second, ASSET_YEAR], ASSET_YEAR),
        (EXPLANATIONS, assets, list(ASSETS.key)),
    ):
        rows = tables[table.name]
        message = "A row names an asset that gresb/assets does not have for that entity and year. Correct one of them."
        findings.error_rows(table, rows[find_rows(rows, known, key) < 0], "asset_id", message)
    certificates = tables["certifications"]
    findings.error_rows(
        CERTIFICATIONS,
        certificates[certificates["awarded"] > certificates["year"]],
        "awarded",
        "A certificate is awarded after the year in which it is counted. Correct `awarded`, or remove the row.",
    )

    types = pd.Series(assets["property_type"].unique())
    twins = types[types.str.casefold().str.replace(r"[\W_]", "", regex=True).duplicated(keep=False)]
    findings.warn_rows(
        ASSETS,
        assets[assets["property_type"].isin(twins)].drop_duplicates("property_type"),
        "property_type",
        "Property types that differ only in case or punctuation are ranked apart. If they are one, spell them alike.",
    )


def _check_amounts(assets: pd.DataFrame, findings: Findings) -> None:
    for utility in UTILITIES:
        coverage = f"{utility}_coverage"
        findings.warn_rows(
            ASSETS,
            assets[assets[utility].isna() & (assets[coverage] > 0)],
            coverage,
            f"A coverage is scored although {utility} is empty. Give the amount, or set the coverage to 0.",
        )
        findings.warn_rows(
            ASSETS,
            assets[(assets[utility] > 0) & (assets[coverage] == 0)],
            coverage,
            f"An amount of {utility} has a coverage of 0, and earns nothing for coverage or like-for-like change.",
        )
    for utility, part in GREEN_PART.items():
        findings.warn_rows(
            ASSETS,
            assets[assets[part] > assets[utility].fillna(0)],
            part,
            f"{part} is more than {utility}. Its share counts as 100%, or as 0 where there is no {utility}.",
        )


def _check_portfolios(assets: pd.DataFrame, entities: pd.DataFrame, findings: Findings) -> None:
    counts = assets.groupby(list(ENTITIES.key), as_index=False).agg(rows=("gav", "size"), valued=("gav", "count"))
    at = find_rows(entities, counts, ENTITIES.key)
    if len(assets):
        message = "An entity has no assets in a year in which it is scored, and earns nothing for asset data."
        findings.warn_rows(ENTITIES, entities[at < 0], "name", message)
    partly = counts[(counts["valued"] > 0) & (counts["valued"] < counts["rows"])]
    unvalued = assets[assets["gav"].isna() & assets["entity_id"].isin(partly["entity_id"])]
    findings.warn_rows(
        ASSETS,
        unvalued[find_rows(unvalued, partly, ENTITIES.key) >= 0],
        "gav",
        "An entity gives gav for only some of a year's rows, so all of them are weighed by floor area. Fill the gaps.",
    )
    used = pd.concat([entities, entities.assign(year=entities["year"] - 1)]).drop_duplicates(list(ENTITIES.key))
    idle = counts[find_rows(counts, used, ENTITIES.key) < 0]
    idle_rows = assets[assets["entity_id"].isin(idle["entity_id"])]
    findings.warn_rows(
        ASSETS,
        idle_rows[find_rows(idle_rows, idle, ENTITIES.key) >= 0],
        "year",
        "Asset rows are not used, because their entity is scored neither in their year nor in the next.",
    )
