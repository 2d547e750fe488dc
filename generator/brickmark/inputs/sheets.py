"""A file's cells as text, whatever its format."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq
from numpy.typing import NDArray

from brickmark.core.findings import BrickmarkError
from brickmark.inputs import limits
from brickmark.inputs.spelling import PADDING

Mask = NDArray[np.bool_]


@dataclass(frozen=True)
class Cells:
    """One column."""

    # Text, plain or dictionary-encoded. Large files keep numbers and dates as they are, which is far quicker.
    data: pa.ChunkedArray
    # Cells that the file stores as numbers or dates, whose meaning is therefore known.
    stored: Mask | None = None

    @staticmethod
    def of(texts: Sequence[str], stored: Mask | None = None) -> "Cells":
        return Cells(pa.chunked_array([pa.array(texts, pa.string())]), stored)

    @property
    def holds_numbers(self) -> bool:
        return bool(pa.types.is_float64(self.data.type) or pa.types.is_integer(self.data.type))

    @cached_property
    def text(self) -> pa.ChunkedArray:
        return self.data.cast(pa.string()).fill_null("")

    def cell(self, at: int) -> str:
        return str(Cells(self.data.slice(at, 1)).text[0].as_py())

    def take(self, at: NDArray[np.intp]) -> "Cells":
        return Cells(self.data.take(at), None if self.stored is None else self.stored[at])

    def distinct(self) -> tuple[list[str], NDArray[np.intp]]:
        """The different texts, and which of them each cell holds."""
        texts, at = self.coded
        return texts.to_pylist(), at

    @cached_property
    def coded(self) -> tuple[pa.Array, NDArray[np.intp]]:
        coded = pc.dictionary_encode(self.data, null_encoding="encode").combine_chunks()
        texts, at = coded.dictionary.cast(pa.string()).fill_null(""), coded.indices.to_numpy().astype(np.intp)
        # A dictionary outlives the rows that were dropped.
        used = np.bincount(at, minlength=len(texts)) > 0
        return (texts, at) if used.all() else (texts.filter(used), (np.cumsum(used) - 1)[at])

    def equal(self, text: str) -> Mask:
        """The cells that hold this, with or without spaces round it."""
        if self.holds_numbers:
            return np.asarray(self.data.is_null().to_numpy() & (not text))
        texts, at = self.coded
        found = pc.equal(pc.utf8_trim(texts, PADDING), text.strip(PADDING)).to_numpy(zero_copy_only=False)
        return np.asarray(found[at] if found.any() else np.zeros(len(at), dtype=bool))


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

    def without(self, rows: Mask) -> "Body":
        return self.take(np.flatnonzero(~rows)) if rows.any() else self

    def row(self, at: int) -> list[str]:
        return [column.cell(at).strip(PADDING) for column in self.columns]

    def holding(self, row: Sequence[str]) -> Mask:
        """The rows that begin with these cells."""
        same = np.ones(len(self.numbers), dtype=bool)
        for column, text in zip(self.columns, row, strict=False):
            if same.any():
                same &= column.equal(text)
        return same

    def blank(self) -> Mask:
        return self.holding([""] * len(self.columns))


@dataclass(frozen=True)
class Sheet:
    name: str
    # The first rows, in which to look for the header.
    head: list[list[str]]
    # The rows from this position on, given the columns that may be parsed as plain numbers.
    body: Callable[[int, set[int]], Body]
    # In a comma-separated file, a point is the decimal mark unless its numbers show otherwise.
    comma_separated: bool = False


def open_parquet(path: Path, name: str) -> Sheet:
    try:
        file = pq.ParquetFile(path)
        if file.metadata.num_rows * file.metadata.num_columns > limits.PARQUET_CELLS:
            raise BrickmarkError(f"A Parquet file may hold at most {limits.PARQUET_CELLS:,} cells. Split it.")
        table = file.read()
        flat = [at for at, field in enumerate(table.schema) if not pa.types.is_nested(field.type)]
        columns = [_parquet_cells(table.column(at)) for at in flat]
    except (pa.ArrowException, OSError, ValueError) as error:
        raise BrickmarkError("The file is damaged, or is not Parquet. Export it again.") from error
    names = [table.column_names[at] for at in flat]
    return Sheet(name, [names], lambda *_: Body(columns, np.arange(1, len(table) + 1)))


def _parquet_cells(column: pa.ChunkedArray) -> Cells:
    kind = column.type
    if pa.types.is_floating(kind):
        column = pc.if_else(pc.is_nan(column), None, column)
    kept = pa.types.is_float64(kind) or pa.types.is_integer(kind) or pa.types.is_temporal(kind)
    stored = kept or pa.types.is_floating(kind) or pa.types.is_decimal(kind)
    return Cells(column if kept else Cells(column).text, np.full(len(column), stored))
