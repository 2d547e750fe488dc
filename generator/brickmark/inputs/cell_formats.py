"""What a workbook's cell means beyond its value: percent formats, zero-padded ids and errors. Calamine drops these."""

import re
import zipfile
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path
from xml.etree import ElementTree

from brickmark.core.findings import BrickmarkError
from brickmark.inputs import limits, old_excel
from brickmark.inputs.spelling import ERROR

BUILT_IN = {9: "0%", 10: "0.00%"}
ROW_OR_CELL = re.compile(rb"<(?:\w+:)?(?:row\b([^>]*)>|c\b([^>]*?)(?:/>|>(.*?)</(?:\w+:)?c>))", re.DOTALL)
ATTRIBUTE = re.compile(rb"""\b([rst])=["']([^"']*)""")
FORMULA, VALUE = re.compile(rb"<(?:\w+:)?f\b"), re.compile(rb"<(?:\w+:)?v>[^<]")


def cell_formats(path: Path, sheet: int, title: str) -> dict[tuple[int, int], str]:
    """By row and column: `%`, a run of zeros, or an error's text."""
    with path.open("rb") as file:
        old = file.read(4) == old_excel.MAGIC
    cells = old_excel.cell_formats(path.read_bytes(), title) if old else _xlsx_formats(path, sheet)
    formats, height, width = {}, 0, 0
    for row, column, code in cells:
        height, width = max(height, row + 1), max(width, column + 1)
        if meaning := _meaning(code):
            formats[row, column] = meaning
    if height * width > limits.SHEET_CELLS:
        raise BrickmarkError(f"A sheet may span at most {limits.SHEET_CELLS:,} cells. Delete any stray far-off cell.")
    return formats


@lru_cache(maxsize=1000)
def _meaning(code: str) -> str:
    # A quoted or escaped percent sign is only decoration, and one after `_` only leaves room for it.
    code = re.sub(r'"[^"]*"|[\\_*].|\[[^]]*]', "", code)
    return "%" if "%" in code else code if code in (ERROR, "#N/A") or re.fullmatch("00+", code) else ""


def _xlsx_formats(path: Path, position: int) -> Iterator[tuple[int, int, str]]:
    with zipfile.ZipFile(path) as archive:
        sheet = ElementTree.fromstring(archive.read("xl/workbook.xml")).findall(".//{*}sheet")[position]
        relation = next(value for key, value in sheet.items() if key.endswith("}id"))
        relations = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
        target = {r.get("Id"): r.get("Target", "") for r in relations}[relation]
        xml = archive.read(target[1:] if target.startswith("/") else f"xl/{target}")
        styles = _styles(archive.read("xl/styles.xml")) if "xl/styles.xml" in archive.namelist() else {}
    row = column = -1
    for found in ROW_OR_CELL.finditer(xml):
        given, inside = dict(ATTRIBUTE.findall(found[1] or found[2] or b"")), found[3]
        # A row or cell without a reference follows the one before it.
        if found[1] is not None:
            row, column = int(given.get(b"r", row + 2)) - 1, -1
            continue
        row, column = _position(given[b"r"]) if b"r" in given else (row, column + 1)
        if not inside:
            continue
        if given.get(b"t") == b"e":
            yield row, column, "#N/A" if b">#N/A<" in inside else ERROR
        elif FORMULA.match(inside) and not VALUE.search(inside) and given.get(b"t") != b"str":
            # A program wrote the formula, and no spreadsheet has yet worked it out.
            yield row, column, ERROR
        else:
            yield row, column, styles.get(given.get(b"s", b"0"), "")


def _styles(xml: bytes) -> dict[bytes, str]:
    root = ElementTree.fromstring(xml)
    own = {int(f.get("numFmtId", 0)): f.get("formatCode", "") for f in root.iterfind("{*}numFmts/{*}numFmt")}
    codes, styles = BUILT_IN | own, root.iterfind("{*}cellXfs/{*}xf")
    return {b"%d" % at: codes.get(int(style.get("numFmtId", 0)), "") for at, style in enumerate(styles)}


def _position(reference: bytes) -> tuple[int, int]:
    letters = reference.rstrip(b"0123456789")
    column = 0
    for letter in letters:
        column = column * 26 + letter - ord("A") + 1
    return int(reference[len(letters) :]) - 1, column - 1
