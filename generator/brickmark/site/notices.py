"""The page of each notice that a release raised. A correction's page gives the figures before and after."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from brickmark.core.pages import Page
from brickmark.core.publication import Publication
from brickmark.core.tables import Column, Kind, Result
from brickmark.core.views import Field, Grid
from brickmark.releases.vintages import notice_path
from brickmark.site.cache import Files
from brickmark.site.editions import Edition
from brickmark.site.views.formats import shown

LISTED = 600


def notice_pages(edition: Edition, publication: Publication[Any], files: Files) -> Iterator[Page]:
    family = edition.family
    for release in edition.past.releases if edition.past else ():
        for notice in [notice for notice in release.notices if notice.family == family.name]:
            path = notice_path(notice.id)
            covered = {name: rows[rows["notice"] == path] for name, rows in publication.revised.items()}
            context = {
                "notice": notice,
                "kind": kind_label(notice.kind),
                "family": family,
                "release": release,
                "paragraphs": notice.text.split("\n\n"),
                # What it pointed to may since have been withdrawn.
                "more": notice.link if f"{notice.link.partition('#')[0]}index.md" in files else "",
                "changes": [_changes(family.name, family.result(n), rows) for n, rows in covered.items() if len(rows)],
            }
            yield Page(path, notice.title, "notice.md.j2", context)


def kind_label(kind: str) -> str:
    return kind.replace("_", " ").capitalize()


def changed_figures(result: Result, rows: pd.DataFrame) -> tuple[pd.DataFrame, list[Field]]:
    """Rows of a key, figure, before and after, with each figure at its own precision."""
    digits = [result.column(name).digits or 0 for name in rows["figure"]]
    texts = {
        side: [shown(value, "number", places) for value, places in zip(rows[side], digits, strict=True)]
        for side in ("before", "after")
    }
    labels = [kind_label(name) + (" (%)" if result.column(name).unit == "%" else "") for name in rows["figure"]]
    fields = [Field("figure", "Figure"), Field("before", "Before", "number"), Field("after", "After", "number")]
    return rows.assign(figure=labels, **texts), [*(_key_field(result.column(name)) for name in result.key), *fields]


def _changes(family: str, result: Result, rows: pd.DataFrame) -> Grid:
    note = f"The first {LISTED} of {len(rows):,} figures. The download has them all." if len(rows) > LISTED else ""
    period = _key_field(result.column(result.key[0]))
    span = " to ".join(dict.fromkeys(shown(day, period.format) for day in rows[period.name].agg(["min", "max"])))
    listed, fields = changed_figures(result, rows.sort_values(list(result.key), kind="stable").head(LISTED))
    return Grid(
        f"{kind_label(result.name)} before and after, {span}", listed, fields, data=f"{family}/revisions", note=note
    )


def _key_field(column: Column) -> Field:
    label = kind_label(column.name.removesuffix("_id"))
    if column.kind == Kind.DATE:
        return Field(column.name, label, "month" if column.name == "month" else "day")
    return Field(column.name, label, "country" if column.kind == Kind.COUNTRY else "text")
