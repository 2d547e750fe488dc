"""Limits well above real use. Past them a file is refused at once, before it can exhaust the machine."""

from datetime import date

FILE_BYTES = 2_000_000_000
UNPACKED_WORKBOOK_BYTES = 500_000_000
SHEET_CELLS = 50_000_000
PARQUET_CELLS = 500_000_000
FIRST_DATE = date(1900, 1, 1)
LAST_DATE = date(2199, 12, 31)
YAML_BYTES = 2_000_000
YAML_DEPTH = 20
# Counted with aliases expanded.
YAML_VALUES = 200_000
# The header must be within these rows, unless `header_row` says where it is.
HEAD_ROWS = 60
