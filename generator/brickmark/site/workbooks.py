"""Tables as an Excel workbook. No text can turn into a formula.

XlsxWriter takes several microseconds a cell, and a large site has millions. So it writes the frame of each sheet and
each distinct text, with all the escaping that needs, and the rows are then filled in a column at a time.
"""

import io
import re
from collections.abc import Iterator, Mapping
from datetime import datetime
from typing import Any
from zipfile import ZipFile

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
import xlsxwriter
from xlsxwriter.utility import xl_col_to_name, xl_range

from brickmark.core.tables import Result
from brickmark.inputs.dates import EXCEL_EPOCH

EXCEL_ROWS = 1_048_576
ROWS_AT_ONCE = 50_000


def new_workbook(sink: io.BytesIO) -> Any:
    book = xlsxwriter.Workbook(sink, {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False})
    # A fixed date gives the same bytes every time.
    book.set_properties({"created": datetime(2000, 1, 1)})
    return book


def workbook_bytes(sheets: Mapping[Result, pd.DataFrame], about: list[str]) -> bytes:
    frame, sink, unfilled = io.BytesIO(), io.BytesIO(), {}
    with new_workbook(frame) as book:
        bold, day = book.add_format({"bold": True}), book.add_format({"num_format": "yyyy-mm-dd"})
        cover = book.add_worksheet("About")
        cover.write_column(0, 0, [*about, "", *(f"{result.name}: {result.doc}" for result in sheets)])
        for result, rows in sheets.items():
            sheet = book.add_worksheet(result.name[:31])
            if len(rows) >= EXCEL_ROWS:
                sheet.write_string(0, 0, "This table has more rows than Excel holds. Use its CSV file.")
            else:
                _write_frame(sheet, rows[result.names], bold, day)
                unfilled[f"xl/worksheets/sheet{sheet.index + 1}.xml"] = rows[result.names]
    with ZipFile(frame) as source, ZipFile(sink, "w") as target:
        for part in source.infolist():
            xml = source.read(part)
            if part.filename in unfilled:
                xml = "".join(_filled(xml.decode(), unfilled[part.filename], day.xf_index)).encode()
            target.writestr(part, xml, compresslevel=3)
    return sink.getvalue()


def _write_frame(sheet: Any, rows: pd.DataFrame, bold: Any, day: Any) -> None:
    """The headings, and under each heading of text its distinct values."""
    sheet.freeze_panes(1, 0)
    sheet.write_row(0, 0, list(rows), bold)
    for at, (name, values) in enumerate(rows.items()):
        sheet.set_column(at, at, max(12, len(str(name)) + 2), day if values.dtype.kind == "M" else None)
        for row, text in enumerate(pd.factorize(values)[1] if values.dtype.kind == "O" else (), 1):
            sheet.write_string(row, at, text)


def _filled(frame: str, rows: pd.DataFrame, date_style: int) -> Iterator[str]:
    head, texts = frame.split("</row>", 1)
    yield re.sub(r'(?<=<dimension ref=")[^"]*', xl_range(0, 0, len(rows), rows.shape[1] - 1), head) + "</row>"
    columns = {}
    for at, (_, values) in enumerate(rows.items()):
        letter = xl_col_to_name(at)
        shared = re.findall(rf'<c r="{letter}\d+" t="s"><v>(\d+)', texts)
        columns[letter] = _cell_values(values, shared, date_style)
    for start in range(0, len(rows), ROWS_AT_ONCE):
        numbers = pa.array(np.arange(start, min(start + ROWS_AT_ONCE, len(rows))) + 2).cast(pa.string())
        cells = [
            _joined(f'<c r="{letter}', numbers, f'"{kind}><v>', values.slice(start, len(numbers)), "</v></c>")
            for letter, (kind, values) in columns.items()
        ]
        yield from _joined('<row r="', numbers, '">', *(c.fill_null("") for c in cells), "</row>").to_pylist()
    yield texts[texts.index("</sheetData>") :]


def _cell_values(values: "pd.Series[Any]", shared: list[str], date_style: int) -> tuple[str, pa.Array]:
    """The attributes of a column's cells, and their values. A text is stored as its number in `shared`."""
    kind = values.dtype.kind
    if kind == "O":
        codes = pd.factorize(values)[0]
        return ' t="s"', pa.array(shared, pa.string()).take(pa.array(codes, mask=codes < 0))
    numbers = ((values - pd.Timestamp(EXCEL_EPOCH)).dt.days if kind == "M" else values).to_numpy(float, na_value=np.nan)
    attributes = {"M": f' s="{date_style}"', "b": ' t="b"'}.get(kind, "")
    return attributes, pa.array(numbers, mask=~np.isfinite(numbers)).cast(pa.string())


def _joined(*parts: str | pa.Array) -> pa.Array:
    """Null where any part is."""
    return pc.binary_join_element_wise(*parts, "")
