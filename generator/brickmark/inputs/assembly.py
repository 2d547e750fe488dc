"""A table's rows from all its files: sorted by key, one to a key, and each traceable to its file and row."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from brickmark.core.findings import LISTED_ERRORS, Findings, quote
from brickmark.core.keys import find_rows, key_codes
from brickmark.core.tables import Kind, Table
from brickmark.inputs.extraction import Extract
from brickmark.inputs.sources import SOURCES


@dataclass(frozen=True)
class Assembled:
    frame: pd.DataFrame
    files: list[str]
    file_of_row: NDArray[np.intp]
    number_of_row: NDArray[np.intp]

    def origin(self, at: int) -> str:
        return f"{self.files[self.file_of_row[at]]}, row {self.number_of_row[at]}"

    def locate(self, table: Table, rows: pd.DataFrame) -> list[str]:
        keys = rows[list(table.key)].astype(self.frame.dtypes[list(table.key)].to_dict())
        return [self.origin(at) if at >= 0 else "" for at in find_rows(keys, self.frame, table.key)]

    def take(self, at: NDArray[np.intp]) -> "Assembled":
        frame = self.frame.take(at).reset_index(drop=True)
        return Assembled(frame, self.files, self.file_of_row[at], self.number_of_row[at])


def assemble(table: Table, extracts: list[Extract], findings: Findings) -> Assembled:
    rows = Assembled(
        pd.concat([item.frame for item in extracts], ignore_index=True),
        [item.name for item in extracts],
        np.repeat(np.arange(len(extracts)), [len(item.rows) for item in extracts]),
        np.concatenate([item.rows for item in extracts]),
    )
    if _in_order(rows.frame, table.key):
        return rows
    # A row without its key has been reported, and would only be reported again as a repeat.
    keyless = rows.frame[[name for name in table.key if not table.column(name).optional]].isna().any(axis=1)
    if keyless.any():
        rows = rows.take(np.flatnonzero(~keyless))
    codes = key_codes(rows.frame, table.key)
    order = np.argsort(codes, kind="stable")
    rows, codes = rows.take(order), codes[order]
    if (np.diff(codes) > 0).all():
        return rows
    policies = np.array([item.source.repeats for item in extracts])[rows.file_of_row]
    return _settle_repeats(table, rows, codes, policies, findings)


def _in_order(frame: pd.DataFrame, key: tuple[str, ...]) -> bool:
    """Whether every key is whole and above the one before, which spares a large file its sorting."""
    rising = np.zeros(len(frame) - 1, dtype=bool)
    for name in reversed(key):
        if frame[name].hasnans:
            return False
        before, after = frame[name].array[:-1], frame[name].array[1:]
        rising = np.asarray(np.greater(after, before)) | (rising & np.asarray(after == before))
    return bool(rising.all())


def _settle_repeats(
    table: Table, rows: Assembled, codes: NDArray[np.int64], policies: NDArray[np.str_], findings: Findings
) -> Assembled:
    first = np.searchsorted(codes, codes)
    is_first, is_last = np.r_[True, np.diff(codes) > 0], np.r_[np.diff(codes) > 0, True]
    repeated = np.flatnonzero(~(is_first & is_last))
    # A recipe settles only those repeats that are all its own.
    mixed = np.isin(codes, codes[policies != policies[first]])
    policy = np.where(mixed, "error", policies)
    copy = np.zeros(len(codes), dtype=bool)
    copy[repeated] = rows.frame.take(repeated).duplicated()
    conflicting = ~is_first & ~copy

    if len(dropped := np.flatnonzero(copy & (policy == "error"))):
        findings.warn("An exact duplicate row is dropped.", map(rows.origin, dropped[:LISTED_ERRORS]), len(dropped))
    if len(clashes := np.flatnonzero(conflicting & (policy == "error"))):
        message = f"Two rows share a key but differ. Remove one, or give `repeats` in {SOURCES}."
        findings.error(message, [_clash(table, rows, first[at], at) for at in clashes[:LISTED_ERRORS]], len(clashes))
    abandoned = (policy == "drop") & np.isin(codes, codes[conflicting])
    if abandoned.any():
        places = map(rows.origin, np.flatnonzero(abandoned)[:LISTED_ERRORS])
        findings.warn("Rows that share a key but differ are all dropped, as asked.", places, int(abandoned.sum()))
    if (summed := policy == "sum").any():
        amounts = [c.name for c in table.columns if c.kind == Kind.NUMBER and c.unit != "%" and c.name not in table.key]
        totals = rows.frame.loc[summed, amounts].groupby(codes[summed]).transform("sum", min_count=1)
        rows.frame.loc[summed, amounts] = totals
    return rows.take(np.flatnonzero(np.where(policy == "last", is_last, is_first) & ~abandoned))


def _clash(table: Table, rows: Assembled, one: int, other: int) -> str:
    ours, theirs = rows.frame.iloc[one], rows.frame.iloc[other]
    name = next((n for n in table.names if quote(ours[n]) != quote(theirs[n])), table.names[-1])
    key = ", ".join(quote(ours[column]) for column in table.key)
    return (
        f"{rows.origin(one)} and {rows.origin(other)} ({key}), "
        f"column {name}: {quote(ours[name])} and {quote(theirs[name])}"
    )
