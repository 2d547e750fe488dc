"""Factsheets as PDF. Typst gets their content as JSON data, so no text of the user's is ever read as markup."""

import json
import re
from dataclasses import dataclass, field
from datetime import UTC, date, datetime
from functools import cache
from typing import Any

import typst

from brickmark.core.findings import BrickmarkError
from brickmark.core.pages import Factsheet
from brickmark.core.views import Chart, Figures, Grid, View
from brickmark.site.cache import Shelf, digest
from brickmark.site.downloads import INVENTED
from brickmark.site.editions import Edition
from brickmark.site.pages import Printer
from brickmark.site.views.drawing import FONTS, draw
from brickmark.site.views.formats import NUMERIC, as_list, shown
from brickmark.site.views.markup import one_line
from brickmark.site.views.plots import plot
from brickmark.site.views.specs import DASHES

# The width of a page in a drawing's units, and the height of a chart that has no height of its own.
WIDTH, HEIGHT = 900, 270


@dataclass
class Press:
    printer: Printer
    shelf: Shelf
    edition: Edition
    day: date
    warnings: list[str] = field(default_factory=list)

    def pdf(self, sheet: Factsheet) -> bytes:
        site, edition, day = self.printer.site, self.edition, sheet.as_of or self.day
        stamp = "" if sheet.as_of and not edition.draft else f"{edition.stamp}."
        following = f"Following the {edition.family.methodology} methodology."
        content = {
            "title": one_line(sheet.title),
            "subtitle": one_line(sheet.subtitle),
            "publisher": site.publisher,
            "colour": site.colours.primary,
            "footer": " ".join(filter(None, [INVENTED * site.demo, stamp, following, site.disclaimer])),
            "draft": edition.draft is not None,
            "pages": [[self._row(row) for row in rows] for rows in sheet.pages],
        }
        template, data = self.printer.templates.read("factsheet.typ"), json.dumps(content)
        key = digest(template, data, day)
        if pdf := self.shelf.get(key):
            return pdf
        try:
            self.shelf.put(key, pdf := _typeset(template, data, day, len(sheet.pages), ["a-2b"]))
            return pdf
        except typst.TypstError as error:
            # The archival standard refuses a letter that no font has, where a plain PDF shows a box.
            self.warnings.append(f"{sheet.path}: {error.message}")
        try:
            return _typeset(template, data, day, len(sheet.pages), [])
        except typst.TypstError as error:
            raise BrickmarkError(f"templates/factsheet.typ: {error.diagnostic}") from error

    def _row(self, row: Any) -> Any:
        return one_line(row) if isinstance(row, str) else [self._view(view, WIDTH // len(row)) for view in row]

    def _view(self, view: View, width: int) -> dict[str, Any]:
        if isinstance(view, Figures):
            items = [
                [one_line(f.label), _text(f.value, f.format, f.digits), _change(f.change) + one_line(f.note)]
                for f in view.items
            ]
            return {"kind": "figures", "items": items}
        body = self._chart(view, width) if isinstance(view, Chart) else _grid(view)
        return {"title": one_line(view.title), "note": one_line(view.note)} | body

    def _chart(self, chart: Chart, width: int) -> dict[str, Any]:
        if (plotted := plot(chart)).is_empty:
            return {"kind": "empty", "text": "There are no figures to draw."}
        height = round(plotted.height * 0.85) if plotted.shape.kind == "bars" else HEIGHT
        palette = _light_palette(self.printer.templates.read("assets/brickmark.css"))

        def in_ink(text: str) -> str:
            return re.sub(r'(?<=")var\((--bm-[\w-]+)\)(?=")', lambda found: palette[found[1]], text)

        lined = plotted.shape.kind == "line"
        keys = [
            [name, palette[colour[4:-1]], DASHES[at % len(DASHES)] if lined else None]
            for at, (name, colour) in enumerate(zip(plotted.names, plotted.shape.colours, strict=True))
        ]
        svg = in_ink(draw(plotted, self.printer.drawings, width, height))
        return {"kind": "chart", "svg": svg, "legend": keys if len(keys) > 1 else []}


def _typeset(template: bytes, data: str, day: date, pages: int, standards: list[Any]) -> bytes:
    made = datetime(day.year, day.month, day.day, tzinfo=UTC)
    options: dict[str, Any] = {"pdf_standards": standards, "timestamp": made, "pdf_tags": False}
    # Fitting lays each page out twice, so it is left for the sheet that runs over.
    for fit in ("no", "yes"):
        pdf = typst.compile(template, font_paths=_fonts(), sys_inputs={"sheet": data, "fit": fit}, **options)
        assert isinstance(pdf, bytes)
        if re.search(rb"/Type ?/Pages ?/Count %d\b" % pages, pdf):
            break
    return bytes(pdf)


def _grid(grid: Grid) -> dict[str, Any]:
    columns = [[_text(value, f.format, f.digits) for value in as_list(grid.rows[f.name])] for f in grid.fields]
    if not columns[0]:
        return {"kind": "empty", "text": grid.empty}
    return {
        "kind": "grid",
        "labels": [one_line(f.label) for f in grid.fields],
        "numeric": [f.format in NUMERIC for f in grid.fields],
        # In letters: the longest cell, or the longest word of the heading, and a margin.
        "widths": [
            min(max(map(len, [*cells, *f.label.split()])), 40) + 3
            for f, cells in zip(grid.fields, columns, strict=True)
        ],
        "cells": [cell for row in zip(*columns, strict=True) for cell in row],
    }


def _text(value: Any, format: Any, digits: int) -> str:
    # The built-in fonts have no star.
    text = shown(value, "number", 0) if format == "stars" else shown(value, format, digits)
    return one_line(text)


def _change(change: float | None) -> str:
    return "" if change is None else f"{shown(change, 'change')} "


@cache
def _light_palette(css: bytes) -> dict[str, str]:
    """The style sheet's first value of each colour."""
    return dict(reversed(re.findall(r"(--bm-[\w-]+):\s*(#[0-9a-fA-F]{6})", css.decode())))


@cache
def _fonts() -> typst.Fonts:
    # The system's fonts serve only for scripts that ours lacks.
    return typst.Fonts(font_paths=[str(FONTS)])
