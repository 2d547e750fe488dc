"""Tables as CSV and Excel. No text can turn into a formula."""

import io
from collections.abc import Mapping
from datetime import datetime
from typing import Any

import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv
import xlsxwriter

from brickmark.core.tables import Result
from brickmark.core.views import Rows

# A spreadsheet runs a CSV cell that starts so. An apostrophe in front is the accepted guard.
FORMULA = r"^([=+@\t\r]|-.*[^0-9.])"
EXCEL_ROWS = 1_048_576


def csv_bytes(rows: Rows) -> bytes:
    """ISO dates, `true` and `false`, and empty cells for missing values."""
    table = pa.table({str(name): _csv_column(rows[str(name)]) for name in rows})
    sink = pa.BufferOutputStream()
    try:
        pyarrow.csv.write_csv(table, sink, pyarrow.csv.WriteOptions(quoting_style="none", quoting_header="none"))
    except pa.ArrowInvalid:
        # Some text holds a comma, a quote or a line break.
        sink = pa.BufferOutputStream()
        pyarrow.csv.write_csv(table, sink, pyarrow.csv.WriteOptions(quoting_header="none"))
    return bytes(sink.getvalue())


def workbook_bytes(sheets: Mapping[Result, pd.DataFrame], about: list[str]) -> bytes:
    sink = io.BytesIO()
    with new_workbook(sink) as book:
        bold, day = book.add_format({"bold": True}), book.add_format({"num_format": "yyyy-mm-dd"})
        cover = book.add_worksheet("About")
        cover.write_column(0, 0, [*about, "", *(f"{result.name}: {result.doc}" for result in sheets)])
        for result, rows in sheets.items():
            sheet = book.add_worksheet(result.name[:31])
            sheet.freeze_panes(1, 0)
            if len(rows) >= EXCEL_ROWS:
                sheet.write_string(0, 0, "This table has more rows than Excel holds. Use its CSV file.")
                continue
            sheet.write_row(0, 0, result.names, bold)
            for at, name in enumerate(result.names):
                _write_column(sheet, at, rows[name], day)
    return sink.getvalue()


def new_workbook(sink: io.BytesIO) -> Any:
    book = xlsxwriter.Workbook(sink, {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False})
    # A fixed date gives the same bytes every time.
    book.set_properties({"created": datetime(2000, 1, 1)})
    return book


def _write_column(sheet: Any, at: int, values: "pd.Series[Any]", day: Any) -> None:
    kind = values.dtype.kind
    sheet.set_column(at, at, max(12, len(str(values.name)) + 2), day if kind == "M" else None)
    values = values.reset_index(drop=True).dropna()
    if kind == "M":
        values = (values - pd.Timestamp("1899-12-30")).dt.days
    write = sheet.write_boolean if kind == "b" else sheet.write_number if kind in "Mfiu" else sheet.write_string
    for row, value in zip(values.index.tolist(), values.tolist(), strict=True):
        write(row + 1, at, value)


def _csv_column(values: Any) -> pa.Array:
    try:
        column = pa.array(values, from_pandas=True)
    except (pa.ArrowInvalid, pa.ArrowTypeError):
        column = pa.array([None if pd.isna(value) else str(value) for value in values], pa.string())
    if pa.types.is_dictionary(column.type):
        column = column.cast(column.type.value_type)
    if pa.types.is_timestamp(column.type):
        return column.cast(pa.date32())
    is_text = pa.types.is_string(column.type) or pa.types.is_large_string(column.type)
    if is_text and pc.any(pc.match_substring_regex(pc.unique(column), FORMULA)).as_py():
        return pc.replace_substring_regex(column, FORMULA, r"'\1")
    return column
