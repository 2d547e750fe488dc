"""The number formats and error cells of an Excel 97-2003 workbook, which Calamine does not pass on.

The layouts are those of [MS-CFB], the container, and [MS-XLS], the records inside it.
"""

from collections.abc import Iterator
from struct import iter_unpack, unpack_from

MAGIC = b"\xd0\xcf\x11\xe0"
LAST_SECTOR = 0xFFFFFFFA
# Streams shorter than this are kept in 64-byte pieces of the root's stream.
MINI_STREAM = 4096
BEGIN, END, SHEET, FORMAT, STYLE = 0x809, 0x0A, 0x85, 0x41E, 0xE0
NUMBER, SHORT_NUMBER, SHORT_NUMBERS, FORMULA, BOOLEAN = 0x203, 0x27E, 0xBD, 0x06, 0x205
EXCEL_97, NOT_AVAILABLE = 0x600, 0x2A


def cell_formats(content: bytes, sheet: int, built_in: dict[int, str]) -> Iterator[tuple[int, int, str]]:
    """The row, column and format of each number on the sheet at that position. An error cell gives its text."""
    stream = _workbook_stream(content)
    # Before Excel 97, a text's length took one byte and had no flag after it.
    text_at = 5 if unpack_from("<H", stream, 4)[0] == EXCEL_97 else 3
    codes, styles, starts = dict(built_in), [], []
    for kind, data in _records(stream, 0):
        if kind == FORMAT:
            encoding = "utf-16-le" if text_at == 5 and data[4] & 1 else "latin-1"
            codes[unpack_from("<H", data)[0]] = data[text_at:].decode(encoding)
        elif kind == STYLE:
            styles.append(codes.get(unpack_from("<H", data, 2)[0], ""))
        elif kind == SHEET:
            starts.append(unpack_from("<I", data)[0])
    for kind, data in _records(stream, starts[sheet]):
        if kind not in (NUMBER, SHORT_NUMBER, SHORT_NUMBERS, FORMULA, BOOLEAN):
            continue
        row, column, style = unpack_from("<3H", data)
        if kind == SHORT_NUMBERS:
            yield from ((row, at, styles[own]) for at, (own,) in enumerate(iter_unpack("<H4x", data[4:-2]), column))
        elif (kind == BOOLEAN and data[7]) or (kind == FORMULA and data[6] == 2 and data[12:14] == b"\xff\xff"):
            yield row, column, "#N/A" if data[6 if kind == BOOLEAN else 8] == NOT_AVAILABLE else "#ERROR!"
        else:
            yield row, column, styles[style]


def _records(stream: bytes, at: int) -> Iterator[tuple[int, bytes]]:
    """Those of the part that begins here, without the charts nested in it."""
    depth = 0
    while True:
        kind, size = unpack_from("<2H", stream, at)
        depth += (kind == BEGIN) - (kind == END)
        if depth < 1:
            return
        if depth == 1:
            yield kind, stream[at + 4 : at + 4 + size]
        at += 4 + size


def _workbook_stream(content: bytes) -> bytes:
    size = 1 << unpack_from("<H", content, 30)[0]
    directory_at, mini_table_at, more = unpack_from("<I8xI4xI", content, 48)
    sectors = [content[at : at + size] for at in range(size, len(content), size)]
    listed = _numbers(content[76:512])
    for _ in range(min(unpack_from("<I", content, 72)[0], len(sectors))):
        *further, more = _numbers(sectors[more])
        listed += further
    table = _numbers(b"".join(sectors[at] for at in listed[: len(sectors)] if at <= LAST_SECTOR))
    entries = list(iter_unpack("<64s52xII4x", _chain(sectors, table, directory_at)))
    streams = {name.decode("utf-16-le", "ignore").partition("\0")[0].lower(): place for name, *place in entries}
    start, length = streams.get("workbook") or streams["book"]
    if length < MINI_STREAM:
        root = _chain(sectors, table, entries[0][1])
        table = _numbers(_chain(sectors, table, mini_table_at))
        sectors = [root[at : at + 64] for at in range(0, len(root), 64)]
    return _chain(sectors, table, start)


def _chain(sectors: list[bytes], table: list[int], at: int) -> bytes:
    parts: list[bytes] = []
    while at <= LAST_SECTOR and len(parts) < len(sectors):
        parts.append(sectors[at])
        at = table[at]
    return b"".join(parts)


def _numbers(content: bytes) -> list[int]:
    return [number for (number,) in iter_unpack("<I", content)]
