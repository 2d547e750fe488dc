"""The public results as CSV and Excel, described as a Frictionless data package."""

from typing import Any

import pandas as pd

from brickmark.core.publication import Publication
from brickmark.core.tables import Column, Kind, Result, Table
from brickmark.site.cache import Files
from brickmark.site.csv_files import csv_bytes
from brickmark.site.editions import Edition
from brickmark.site.methodology import setting_rows
from brickmark.site.settings import SiteSettings
from brickmark.site.views.formats import shown
from brickmark.site.workbooks import workbook_bytes

TYPES = {
    Kind.NUMBER: "number",
    Kind.PERCENT: "number",
    Kind.INTEGER: "integer",
    Kind.DATE: "date",
    Kind.FLAG: "boolean",
}
INVENTED = "Sample data: every name and figure is invented."

SETTINGS = Result(
    "settings",
    "The rules in force, and who set each.",
    key=("setting", "applies"),
    columns=(
        Column("setting", Kind.TEXT, "The setting's name."),
        Column("rule", Kind.TEXT, "What it governs."),
        Column("applies", Kind.TEXT, "When this value applies."),
        Column("value", Kind.TEXT, "The value."),
        Column("basis", Kind.TEXT, "The source's rule, or the publisher's choice."),
    ),
)
REVISIONS = Result(
    "revisions",
    "Every change to a published figure.",
    key=(),
    columns=(
        Column("released", Kind.DATE, "The day of the release that made the change."),
        Column("table", Kind.TEXT, "The table that holds the figure."),
        Column("row", Kind.TEXT, "The key of its row."),
        Column("figure", Kind.TEXT, "Its column."),
        Column("before", Kind.TEXT, "The figure before."),
        Column("after", Kind.TEXT, "The figure after; empty if it was withdrawn."),
        Column("notice", Kind.TEXT, "The id of the correction notice; empty for a routine revision."),
    ),
)


def download_files(
    edition: Edition, publication: Publication[Any], site: SiteSettings
) -> tuple[Files, list[dict[str, Any]]]:
    family = edition.family
    tables = {result: rows for result in family.results if len(rows := publication.tables[result.name])}
    tables[REVISIONS] = _revisions(edition, publication)
    tables[SETTINGS] = pd.DataFrame(setting_rows(family, publication.rules.dump()))
    files = {f"downloads/{family.name}/{result.name}.csv": csv_bytes(rows) for result, rows in tables.items()}
    about = [f"{site.publisher}: {family.subject}", edition.stamp, INVENTED * site.demo, site.disclaimer or ""]
    files[f"downloads/{family.name}.xlsx"] = workbook_bytes(tables, [line for line in about if line])
    return files, [resource(result, f"{family.name}/", rows) for result, rows in tables.items()]


def resource(table: Table, folder: str, rows: pd.DataFrame) -> dict[str, Any]:
    fields = [
        {"name": c.name, "type": TYPES.get(c.kind, "string"), "description": c.doc}
        | ({"unit": c.unit} if c.unit else {})
        for c in table.columns
    ]
    # A primary key may have no empty cell.
    keys = rows[list(table.key)]
    whole_key = table.key and not (keys.isna() | keys.isin([""])).any(axis=None)
    return {
        "name": f"{folder}{table.name}".replace("/", "-"),
        "path": f"{folder}{table.name}.csv",
        "description": table.doc,
        "profile": "tabular-data-resource",
        "format": "csv",
        "mediatype": "text/csv",
        "encoding": "utf-8",
        "dialect": {"delimiter": ",", "header": True},
        "rows": len(rows),
        "schema": {"fields": fields} | ({"primaryKey": list(table.key)} if whole_key else {}),
    }


def _revisions(edition: Edition, publication: Publication[Any]) -> pd.DataFrame:
    logs = []
    for name, rows in publication.revised.items():
        if len(rows):
            keys = rows[list(edition.family.result(name).key)].astype(str).fillna("")
            sides: dict[str, Any] = {side: list(map(_plain, rows[side])) for side in ("before", "after")}
            notices = rows["notice"].astype("str").str.removeprefix("announcements/").str.removesuffix("/")
            joined = [" / ".join(key) for key in keys.itertuples(index=False)]
            logs.append(rows.assign(table=name, row=joined, notice=notices, **sides)[REVISIONS.names])
    if not logs:
        return REVISIONS.empty()
    return pd.concat(logs).sort_values(["released", "table", "row"], kind="stable", ignore_index=True)


def _plain(value: Any) -> str | None:
    return None if pd.isna(value) else f"{value:.15g}" if isinstance(value, float) else shown(value)
