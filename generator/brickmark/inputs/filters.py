"""The rows that a recipe's `where` keeps. It compares by value, and guesses no more than the reading of a column."""

import re

import numpy as np
from numpy.typing import NDArray

from brickmark.core.findings import BrickmarkError, quote
from brickmark.inputs.dates import read_date
from brickmark.inputs.headers import Header
from brickmark.inputs.numbers import read_written
from brickmark.inputs.sheets import Body, Cells, Mask, Sheet
from brickmark.inputs.sources import SOURCES, Condition, Source
from brickmark.inputs.spelling import NO_TEXT, NO_VALUE, loose


def filter_rows(body: Body, header: Header, sheet: Sheet, source: Source) -> Body:
    for name, condition in source.where.items():
        if len(found := header.find(name)) != 1:
            problem = "two columns" if found else "no column"
            raise BrickmarkError(f"The file has {problem} {name!r}, which `where` names in {SOURCES}.")
        cells = body.columns[found[0]]
        reading = read_written(cells)
        shown = "".join(reading.evidence) if len(reading.evidence) == 1 else "." if sheet.comma_separated else ""
        marks = source.decimal or shown or ".,"
        kept = [_matches(cells, reading.under(mark), condition) for mark in marks]
        if condition.min or condition.max:
            kept = [
                keep & _within(body, found[0], reading.under(mark), condition, source)
                for keep, mark in zip(kept, marks, strict=True)
            ]
        if (kept[0] != kept[-1]).any():
            raise BrickmarkError(f"`where` depends on the decimal mark of {name!r}. Give `decimal` in {SOURCES}.")
        body = body.take(np.flatnonzero(kept[0]))
    return body


def _matches(cells: Cells, amounts: NDArray[np.float64], condition: Condition) -> Mask:
    texts, at = cells.distinct()
    words = np.array(["" if loose(text) in NO_TEXT else loose(text) for text in texts], dtype=object)
    # 0 and 0.0 are one number, but 7 and 007 are two ids.
    padded = np.array([_is_padded(text) for text in texts], dtype=bool)[at]

    def among(values: list[str]) -> Mask:
        spelled = ["" if loose(value) in NO_TEXT else loose(value) for value in values]
        wanted = read_written(Cells.of([value for value in values if not _is_padded(value)])).point
        return np.asarray(np.isin(words, spelled)[at] | (np.isin(amounts, wanted) & ~padded))

    return ~among(condition.none_of) & (True if condition.one_of is None else among(condition.one_of))


def _is_padded(text: str) -> bool:
    return bool(re.match(r"\s*0\d", text))


def _within(body: Body, column: int, amounts: NDArray[np.float64], condition: Condition, source: Source) -> Mask:
    texts, at = body.columns[column].distinct()
    keep = np.array([loose(text) not in NO_VALUE for text in texts], dtype=bool)[at]
    for bound, sign in ((condition.min, 1), (condition.max, -1)):
        if bound is None:
            continue
        distance = _days_past(texts, bound, source)[at] if bound.count("-") == 2 else amounts - float(bound)
        if len(odd := np.flatnonzero(keep & np.isnan(distance))):
            raise BrickmarkError(
                f"`where` in {SOURCES} cannot compare {quote(texts[at[odd[0]]])} on row {body.numbers[odd[0]]} with "
                f"{bound}. Correct the cell, or give a number for numbers and a date such as 2025-03-21 for dates."
            )
        keep &= sign * distance >= 0
    return keep


def _days_past(texts: list[str], bound: str, source: Source) -> NDArray[np.float64]:
    written = [read_date(text) for text in texts]
    shown = {item.evidence for item in written} - {""}
    order = source.dates or (shown.pop() if len(shown) == 1 else "")
    if not order and any(item.day_first != item.month_first for item in written):
        raise BrickmarkError(f"`where` meets dates that could be day-first or month-first. Give `dates` in {SOURCES}.")
    days = np.array([item.under(order) for item in written], dtype="datetime64[D]")
    return np.asarray((days - np.datetime64(bound)) / np.timedelta64(1, "D"))
