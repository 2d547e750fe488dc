"""A file's columns of numbers, which settle each other's decimal mark, in the table's units and ranges."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from brickmark.core.tables import Column, Kind
from brickmark.inputs import numbers
from brickmark.inputs.file_cells import FileCells, Typed
from brickmark.inputs.sources import SOURCES, unit_of
from brickmark.inputs.spelling import ERROR
from brickmark.inputs.units import factor

NUMERIC = (Kind.NUMBER, Kind.PERCENT, Kind.INTEGER)
# Rounding takes off the binary noise that would put 0.57 just under a threshold of 57%.
PERCENT_DIGITS = 12


@dataclass
class AmountReader:
    file: FileCells

    def read(self, column: Column) -> Typed:
        reading, mark = self._numbers[column.name], self._mark(column.name)
        values = reading.under(mark)
        if not mark and reading.point is not reading.comma:
            unsettled = reading.ambiguous | (np.isnan(reading.point) & ~np.isnan(reading.comma))
            cause = "mixes decimal points and commas" if len(reading.evidence) > 1 else "has no clear decimal mark"
            self.file.report(
                column, unsettled, f"The column {cause}. Give `decimal: '.'` or `decimal: ','` in {SOURCES}."
            )
            values = np.where(unsettled, np.nan, values)
        faulty = np.isnan(reading.under(mark) if mark else np.fmax(reading.point, reading.comma)) & ~reading.empty
        if faulty.any():
            broken = self.file.cells[column.name].equal(ERROR)
            self.file.report(
                column, broken, "The formula has an error or no stored result. Mend it and save it in Excel."
            )
            self.file.report(column, faulty & ~broken, "Not a number. Write digits only, as in 1234.5.")
        if len(reading.currency_signs) > 1:
            message = "The column holds several currency signs, which are ignored. Check each row's currency."
            self.file.findings.warn(message, [f"{self.file.sheet.name}, column {column.name}"])
        values = self._in_own_unit(column, values, reading)
        self._check_range(column, values)
        return pd.Series(values, copy=not values.flags.writeable), reading.empty

    def _in_own_unit(self, column: Column, values: NDArray[np.float64], read: numbers.Reading) -> NDArray[np.float64]:
        own, place = unit_of(self.file.table, column.name), [f"{self.file.sheet.name}, column {column.name}"]
        if own != "%":
            self.file.report(
                column, read.percent, "This column takes no percent sign or format. Write the plain number."
            )
        if column.name in self.file.source.units:
            scaled = values * (factor(self.file.source.units[column.name], own) or 1)
            return np.where(read.percent, values, np.round(scaled, PERCENT_DIGITS)) if own == "%" else scaled
        if own != "%" or column.name in self.file.source.constants:
            return values
        settle = f"To settle it, give its `units` as `fraction` or `percent` in {SOURCES}."
        if read.percent.any():
            bare = ~read.percent & (values > 0) & (values <= 1)
            self.file.report(column, bare, f"Beside cells with a percent sign, this could be a fraction. {settle}")
        elif self._is_fractions(column):
            message = "A percent column lies wholly within 0 to 1, so it is taken as fractions (0.6 is 60%)."
            self.file.findings.warn(f"{message} {settle}", place)
            return np.round(values * 100, PERCENT_DIGITS)
        elif column.maximum == 100 and self._within_one(column.name):
            self.file.findings.warn(
                f"A column in percent lies wholly within 0 to 1; 0.6 is read as 0.6%. {settle}", place
            )
        return values

    def _is_fractions(self, column: Column) -> bool:
        """A figure in percent that may well be small follows the file's shares of a whole."""
        shares = [name for name in self._numbers if self.file.table.column(name).kind == Kind.PERCENT]
        shares = [name for name in shares if name not in self.file.source.constants | self.file.source.units]
        return self._within_one(column.name) and (column.name in shares or any(map(self._within_one, shares)))

    def _within_one(self, name: str) -> bool:
        values = self._numbers[name].under(self._mark(name))
        return bool((values > 0).any() and not (values > 1).any() and not self._numbers[name].percent.any())

    def _mark(self, name: str) -> str:
        shown = self._numbers[name].evidence or {mark for other in self._numbers.values() for mark in other.evidence}
        return self.file.source.decimal or ("".join(shown) if len(shown) == 1 else "")

    def _check_range(self, column: Column, values: NDArray[np.float64]) -> None:
        percent = column.kind == Kind.PERCENT
        least = 0 if percent and column.minimum is None else column.minimum
        most = 100 if percent and column.maximum is None else column.maximum
        if least is not None:
            self.file.report(column, values < least, f"The value must be at least {least:g}. Correct it.")
        if most is not None:
            self.file.report(column, values > most, f"The value must be at most {most:g}. Correct it.")
        if column.above is not None:
            self.file.report(column, values <= column.above, f"The value must be above {column.above:g}. Correct it.")
        if column.kind == Kind.INTEGER:
            self.file.report(column, (values % 1 > 0) | (abs(values) > 2**53), "A whole number is needed. Correct it.")

    @cached_property
    def _numbers(self) -> dict[str, numbers.Reading]:
        cells = {name: cells for name, cells in self.file.cells.items() if self.file.table.column(name).kind in NUMERIC}
        stored = all(c.stored is not None and c.stored.all() for c in cells.values())
        if (
            stored
            or self.file.source.decimal == "."
            or (self.file.sheet.comma_separated and not self.file.source.decimal)
        ):
            plain = {name: numbers.read_plain(column) for name, column in cells.items()}
            written = {name: numbers.read_written(cells[name]) for name, found in plain.items() if found is None}
            if not any("," in reading.evidence or reading.ambiguous.any() for reading in written.values()):
                return {name: found or written[name] for name, found in plain.items()}
        return {name: numbers.read_written(column) for name, column in cells.items()}
