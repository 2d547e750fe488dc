"""One file's columns of text, turned into their declared types. Every faulty cell is reported."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
from numpy.typing import NDArray

from brickmark.core.tables import Column, Kind
from brickmark.inputs.amounts import NUMERIC, AmountReader
from brickmark.inputs.dates import Written, read_date
from brickmark.inputs.file_cells import FileCells, Typed
from brickmark.inputs.labels import label_reader
from brickmark.inputs.sources import SOURCES
from brickmark.inputs.spelling import is_empty


@dataclass
class ColumnReader:
    file: FileCells

    def frame(self) -> pd.DataFrame:
        """Every declared column. A faulty cell comes out missing."""
        columns = {column.name: self._column(column) for column in self.file.table.columns}
        return pd.DataFrame(columns, index=pd.RangeIndex(len(self.file.rows)), copy=False)

    def _column(self, column: Column) -> "pd.Series[Any]":
        dtype = {"int64": "float64", "bool": "boolean"}.get(column.dtype, column.dtype)
        if column.name not in self.file.cells:
            return pd.Series(column.default, index=pd.RangeIndex(len(self.file.rows)), dtype=dtype)
        read = self._amounts.read if column.kind in NUMERIC else self._date if column.kind == Kind.DATE else self._label
        values, empty = read(column)
        if column.default is not None:
            if not column.optional:
                taken = ("no", "yes")[column.default] if isinstance(column.default, bool) else column.default
                self.file.report(column, empty, f"An empty cell is taken as {taken}.", error=False)
            return values.mask(empty, column.default)
        if not column.optional:
            self.file.report(column, empty, "A value is needed here. Fill it in, or remove the row.")
        return values

    def _label(self, column: Column) -> Typed:
        texts, at = self.file.cells[column.name].distinct()
        values: list[str | bool | None] = [None] * len(texts)
        read, faulty, advice = label_reader(column), np.zeros(len(texts), dtype=bool), ""
        for number, text in enumerate(texts):
            try:
                values[number] = read(text)
            except ValueError as error:
                faulty[number], advice = True, str(error)
        self.file.report(column, faulty[at], advice)
        empty = (np.array([value is None for value in values], dtype=bool) & ~faulty)[at]
        if column.kind == Kind.FLAG:
            return pd.Series(pd.Series(values, dtype="boolean").array.take(at)), empty
        return pd.Series(pa.array(values, pa.large_string()).take(at), dtype="str"), empty

    def _date(self, column: Column) -> Typed:
        texts, written, at = self._dates[column.name]
        own = {item.evidence for item in written} - {""}
        shown = own or {item.evidence for _, items, _ in self._dates.values() for item in items} - {""}
        order = self.file.source.dates or (shown.pop() if len(shown) == 1 else "")
        days = np.array([item.under(order) for item in written], dtype="datetime64[us]")
        empty = np.array([is_empty(text) for text in texts], dtype=bool)
        unsettled = np.array([not order and item.day_first != item.month_first for item in written], dtype=bool)
        cause = "mixes day-first and month-first dates" if len(own) > 1 else "could be day-first or month-first"
        advice = f"The column {cause}. Write them as 2025-03-21, or give `dates: day-first` or `dates: month-first`"
        self.file.report(column, unsettled[at], f"{advice} in {SOURCES}.")
        if not self.file.source.dates and self._half_converted(column):
            message = (
                "Only days up to the 12th are stored as dates, and later ones as text, so Excel may have swapped their "
                f"day and month. Import them again, or if they are right, give `dates` in {SOURCES}."
            )
            self.file.findings.error(message, [f"{self.file.sheet.name}, column {column.name}"])
        faults = np.array([item.fault for item in written])
        faulty = np.isnat(days) & ~empty & ~unsettled
        for fault in sorted(set(faults[faulty])):
            self.file.report(column, (faulty & (faults == fault))[at], str(fault))
        return pd.Series(np.where(unsettled, np.datetime64("NaT", "us"), days)[at], copy=False), empty[at]

    def _half_converted(self, column: Column) -> bool:
        (_, written, at), stored = self._dates[column.name], self.file.cells[column.name].stored
        if stored is None or stored.all() or not stored.any():
            return False
        days = [day for number in np.unique(at[stored]) if (day := written[number].day_first)]
        typed = [written[number] for number in np.unique(at[~stored]) if written[number] != Written()]
        swappable = all(day.day <= 12 for day in days) and any(day.day != day.month for day in days)
        return swappable and bool(typed) and all(item.evidence for item in typed)

    @cached_property
    def _dates(self) -> dict[str, tuple[list[str], list[Written], NDArray[np.intp]]]:
        dates = {}
        for name, cells in self.file.cells.items():
            if self.file.table.column(name).kind == Kind.DATE:
                texts, at = cells.distinct()
                dates[name] = texts, [read_date(text, self.file.source.periods.get(name)) for text in texts], at
        return dates

    @cached_property
    def _amounts(self) -> AmountReader:
        return AmountReader(self.file)
