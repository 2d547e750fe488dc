"""One file's cells under the table's column names, and the means to report a fault in them."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from brickmark.core.findings import LISTED_ERRORS, Findings, quote
from brickmark.core.tables import Column, Table
from brickmark.inputs.sheets import Cells, Mask, Sheet
from brickmark.inputs.sources import Source

Typed = tuple["pd.Series[Any]", Mask]


@dataclass(frozen=True)
class FileCells:
    table: Table
    source: Source
    sheet: Sheet
    cells: dict[str, Cells]
    rows: NDArray[np.intp]
    findings: Findings

    def report(self, column: Column, faulty: Mask, message: str, *, error: bool = True) -> None:
        if not faulty.any():
            return
        at, cells = np.flatnonzero(faulty), self.cells[column.name]
        places = [
            f"{self.sheet.name}, row {self.rows[i]}, column {column.name}: {quote(cells.cell(int(i)) or None)}"
            for i in at[:LISTED_ERRORS]
        ]
        (self.findings.error if error else self.findings.warn)(message, places, len(at))
