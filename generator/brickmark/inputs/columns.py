"""One file's columns of text, turned into their declared types. Every faulty cell is reported."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
from numpy.typing import NDArray

from brickmark.core.findings import LISTED_ERRORS, Findings, quote
from brickmark.core.tables import Column, Kind, Table
from brickmark.inputs import numbers
from brickmark.inputs.dates import Written, read_date
from brickmark.inputs.labels import read_label
from brickmark.inputs.sheets import Cells, Mask, Sheet
from brickmark.inputs.sources import SOURCES, Source, unit_of
from brickmark.inputs.spelling import ERROR, is_empty
from brickmark.inputs.units import factor

NUMERIC = (Kind.NUMBER, Kind.PERCENT, Kind.INTEGER)
# Rounding takes off the binary noise that would put 0.57 just under a threshold of 57%.
PERCENT_DIGITS = 12
Typed = tuple["pd.Series[Any]", Mask]


@dataclass
class ColumnReader:
    table: Table
    source: Source
    sheet: Sheet
    cells: dict[str, Cells]
    rows: NDArray[np.intp]
    findings: Findings

    def frame(self) -> pd.DataFrame:
        """Every declared column. A faulty cell comes out missing."""
        columns = {column.name: self._column(column) for column in self.table.columns}
        return pd.DataFrame(columns, index=pd.RangeIndex(len(self.rows)), copy=False)

    def _column(self, column: Column) -> "pd.Series[Any]":
        dtype = {"int64": "float64", "bool": "boolean"}.get(column.dtype, column.dtype)
        if column.name not in self.cells:
            return pd.Series(column.default, index=pd.RangeIndex(len(self.rows)), dtype=dtype)
        read = self._number if column.kind in NUMERIC else self._date if column.kind == Kind.DATE else self._label
        values, empty = read(column)
        if column.default is not None:
            if not column.optional:
                taken = ("no", "yes")[column.default] if isinstance(column.default, bool) else column.default
                self._report(column, empty, f"An empty cell is taken as {taken}.", error=False)
            return values.mask(empty, column.default)
        if not column.optional:
            self._report(column, empty, "A value is needed here. Fill it in, or remove the row.")
        return values

    def _label(self, column: Column) -> Typed:
        texts, at = self.cells[column.name].distinct()
        values: list[str | bool | None] = [None] * len(texts)
        faulty, advice = np.zeros(len(texts), dtype=bool), ""
        for number, text in enumerate(texts):
            try:
                values[number] = read_label(text, column)
            except ValueError as error:
                faulty[number], advice = True, str(error)
        self._report(column, faulty[at], advice)
        empty = (np.array([value is None for value in values], dtype=bool) & ~faulty)[at]
        if column.kind == Kind.FLAG:
            return pd.Series(pd.Series(values, dtype="boolean").array.take(at)), empty
        return pd.Series(pa.array(values, pa.large_string()).take(at), dtype="str"), empty

    def _date(self, column: Column) -> Typed:
        texts, written, at = self._dates[column.name]
        own = {item.evidence for item in written} - {""}
        shown = own or {item.evidence for _, items, _ in self._dates.values() for item in items} - {""}
        order = self.source.dates or (shown.pop() if len(shown) == 1 else "")
        days = np.array([item.under(order) for item in written], dtype="datetime64[us]")
        empty = np.array([is_empty(text) for text in texts], dtype=bool)
        unsettled = np.array([not order and item.day_first != item.month_first for item in written], dtype=bool)
        cause = "mixes day-first and month-first dates" if len(own) > 1 else "could be day-first or month-first"
        advice = f"The column {cause}. Write them as 2025-03-21, or give `dates: day-first` or `dates: month-first`"
        self._report(column, unsettled[at], f"{advice} in {SOURCES}.")
        if not self.source.dates and self._half_converted(column):
            message = (
                "Only days up to the 12th are stored as dates, and later ones as text, so Excel may have swapped their "
                f"day and month. Import them again, or if they are right, give `dates` in {SOURCES}."
            )
            self.findings.error(message, [f"{self.sheet.name}, column {column.name}"])
        faults = np.array([item.fault for item in written])
        faulty = np.isnat(days) & ~empty & ~unsettled
        for fault in sorted(set(faults[faulty])):
            self._report(column, (faulty & (faults == fault))[at], str(fault))
        return pd.Series(np.where(unsettled, np.datetime64("NaT", "us"), days)[at], copy=False), empty[at]

    def _half_converted(self, column: Column) -> bool:
        (_, written, at), stored = self._dates[column.name], self.cells[column.name].stored
        if stored is None or stored.all() or not stored.any():
            return False
        days = [day for number in np.unique(at[stored]) if (day := written[number].day_first)]
        typed = [written[number] for number in np.unique(at[~stored]) if written[number] != Written()]
        swappable = all(day.day <= 12 for day in days) and any(day.day != day.month for day in days)
        return swappable and bool(typed) and all(item.evidence for item in typed)

    def _number(self, column: Column) -> Typed:
        reading, mark = self._numbers[column.name], self._mark(column.name)
        values = reading.under(mark)
        if not mark and reading.point is not reading.comma:
            unsettled = reading.ambiguous | (np.isnan(reading.point) & ~np.isnan(reading.comma))
            cause = "mixes decimal points and commas" if len(reading.evidence) > 1 else "has no clear decimal mark"
            self._report(column, unsettled, f"The column {cause}. Give `decimal: '.'` or `decimal: ','` in {SOURCES}.")
            values = np.where(unsettled, np.nan, values)
        faulty = np.isnan(reading.under(mark) if mark else np.fmax(reading.point, reading.comma)) & ~reading.empty
        if faulty.any():
            broken = self.cells[column.name].equal(ERROR)
            self._report(column, broken, "The formula has an error or no stored result. Mend it and save it in Excel.")
            self._report(column, faulty & ~broken, "Not a number. Write digits only, as in 1234.5.")
        if len(reading.currency_signs) > 1:
            message = "The column holds several currency signs, which are ignored. Check each row's currency."
            self.findings.warn(message, [f"{self.sheet.name}, column {column.name}"])
        values = self._in_own_unit(column, values, reading)
        self._check_range(column, values)
        return pd.Series(values, copy=not values.flags.writeable), reading.empty

    def _in_own_unit(self, column: Column, values: NDArray[np.float64], read: numbers.Reading) -> NDArray[np.float64]:
        own, place = unit_of(self.table, column.name), [f"{self.sheet.name}, column {column.name}"]
        if own != "%":
            self._report(column, read.percent, "This column takes no percent sign or format. Write the plain number.")
        if column.name in self.source.units:
            scaled = values * (factor(self.source.units[column.name], own) or 1)
            return np.where(read.percent, values, np.round(scaled, PERCENT_DIGITS)) if own == "%" else scaled
        if own != "%" or column.name in self.source.constants:
            return values
        settle = f"To settle it, give its `units` as `fraction` or `percent` in {SOURCES}."
        if read.percent.any():
            bare = ~read.percent & (values > 0) & (values <= 1)
            self._report(column, bare, f"Beside cells with a percent sign, this could be a fraction. {settle}")
        elif self._is_fractions(column):
            message = "A percent column lies wholly within 0 to 1, so it is taken as fractions (0.6 is 60%)."
            self.findings.warn(f"{message} {settle}", place)
            return np.round(values * 100, PERCENT_DIGITS)
        elif column.maximum == 100 and self._within_one(column.name):
            self.findings.warn(f"A column in percent lies wholly within 0 to 1; 0.6 is read as 0.6%. {settle}", place)
        return values

    def _is_fractions(self, column: Column) -> bool:
        """A figure in percent that may well be small follows the file's shares of a whole."""
        shares = [name for name in self._numbers if self.table.column(name).kind == Kind.PERCENT]
        shares = [name for name in shares if name not in self.source.constants | self.source.units]
        return self._within_one(column.name) and (column.name in shares or any(map(self._within_one, shares)))

    def _within_one(self, name: str) -> bool:
        values = self._numbers[name].under(self._mark(name))
        return bool((values > 0).any() and not (values > 1).any() and not self._numbers[name].percent.any())

    def _mark(self, name: str) -> str:
        shown = self._numbers[name].evidence or {mark for other in self._numbers.values() for mark in other.evidence}
        return self.source.decimal or ("".join(shown) if len(shown) == 1 else "")

    def _check_range(self, column: Column, values: NDArray[np.float64]) -> None:
        percent = column.kind == Kind.PERCENT
        least = 0 if percent and column.minimum is None else column.minimum
        most = 100 if percent and column.maximum is None else column.maximum
        if least is not None:
            self._report(column, values < least, f"The value must be at least {least:g}. Correct it.")
        if most is not None:
            self._report(column, values > most, f"The value must be at most {most:g}. Correct it.")
        if column.above is not None:
            self._report(column, values <= column.above, f"The value must be above {column.above:g}. Correct it.")
        if column.kind == Kind.INTEGER:
            self._report(column, (values % 1 > 0) | (abs(values) > 2**53), "A whole number is needed. Correct it.")

    @cached_property
    def _dates(self) -> dict[str, tuple[list[str], list[Written], NDArray[np.intp]]]:
        dates = {}
        for name, cells in self.cells.items():
            if self.table.column(name).kind == Kind.DATE:
                texts, at = cells.distinct()
                dates[name] = texts, [read_date(text, self.source.periods.get(name)) for text in texts], at
        return dates

    @cached_property
    def _numbers(self) -> dict[str, numbers.Reading]:
        cells = {name: cells for name, cells in self.cells.items() if self.table.column(name).kind in NUMERIC}
        stored = all(c.stored is not None and c.stored.all() for c in cells.values())
        if stored or self.source.decimal == "." or (self.sheet.comma_separated and not self.source.decimal):
            plain = {name: numbers.read_plain(column) for name, column in cells.items()}
            written = {name: numbers.read_written(cells[name]) for name, found in plain.items() if found is None}
            if not any("," in reading.evidence or reading.ambiguous.any() for reading in written.values()):
                return {name: found or written[name] for name, found in plain.items()}
        return {name: numbers.read_written(column) for name, column in cells.items()}

    def _report(self, column: Column, faulty: Mask, message: str, *, error: bool = True) -> None:
        if not faulty.any():
            return
        at, cells = np.flatnonzero(faulty), self.cells[column.name]
        places = [
            f"{self.sheet.name}, row {self.rows[i]}, column {column.name}: {quote(cells.cell(int(i)) or None)}"
            for i in at[:LISTED_ERRORS]
        ]
        (self.findings.error if error else self.findings.warn)(message, places, len(at))
