"""CSV and its kin. The head is sniffed in Python; a regular body is left to Arrow's fast parser."""

import csv
import io
import re
from collections.abc import Callable
from itertools import islice, zip_longest

import numpy as np
import pyarrow as pa
import pyarrow.csv

from brickmark.core.findings import BrickmarkError
from brickmark.inputs import limits
from brickmark.inputs.sheets import Body, Cells, Sheet
from brickmark.inputs.sources import Source

DELIMITERS = (",", ";", "\t", "|")
HEAD_BYTES = 300_000
# Below this size, a file with quotes gets Python's stricter parser, which notices one left open.
SMALL_BYTES = 2_000_000


def open_delimited(content: bytes, name: str, source: Source, fit: Callable[[list[list[str]]], int]) -> Sheet:
    """`fit` counts the wanted column names in some rows, and so tells the right delimiter."""
    start = content[:HEAD_BYTES].decode(errors="ignore")
    declared = re.match(r'"?sep=(.)"?\s', start)
    candidates = [source.delimiter] if source.delimiter else [declared[1]] if declared else DELIMITERS
    rows = max(limits.HEAD_ROWS, (source.header_row or 0) + source.header_rows)
    heads = {delimiter: _head(start, delimiter, rows) for delimiter in candidates}
    delimiter = max(heads, key=lambda d: (fit(heads[d]), sum(map(len, heads[d]))))
    head = heads[delimiter]

    def body(first: int) -> Body:
        return _regular_body(content, delimiter, head, first) or _any_body(content, delimiter, first)

    return Sheet(name, head, body, comma_separated=delimiter == ",")


def _head(text: str, delimiter: str, rows: int) -> list[list[str]]:
    head: list[list[str]] = []
    try:
        head.extend(islice(csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True), rows))
    except csv.Error:
        # The full parse names the row.
        return head
    return head


def _regular_body(content: bytes, delimiter: str, head: list[list[str]], first: int) -> Body | None:
    quoted = b'"' in content
    if quoted and (len(content) < SMALL_BYTES or content.count(b'"') % 2 or f'{delimiter} "'.encode() in content):
        return None
    if any("\n" in cell or "\r" in cell for row in head[:first] for cell in row):
        return None
    names = [str(at) for at in range(len(head[first - 1]))]
    try:
        table = pyarrow.csv.read_csv(
            pa.BufferReader(content),
            pyarrow.csv.ReadOptions(skip_rows=first, column_names=names),
            pyarrow.csv.ParseOptions(delimiter=delimiter, newlines_in_values=quoted, ignore_empty_lines=False),
            pyarrow.csv.ConvertOptions(column_types=dict.fromkeys(names, pa.string()), check_utf8=False),
        )
    except pa.ArrowInvalid:
        return None
    return Body([Cells(column) for column in table.columns], np.arange(len(table)) + first + 1)


def _any_body(content: bytes, delimiter: str, first: int) -> Body:
    reader = csv.reader(io.StringIO(content.decode(), newline=""), delimiter=delimiter, skipinitialspace=True)
    rows: list[list[str]] = []
    try:
        rows.extend(reader)
    except csv.Error as error:
        raise _open_quote(len(rows) + 1) from error
    # A quote left open swallows the rows after it into one cell.
    width = max(len(rows[first - 1]) - 1, 1)
    for number, row in enumerate(rows[first:] if reader.line_num > len(rows) else (), first + 1):
        if any("\n" in cell and cell.partition("\n")[2].count(delimiter) >= width > 1 for cell in row):
            raise _open_quote(number)
    columns = [Cells.of(cells[1:]) for cells in zip_longest(*rows[first - 1 :], fillvalue="")]
    widths = np.array([len(row) for row in rows[first:]], dtype=np.intp)
    return Body(columns, np.arange(first, len(rows)) + 1, widths)


def _open_quote(row: int) -> BrickmarkError:
    return BrickmarkError(f"A quotation mark on row {row} is never closed. Close it, or remove it.")
