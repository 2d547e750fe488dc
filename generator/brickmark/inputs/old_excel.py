"""The number formats and error cells of an Excel 97-2003 workbook, which Calamine does not pass on."""

import io
from collections.abc import Iterator

import xlrd

MAGIC = b"\xd0\xcf\x11\xe0"
NOT_AVAILABLE = 0x2A


def cell_formats(content: bytes, title: str) -> Iterator[tuple[int, int, str]]:
    """The row, column and format of each number on the sheet. An error cell gives its text."""
    try:
        book = xlrd.open_workbook(file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
        sheet = book.sheet_by_name(title)
    except (xlrd.XLRDError, xlrd.compdoc.CompDocError) as error:
        raise ValueError(error) from error
    for row, cells in enumerate(sheet.get_rows()):
        for column, cell in enumerate(cells):
            if cell.ctype == xlrd.XL_CELL_ERROR:
                yield row, column, "#N/A" if cell.value == NOT_AVAILABLE else "#ERROR!"
            elif cell.ctype == xlrd.XL_CELL_NUMBER:
                yield row, column, book.format_map[book.xf_list[cell.xf_index].format_key].format_str or ""
