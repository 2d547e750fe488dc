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
from brickmark.inputs.sheets import Body, Cells, Sheet
from brickmark.inputs.sources import Source

DELIMITERS = (",", ";", "\t", "|")
HEAD_BYTES = 300_000
# Below this size, a file with quotes gets Python's stricter parser, which notices one left open.
SMALL_BYTES = 2_000_000
# A large file's last lines go to Python's parser too if they are uneven, as footnotes are.
TAIL_LINES = 40
CODED = pa.dictionary(pa.int32(), pa.string())
GAPS = ["", "N/A", "NA", "null", "NULL", "-"]
# Put after the last line, where only an open quotation would swallow it.
END = "\uffff"


def open_delimited(content: bytes, name: str, source: Source, fit: Callable[[list[list[str]]], int]) -> Sheet:
    """`fit` counts the wanted column names in some rows, and so tells the right delimiter."""
    start = content[:HEAD_BYTES].decode(errors="ignore")
    declared = re.match(r'"?sep=(.)"?\s', start)
    candidates = [source.delimiter] if source.delimiter else [declared[1]] if declared else DELIMITERS
    rows = max(limits.HEAD_ROWS, (source.header_row or 0) + source.header_rows)
    heads = {delimiter: _head(start, delimiter, rows) for delimiter in candidates}
    delimiter = max(heads, key=lambda d: (fit(heads[d]), sum(map(len, heads[d]))))
    head = heads[delimiter]

    def body(first: int, numeric: set[int]) -> Body:
        if source.decimal == "," or (delimiter != "," and not source.decimal):
            numeric = set()
        return _regular_body(content, delimiter, head, first, numeric) or _any_body(content, delimiter, first)

    return Sheet(name, head, body, comma_separated=delimiter == ",")


def _head(text: str, delimiter: str, rows: int) -> list[list[str]]:
    head: list[list[str]] = []
    try:
        head.extend(islice(csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True), rows))
    except csv.Error:
        # The full parse names the row.
        return head
    return head


def _regular_body(content: bytes, delimiter: str, head: list[list[str]], first: int, numeric: set[int]) -> Body | None:
    quoted, width = b'"' in content, len(head[first - 1])
    if quoted and (len(content) < SMALL_BYTES or content.count(b'"') % 2 or f'{delimiter} "'.encode() in content):
        return None
    if any("\n" in cell or "\r" in cell for row in head[:first] for cell in row):
        return None
    size, tail = _uneven_tail(content, delimiter, width) if len(content) >= SMALL_BYTES else (len(content), [])
    if any(len(row) > width for row in tail):
        return None
    names, body = [str(at) for at in range(width)], pa.py_buffer(content).slice(0, size)
    for numbers in (numeric, set()) if numeric and not tail else (set[int](),):
        # Dates and ids repeat, so they are coded as they are parsed.
        kinds = [CODED if numbers and _repeats(head[first:], at) else pa.string() for at in range(width)]
        types = {name: pa.float64() if at in numbers else kinds[at] for at, name in enumerate(names)}
        try:
            table = pyarrow.csv.read_csv(
                body,
                pyarrow.csv.ReadOptions(skip_rows=first, column_names=names, block_size=1 << 22),
                pyarrow.csv.ParseOptions(delimiter=delimiter, newlines_in_values=quoted, ignore_empty_lines=False),
                pyarrow.csv.ConvertOptions(column_types=types, check_utf8=False, null_values=GAPS),
            )
        except pa.ArrowInvalid:
            continue
        columns, widths = table.columns, None
        if tail:
            ends = zip_longest(names, *tail, fillvalue="")
            columns = [pa.chunked_array([*c.chunks, pa.array(end[1:])]) for c, end in zip(columns, ends, strict=True)]
            widths = np.r_[np.full(len(table), width), [len(row) for row in tail]]
        return Body([Cells(column) for column in columns], np.arange(len(table) + len(tail)) + first + 1, widths)
    return None


def _repeats(rows: list[list[str]], at: int) -> bool:
    """Whether a column looks like dates or ids, and not like amounts."""
    return not any(re.fullmatch(r"-?\d*\.\d+", row[at]) for row in rows if at < len(row))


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
