"""Grids and headline figures as HTML."""

from functools import lru_cache
from typing import Any

import numpy as np

from brickmark.core.views import Field, Figure, Figures, Format, Grid, Rows
from brickmark.site.views.formats import MISSING, NUMERIC, as_list, shown
from brickmark.site.views.markup import Links, html_text

MEDALS = ("gold", "silver", "bronze")
# A longer grid scrolls in its own frame and gains a filter.
LONG = 16


def row_count(rows: Rows) -> int:
    return next((len(rows[str(name)]) for name in rows), 0)


def grid_table(grid: Grid, links: Links) -> str:
    long = row_count(grid.rows) > LONG
    head = "".join(_heading(field, long) for field in grid.fields)
    columns = [_cells(grid.rows, field, links) for field in grid.fields]
    row = f"<tr>{''.join(f'<td{_alignment(field)}>%s</td>' for field in grid.fields)}</tr>"
    body = "".join([row % cells for cells in zip(*columns, strict=True)])
    label = html_text(grid.title)
    return (
        f'<div class="bm-scroll{" bm-long" * long}" tabindex="0" role="group" aria-label="{label}">'
        f'<table class="bm-table"><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table></div>'
    )


def figure_cards(figures: Figures, links: Links) -> str:
    return f'<div class="bm-figures">{"".join(_card(f, links) for f in figures.items)}</div>'


@lru_cache(maxsize=5_000)
def _heading(field: Field, long: bool) -> str:
    menu = " data-menu" * (field.menu or (long and field.format == "country"))
    return f'<th scope="col"{_alignment(field)} data-format="{field.format}"{menu}>{html_text(field.label)}</th>'


def _alignment(field: Field) -> str:
    return ' class="n"' if field.format in NUMERIC else ' class="d"' if field.format != "text" else ""


def _cells(rows: Rows, field: Field, links: Links) -> list[str]:
    values, format, digits = as_list(rows[field.name]), field.format, field.digits
    if format in ("number", "percent"):
        # Thousands of reports hold millions of these, so the plain case goes straight to its text.
        pattern = f"{{:z,.{digits}f}}{'%' * (format == 'percent')}".format
        cells = [pattern(v) if type(v) is float and v - v == 0 else _styled(v, format, digits) for v in values]
    else:
        cells = [_styled(value, format, digits) for value in values]
    if field.link:
        targets = as_list(rows[field.link])
        cells = [links.anchor(t, cell) if cell else cell for t, cell in zip(targets, cells, strict=True)]
    return cells


@lru_cache(maxsize=50_000, typed=True)
def _styled(value: Any, format: Format, digits: int) -> str:
    text = html_text(shown(value, format, digits))
    if text in ("", MISSING):
        return text
    if format in ("change", "signed") and text[0] in "+-":
        return f'<span class="{"up" if text[0] == "+" else "down"}">{text}</span>'
    if format == "stars":
        return f'<span class="bm-stars" role="img" aria-label="{int(value)} of 5 stars">{text}</span>'
    if format == "badge":
        return f'<span class="bm-badge{f" bm-{text.lower()}" * (text.lower() in MEDALS)}">{text}</span>'
    return text


def _card(figure: Figure, links: Links) -> str:
    change = "" if figure.change is None else f" <small>{_styled(figure.change, 'change', 2)}</small>"
    note = f'<div class="bm-note">{html_text(figure.note)}</div>' if figure.note else ""
    wordy = " bm-wordy" * (figure.format in ("text", "country"))
    return (
        f'<div class="bm-figure"><div class="bm-label">{links.anchor(figure.link, html_text(figure.label))}</div>'
        f'<div class="bm-value{wordy}">{_styled(figure.value, figure.format, figure.digits)}{change}</div>'
        f"{_sparkline(figure)}{note}</div>"
    )


def _sparkline(figure: Figure) -> str:
    values = np.asarray(figure.trend, dtype=float)
    known = np.flatnonzero(np.isfinite(values))
    if len(known) < 2:
        return ""
    at = known[np.unique(np.linspace(0, len(known) - 1, 130).round().astype(int))]
    heights = (values[at] - values[at].min()) / (np.ptp(values[at]) or 1)
    points = " ".join(f"{200 * x / at[-1]:.1f},{38 - 36 * y:.1f}" for x, y in zip(at, heights, strict=True))
    return (
        '<svg class="bm-spark" viewBox="0 0 200 40" preserveAspectRatio="none" aria-hidden="true">'
        f'<polyline points="{points}"></polyline></svg>'
    )
