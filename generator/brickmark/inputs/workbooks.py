"""Excel workbooks, old and new, as sheets of text."""

import struct
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import date
from itertools import zip_longest
from pathlib import Path
from xml.etree.ElementTree import ParseError

import numpy as np
from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from brickmark.core.findings import BrickmarkError
from brickmark.inputs import limits
from brickmark.inputs.cell_formats import cell_formats
from brickmark.inputs.sheets import Body, Cells, Sheet

DAMAGE = (CalamineError, zipfile.BadZipFile, zlib.error, struct.error, ParseError, LookupError, ValueError, OSError)


def open_workbook(path: Path, name: str) -> dict[str, Callable[[], Sheet]]:
    """A way to open each sheet, by its title. Hidden sheets' titles begin with a colon, which no title may hold."""
    # Opened from the file and not the path, the format is told by the content and not the ending.
    with _readable(), path.open("rb") as file:
        if file.read(2) == b"PK":
            _refuse_large(path)
        file.seek(0)
        book = CalamineWorkbook.from_filelike(file)

    def opener(at: int, title: str) -> Callable[[], Sheet]:
        return lambda: _sheet(path, book, at, f"{name}, sheet {title}")

    return {
        ("" if sheet.visible == SheetVisibleEnum.Visible else ":") + sheet.name: opener(at, sheet.name)
        for at, sheet in enumerate(book.sheets_metadata)
        if sheet.typ == SheetTypeEnum.WorkSheet
    }


@contextmanager
def _readable() -> Iterator[None]:
    try:
        yield
    except BaseException as error:
        # Calamine gives up on some damage with a Rust panic, whose class cannot be imported.
        if not isinstance(error, (*DAMAGE, EOFError, RuntimeError)) and type(error).__name__ != "PanicException":
            raise
        message = "The file is damaged, has a password, or is not a workbook. Open it in Excel and save it as .xlsx."
        raise BrickmarkError(message) from error


def _refuse_large(path: Path) -> None:
    with zipfile.ZipFile(path) as archive:
        if sum(item.file_size for item in archive.infolist()) > limits.UNPACKED_WORKBOOK_BYTES:
            raise BrickmarkError(
                f"A workbook may unpack to at most {limits.UNPACKED_WORKBOOK_BYTES:,} bytes. Save it as CSV."
            )


def _sheet(path: Path, book: CalamineWorkbook, at: int, name: str) -> Sheet:
    with _readable():
        formats = cell_formats(path, at, book.sheet_names[at])
        sheet = book.get_sheet_by_index(at)
        values = sheet.to_python(skip_empty_area=False)
    rows = [[_text(value, formats.get((r, c), "")) for c, value in enumerate(row)] for r, row in enumerate(values)]

    def body(first: int, _: set[int]) -> Body:
        # A label merged down several rows belongs to each. An amount does not: it would count several times.
        for (top, column), (bottom, _last) in sheet.merged_cell_ranges or ():
            if first <= top < len(rows) and column < len(rows[top]) and isinstance(values[top][column], str | date):
                for row in rows[top + 1 : bottom + 1]:
                    row[column] = rows[top][column]
        texts = zip_longest(*rows[first - 1 :], fillvalue="")
        stored = (np.array([not isinstance(v, str) for v in column]) for column in zip_longest(*values[first - 1 :]))
        columns = [Cells.of(text[1:], mask[1:]) for text, mask in zip(texts, stored, strict=True)]
        return Body(columns, np.arange(first, len(rows)) + 1)

    return Sheet(name, rows[:1100], body)


def _text(value: object, meaning: str) -> str:
    if meaning.startswith("#"):
        return meaning
    if isinstance(value, date):
        return value.isoformat()[:10]
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value)
    if meaning == "%":
        return f"{value * 100:.15g}%"
    return str(int(value)).zfill(len(meaning)) if float(value).is_integer() else repr(value)
