"""Views as the blocks of HTML that templates place."""

import itertools
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from markupsafe import Markup

from brickmark.core.views import Chart, Figures, Grid, View
from brickmark.site.cache import Shelf
from brickmark.site.views.drawing import draw
from brickmark.site.views.grids import figure_cards, grid_table, row_count
from brickmark.site.views.markup import Links, html_text, markdown_text, script_json
from brickmark.site.views.plots import Plot, plot
from brickmark.site.views.specs import DASHES

FULL, HALF = 860, 430
SYMBOLS = "●◆■▲✚"


@dataclass
class Blocks:
    links: Links
    # Where drawings are cached. Without it, charts are left for the browser to draw.
    shelf: Shelf | None = None
    _groups: Iterator[int] = field(default_factory=itertools.count)

    def show(self, view: View) -> Markup:
        return _block(self._view(view, FULL))

    def beside(self, *views: View | None) -> Markup:
        present = [view for view in views if view is not None]
        if len(present) == 1:
            return self.show(present[0])
        return _block(f'<div class="bm-beside">{"".join(self._view(view, HALF) for view in present)}</div>')

    def tabs(self, views: Mapping[str, View]) -> Markup:
        """Radio buttons, so that tabs work without JavaScript."""
        if len(views) == 1:
            return self.show(*views.values())
        group = f"bm-tabs-{next(self._groups)}"
        panels = [
            f'<input type="radio" name="{group}" id="{group}-{at}"{" checked" * (at == 0)}>'
            f'<label for="{group}-{at}">{html_text(str(label))}</label><div>{self._view(view, FULL)}</div>'
            for at, (label, view) in enumerate(views.items())
        ]
        return _block(f'<div class="bm-tabs">{"".join(panels)}</div>')

    def link(self, target: str, text: str) -> Markup:
        return Markup(self.links.anchor(target, markdown_text(str(text))))

    def _view(self, view: View, width: int) -> str:
        if isinstance(view, Figures):
            return figure_cards(view, self.links) if view.items else ""
        body = self._chart(view, width) if isinstance(view, Chart) else self._grid(view)
        notes = [html_text(view.note)] if body and view.note else []
        if body and view.data:
            notes.append(self.links.anchor(f"downloads/{view.data}.csv", "Download the data (CSV)"))
        nothing = view.empty if isinstance(view, Grid) else "There are no figures to draw."
        return (
            f'<figure class="bm-view"><figcaption>{html_text(view.title)}</figcaption>'
            + (body or f'<div class="bm-empty">{html_text(nothing)}</div>')
            + (f'<div class="bm-note">{" ".join(notes)}</div>' if notes else "")
            + "</figure>"
        )

    def _grid(self, grid: Grid) -> str:
        return grid_table(grid, self.links) if row_count(grid.rows) else ""

    def _chart(self, chart: Chart, width: int) -> str:
        if (plotted := plot(chart)).is_empty:
            return ""
        svg = draw(plotted, self.shelf, width, plotted.height) if self.shelf else ""
        return (
            f'{_legend(plotted)}<div class="bm-chart" role="img" aria-label="Chart: {html_text(chart.title)}">{svg}'
            f'</div><script type="application/json">{script_json(plotted.for_browser())}</script>'
        )


def _block(html: str) -> Markup:
    # Search stops excluding at the first closing tag of the same name, so no block may hold another section.
    return Markup(f"\n\n<section data-search-exclude>{html}</section>\n\n")


def _legend(plotted: Plot) -> str:
    named = enumerate(plotted.names) if len(plotted.names) > 1 else ()
    keys = [f"<span>{_key(plotted, at)}{html_text(name)}</span>" for at, name in named]
    if plotted.corrected:
        keys.append('<span><i style="color:var(--bm-corrected)" aria-hidden="true">◆</i>Corrected</span>')
    return f'<div class="bm-legend">{"".join(keys)}</div>' if keys else ""


def _key(plotted: Plot, at: int) -> str:
    colour = plotted.shape.colours[at]
    if plotted.shape.kind == "line":
        dashes = ",".join(map(str, DASHES[at % len(DASHES)]))
        line = f'<path d="M0,4h26" stroke="{colour}" stroke-width="2.5" stroke-dasharray="{dashes}"></path>'
        return f'<svg width="26" height="8" aria-hidden="true">{line}</svg>'
    symbol = SYMBOLS[at and (at - 1) % 4 + 1] if plotted.shape.kind == "scatter" else "■"
    return f'<i style="color:{colour}" aria-hidden="true">{symbol}</i>'
