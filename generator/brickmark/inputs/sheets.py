"""A file's cells as text, whatever its format."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq
from numpy.typing import NDArray

from brickmark.core.findings import BrickmarkError
from brickmark.inputs import limits

Mask = NDArray[np.bool_]


@dataclass(frozen=True)
class Cells:
    """One column."""

    text: pa.ChunkedArray
    # Cells that the file stores as numbers, whose decimal mark is therefore known.
    stored: Mask | None = None

    @staticmethod
    def of(texts: Sequence[str], stored: Mask | None = None) -> "Cells":
        return Cells(pa.chunked_array([pa.array(texts, pa.string())]), stored)

    def take(self, at: NDArray[np.intp]) -> "Cells":
        return Cells(self.text.take(at), None if self.stored is None else self.stored[at])

    def distinct(self) -> tuple[list[str], NDArray[np.intp]]:
        """The different texts, and which of them each cell holds."""
        texts = pc.unique(self.text)
        return texts.to_pylist(), pc.index_in(self.text, texts).to_numpy().astype(np.intp)


@dataclass(frozen=True)
class Body:
    """The rows below the header."""

    columns: list[Cells]
    # Each row's number, as a spreadsheet shows it.
    numbers: NDArray[np.intp]
    # How many cells each row had, where a text file's rows differ in that.
    widths: NDArray[np.intp] | None = None

    def take(self, at: NDArray[np.intp]) -> "Body":
        if len(at) == len(self.numbers):
            return self
        widths = None if self.widths is None else self.widths[at]
        return replace(self, columns=[c.take(at) for c in self.columns], numbers=self.numbers[at], widths=widths)

    def row(self, at: int) -> list[str]:
        return [column.text[at].as_py().strip() for column in self.columns]


@dataclass(frozen=True)
class Sheet:
    name: str
    # The first rows, in which to look for the header.
    head: list[list[str]]
    # The rows from this position on.
    body: Callable[[int], Body]
    # In a comma-separated file, a point is the decimal mark unless its numbers show otherwise.
    comma_separated: bool = False


def open_parquet(path: Path, name: str) -> Sheet:
    try:
        file = pq.ParquetFile(path)
        if file.metadata.num_rows * file.metadata.num_columns > limits.PARQUET_CELLS:
            raise BrickmarkError(f"A Parquet file may hold at most {limits.PARQUET_CELLS:,} cells. Split it.")
        table = file.read()
        flat = [field.name for field in table.schema if not pa.types.is_nested(field.type)]
        columns = [_parquet_cells(table[column]) for column in flat]
    except (pa.ArrowException, OSError) as error:
        raise BrickmarkError("The file is damaged, or is not Parquet. Export it again.") from error
    return Sheet(name, [flat], lambda _: Body(columns, np.arange(1, len(table) + 1)))


def _parquet_cells(column: pa.ChunkedArray) -> Cells:
    numeric = pa.types.is_floating(column.type) or pa.types.is_decimal(column.type)
    return Cells(column.cast(pa.string()).fill_null(""), np.full(len(column), numeric))
