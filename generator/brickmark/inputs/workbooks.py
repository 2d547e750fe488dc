"""Excel workbooks. Calamine gives the values; what a cell's format adds to its meaning is read here."""

import re
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import date
from itertools import zip_longest
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

from brickmark.core.findings import BrickmarkError
from brickmark.inputs import limits
from brickmark.inputs.sheets import Body, Cells, Sheet

# Excel's built-in percent formats.
BUILT_IN = {"9": "0%", "10": "0.00%"}
CELL = re.compile(rb"<(?:\w+:)?c ([^>]*)>")
ATTRIBUTE = re.compile(rb'\b([rst])="([^"]*)"')


@dataclass
class Formats:
    """By row and column: percent formats, zero-padded ids and error values, all of which Calamine drops."""

    codes: dict[tuple[int, int], str] = field(default_factory=dict)

    def text(self, value: object, row: int, column: int) -> str:
        code = self.codes.get((row, column), "")
        if code == "error":
            return "#ERROR!"
        if isinstance(value, date):
            return value.isoformat()[:10]
        if isinstance(value, bool) or not isinstance(value, int | float):
            return str(value)
        if code == "%":
            return f"{value * 100:.15g}%"
        return str(int(value)).zfill(len(code)) if float(value).is_integer() else repr(value)


def open_workbook(path: Path, name: str) -> dict[str, Callable[[], Sheet]]:
    """A way to open each sheet, by its title. Hidden sheets' titles begin with a colon, which no title may hold."""
    with _readable():
        if zipfile.is_zipfile(path):
            _refuse_large(path)
        book = CalamineWorkbook.from_path(path)

    def opener(title: str) -> Callable[[], Sheet]:
        return lambda: _sheet(path, book, title, f"{name}, sheet {title}")

    return {
        ("" if sheet.visible == SheetVisibleEnum.Visible else ":") + sheet.name: opener(sheet.name)
        for sheet in book.sheets_metadata
    }


@contextmanager
def _readable() -> Iterator[None]:
    try:
        yield
    except (CalamineError, zipfile.BadZipFile, ElementTree.ParseError, KeyError, ValueError, OSError) as error:
        message = "The file is damaged, has a password, or is not a workbook. Open it in Excel and save it as .xlsx."
        raise BrickmarkError(message) from error


def _refuse_large(path: Path) -> None:
    with zipfile.ZipFile(path) as archive:
        if sum(item.file_size for item in archive.infolist()) > limits.UNPACKED_WORKBOOK_BYTES:
            raise BrickmarkError(
                f"A workbook may unpack to at most {limits.UNPACKED_WORKBOOK_BYTES:,} bytes. Save it as CSV."
            )


def _sheet(path: Path, book: CalamineWorkbook, title: str, name: str) -> Sheet:
    with _readable():
        formats = _formats(path, title) if zipfile.is_zipfile(path) else Formats()
        values = book.get_sheet_by_name(title).to_python(skip_empty_area=False)
    rows = [[formats.text(value, r, c) for c, value in enumerate(row)] for r, row in enumerate(values)]

    def body(first: int) -> Body:
        texts = zip_longest(*rows[first - 1 :], fillvalue="")
        stored = (np.array([not isinstance(v, str) for v in column]) for column in zip_longest(*values[first - 1 :]))
        columns = [Cells.of(text[1:], mask[1:]) for text, mask in zip(texts, stored, strict=True)]
        return Body(columns, np.arange(first, len(rows)) + 1)

    return Sheet(name, rows[:1100], body)


def _formats(path: Path, title: str) -> Formats:
    with zipfile.ZipFile(path) as archive:
        sheets = ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet")
        sheet = next(s for s in sheets if s.get("name") == title)
        relation = next(value for key, value in sheet.items() if key.endswith("}id"))
        relations = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
        target = next(r.get("Target", "") for r in relations if r.get("Id") == relation)
        xml = archive.read(target[1:] if target.startswith("/") else f"xl/{target}")
        styles = _styles(archive.read("xl/styles.xml")) if "xl/styles.xml" in archive.namelist() else {}
    formats, height, width = Formats(), 0, 0
    for found in CELL.finditer(xml):
        cell = dict(ATTRIBUTE.findall(found[1]))
        if found[1].endswith(b"/") or b"r" not in cell:
            continue
        row, column = _position(cell[b"r"].decode())
        height, width = max(height, row + 1), max(width, column + 1)
        if code := "error" if cell.get(b"t") == b"e" else styles.get(cell.get(b"s", b"0")):
            formats.codes[row, column] = code
    if height * width > limits.SHEET_CELLS:
        raise BrickmarkError(f"A sheet may span at most {limits.SHEET_CELLS:,} cells. Delete any stray far-off cell.")
    return formats


def _styles(xml: bytes) -> dict[bytes, str]:
    root = ElementTree.fromstring(xml)
    codes = BUILT_IN | {f.get("numFmtId", ""): f.get("formatCode", "") for f in root.iterfind("{*}numFmts/{*}numFmt")}
    styles = {}
    for number, style in enumerate(root.iterfind("{*}cellXfs/{*}xf")):
        # A quoted or escaped percent sign is only decoration.
        code = re.sub(r'"[^"]*"|\\.', "", codes.get(style.get("numFmtId", ""), ""))
        if "%" in code or re.fullmatch("00+", code):
            styles[str(number).encode()] = "%" if "%" in code else code
    return styles


def _position(reference: str) -> tuple[int, int]:
    letters = reference.rstrip("0123456789")
    column = 0
    for letter in letters:
        column = column * 26 + ord(letter) - ord("A") + 1
    return int(reference[len(letters) :]) - 1, column - 1
