"""CSV and its kin. The head is sniffed in Python; a regular body is left to Arrow's fast parser."""

import csv
import io
import re
from collections.abc import Callable
from itertools import chain, islice, zip_longest

import numpy as np
import pyarrow as pa
import pyarrow.csv

from brickmark.core.findings import BrickmarkError
from brickmark.inputs import limits
from brickmark.inputs.numbers import read_written
from brickmark.inputs.sheets import Body, Cells, Sheet
from brickmark.inputs.sources import Source

DELIMITERS = (",", ";", "\t", "|")
HEAD_BYTES = 300_000
# Below this size, a file with quotes gets Python's stricter parser, which notices one left open.
SMALL_BYTES = 2_000_000
# A large file's last lines go to Python's parser too if they are uneven, as footnotes are.
TAIL_LINES = 40
TEXT = pa.string()
CODED = pa.dictionary(pa.int32(), TEXT)
GAPS = ["", "N/A", "NA", "null", "NULL", "-"]
# Put after the last line, where only an open quotation would swallow it.
END = "\uffff"


def open_delimited(content: bytes, name: str, source: Source, fit: Callable[[list[list[str]]], int]) -> Sheet:
    """`fit` counts the wanted column names in some rows, and so tells the right delimiter."""
    start = content[:HEAD_BYTES].decode(errors="ignore")
    declared = re.match(r'"?sep=(.)"?\s', start)
    given = source.delimiter or (declared[1] if declared else "")
    candidates = given or [delimiter for delimiter in DELIMITERS if delimiter in start] or ","
    rows = max(limits.HEAD_ROWS, (source.header_row or 0) + source.header_rows)
    heads = {delimiter: _head(start, delimiter, rows) for delimiter in candidates}
    delimiter = max(heads, key=lambda d: (fit(heads[d]), sum(map(len, heads[d])))) if len(heads) > 1 else candidates[0]
    head = heads[delimiter]

    def body(first: int, numeric: set[int]) -> Body:
        cells = [row[at] for row in head[first:] for at in numeric if at < len(row)]
        mark = source.decimal or ("." if delimiter == "," else "".join(read_written(Cells.of(cells)).evidence))
        return _regular_body(content, delimiter, head, first, mark, numeric) or _any_body(content, delimiter, first)

    return Sheet(name, head, body, comma_separated=delimiter == ",")


def _head(text: str, delimiter: str, rows: int) -> list[list[str]]:
    head: list[list[str]] = []
    try:
        head.extend(islice(csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True), rows))
    except csv.Error:
        # The full parse names the row.
        return head
    return head


def _regular_body(
    content: bytes, delimiter: str, head: list[list[str]], first: int, mark: str, numeric: set[int]
) -> Body | None:
    quoted, width = b'"' in content, len(head[first - 1])
    if quoted and (len(content) < SMALL_BYTES or content.count(b'"') % 2 or f'{delimiter} "'.encode() in content):
        return None
    if any("\n" in cell or "\r" in cell for row in head[:first] for cell in row):
        return None
    size, tail = _uneven_tail(content, delimiter, width) if len(content) >= SMALL_BYTES else (len(content), [])
    if any(len(row) > width for row in tail):
        return None
    body = pa.py_buffer(content).slice(0, size)
    parsing = pyarrow.csv.ParseOptions(delimiter=delimiter, newlines_in_values=quoted, ignore_empty_lines=False)
    columns = None
    if len(mark) == 1 and not any(row[at] for row in tail for at in numeric if at < len(row)):
        # Dates and ids repeat, so they are coded as they are parsed.
        types = [
            pa.float64() if at in numeric else CODED if _repeats(head[first:], at) else TEXT for at in range(width)
        ]
        columns = _parse(body, first, parsing, types, mark)
    if not (columns := columns or _parse(body, first, parsing, [TEXT] * width, ".")):
        return None
    count, widths = len(columns[0]) + len(tail), None
    if tail:
        columns = [_extended(c, [row[at] if at < len(row) else "" for row in tail]) for at, c in enumerate(columns)]
        widths = np.r_[np.full(count - len(tail), width), [len(row) for row in tail]]
    stored = np.ones(count, dtype=bool)
    cells = [Cells(column, stored if column.type == pa.float64() else None) for column in columns]
    return Body(cells, np.arange(first + 1, first + 1 + count), widths)


def _parse(
    body: pa.Buffer, first: int, parsing: pyarrow.csv.ParseOptions, types: list[pa.DataType], mark: str
) -> list[pa.ChunkedArray] | None:
    named = {str(at): kind for at, kind in enumerate(types)}
    reading = pyarrow.csv.ReadOptions(skip_rows=first, column_names=list(named), block_size=1 << 22)
    converting = pyarrow.csv.ConvertOptions(column_types=named, check_utf8=False, null_values=GAPS, decimal_point=mark)
    try:
        return list(pyarrow.csv.read_csv(body, reading, parsing, converting).columns)
    except pa.ArrowInvalid:
        return None


def _extended(column: pa.ChunkedArray, cells: list[str]) -> pa.ChunkedArray:
    end = pa.nulls(len(cells), column.type) if column.type == pa.float64() else pa.array(cells, column.type)
    return pa.chunked_array([*column.chunks, end])


def _repeats(rows: list[list[str]], at: int) -> bool:
    """Whether a column looks like dates or ids, and not like amounts."""
    return not any(re.fullmatch(r"-?\d*[.,]\d+", row[at]) for row in rows if at < len(row))


def _uneven_tail(content: bytes, delimiter: str, width: int) -> tuple[int, list[list[str]]]:
    """Where the even rows end, and the rows after them."""
    lines = content[-HEAD_BYTES:].splitlines(keepends=True)[1:][-TAIL_LINES:]
    uneven = (at for at, line in enumerate(lines) if line.strip() and line.count(delimiter.encode()) != width - 1)
    lines = lines[next(uneven, len(lines)) :]
    if any(line.count(b'"') % 2 for line in lines):
        return len(content), []
    rows = _head(b"".join(lines).decode(), delimiter, TAIL_LINES)
    return (len(content) - sum(map(len, lines)), rows) if len(rows) == len(lines) else (len(content), [])


def _any_body(content: bytes, delimiter: str, first: int) -> Body:
    lines = chain(io.StringIO(content.decode(), newline=""), [END])
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    rows: list[list[str]] = []
    try:
        rows.extend(reader)
    except csv.Error as error:
        raise _open_quote(len(rows) + 1) from error
    if rows.pop() != [END]:
        raise _open_quote(len(rows) + 1)
    # A quote left open swallows the rows after it into one cell.
    width = max(len(rows[first - 1]) - 1, 1)
    for number, row in enumerate(rows[first:] if reader.line_num > len(rows) + 1 else (), first + 1):
        if any("\n" in cell and cell.partition("\n")[2].count(delimiter) >= width > 1 for cell in row):
            raise _open_quote(number)
    columns = [Cells.of(cells[1:]) for cells in zip_longest(*rows[first - 1 :], fillvalue="")]
    widths = np.array([len(row) for row in rows[first:]], dtype=np.intp)
    return Body(columns, np.arange(first, len(rows)) + 1, widths)


def _open_quote(row: int) -> BrickmarkError:
    return BrickmarkError(f"A quotation mark on row {row} is never closed. Close it, or remove it.")
