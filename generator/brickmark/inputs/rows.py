"""Which rows of a sheet are data."""

import numpy as np

from brickmark.core.findings import Findings, quote
from brickmark.core.tables import Table
from brickmark.inputs.headers import Header
from brickmark.inputs.notes import is_footnote, is_subheading
from brickmark.inputs.sheets import Body, Sheet
from brickmark.inputs.sources import Source


def data_rows(
    body: Body, sheet: Sheet, header: Header, matched: dict[str, int], table: Table, source: Source, findings: Findings
) -> Body:
    """The body without blank rows, further headings or footnotes."""
    body = body.without(body.blank())
    body = body.without(body.holding(sheet.head[header.end - 1]))
    first, end = 0, len(body.numbers)
    needed = [at for name, at in matched.items() if not table.column(name).optional]
    while end and is_footnote(body.row(end - 1), needed):
        end -= 1
    while first < min(end, 2) and is_subheading(body.row(first), matched, table, source):
        first += 1
    skipped = [*range(first), *range(end, len(body.numbers))]
    if skipped:
        places = [f"{sheet.name}, row {body.numbers[at]}: {quote(' '.join(body.row(at)).strip())}" for at in skipped]
        findings.warn("A heading or footnote is passed over.", places)
        body = body.take(np.arange(first, end))
    _check_widths(body, header, needed, sheet, findings)
    return body


def _check_widths(body: Body, header: Header, needed: list[int], sheet: Sheet, findings: Findings) -> None:
    if body.widths is None or not len(body.widths):
        return
    named = max(at + 1 for at, name in enumerate(header.names) if name.strip())
    long = ~Body(body.columns[len(header.names) :], body.numbers).blank()
    # A separator inside a value pushes the rest along. Empty cells at the end of the row can hide that.
    longer = body.widths > max(len(header.names), np.quantile(body.widths, 0.5, method="lower"))
    long |= longer & (named - 1 not in needed or ~Body(body.columns[named:], body.numbers).blank())
    if long.any():
        message = "A row has more cells than the header. Put quotes round any value that holds the separator."
        findings.error(message, [f"{sheet.name}, row {number}" for number in body.numbers[long]])
    if len(short := body.numbers[body.widths < named]):
        message = "A row has fewer cells than the header; the last are taken as empty. Check that it is not cut off."
        findings.warn(message, [f"{sheet.name}, row {number}" for number in short])
