"""How a draft differs from its family's last release: in its figures, and in the input rows behind them."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from brickmark.core.changes import REMOVED
from brickmark.core.findings import quote
from brickmark.core.keys import find_rows
from brickmark.core.revision import figure_changes
from brickmark.core.tables import Table
from brickmark.releases.drafts import Draft
from brickmark.releases.history import recorded_results


@dataclass(frozen=True)
class Difference:
    table: str
    revised: int
    new: int
    removed: int
    # The first few, revisions before removals before additions.
    lines: list[str]


def figure_differences(draft: Draft[Any], listed: int) -> Iterator[Difference]:
    """At published precision, largest first. Nothing that the draft withholds is shown."""
    after = draft.decision.figures
    released = draft.past.figures() if draft.past else {}
    before = draft.family.redact(released, after) if released else {}
    for result in sorted(recorded_results(draft.family), key=lambda result: not result.tracked):
        old, new = before.get(result.name, result.empty()), after[result.name]
        figures = [name for name in result.names if name not in result.key]
        kept = find_rows(old, new, result.key) >= 0
        forward = figure_changes(result, old[kept], new, figures)
        backward = figure_changes(result, new[find_rows(new, old, result.key) >= 0], old, figures)
        filled = backward[backward["after"].isna()].rename(columns={"before": "after", "after": "before"})
        changes = _largest_first(pd.concat([rows for rows in (forward, filled) if len(rows)] or [forward]))
        added = new[find_rows(new, released.get(result.name, old), result.key) < 0]
        gone = int((find_rows(released.get(result.name, old), new, result.key) < 0).sum())
        lines = [
            f"{_key(result, row)}: {row['figure']} {quote(row['before'])} -> {quote(row['after'])}"
            for row in changes.head(listed).to_dict("records")
        ]
        lines += [f"{_key(result, row)}: removed" for row in old[~kept].head(listed).to_dict("records")]
        for row in result.rounded(added.tail(listed if result.tracked else 0)).to_dict("records"):
            lines.append(f"{_key(result, row)}: new, " + ", ".join(f"{n} {quote(row[n])}" for n in result.tracked))
        if len(changes) or len(added) or gone:
            yield Difference(result.name, len(changes), len(added), gone, lines[:listed])


def input_differences(draft: Draft[Any], listed: int) -> Iterator[Difference]:
    for table in draft.family.tables:
        changes = draft.input_changes[table.name]
        if table.supplied or changes.empty:
            continue
        before = draft.past.inputs()[table.name] if draft.past else table.empty()
        gone, at = changes[REMOVED].to_numpy(), find_rows(changes, before, table.key)
        revised, added = ~gone & (at >= 0), at < 0
        rows = changes[revised].head(listed)
        pairs = zip(before.iloc[at[revised][:listed]].to_dict("records"), rows.to_dict("records"), strict=True)
        lines = [
            f"{place}: " + ", ".join(f"{n} {quote(old[n])} -> {quote(new[n])}" for n in _altered(table, old, new))
            for place, (old, new) in zip(_places(draft, table, rows), pairs, strict=True)
        ]
        lines += [f"{_key(table, row)}: removed" for row in changes[gone].head(listed).to_dict("records")]
        lines += [f"{place}: new" for place in _places(draft, table, changes[added].head(listed if draft.past else 0))]
        yield Difference(table.name, int(revised.sum()), int(added.sum()), int(gone.sum()), lines[:listed])


def _largest_first(changes: pd.DataFrame) -> pd.DataFrame:
    """A change that has no size, such as of an award or a status, comes first."""
    pairs = zip(changes["before"], changes["after"], strict=True)
    sizes = [abs(new - old) if _is_number(old) and _is_number(new) else np.inf for old, new in pairs]
    return changes.iloc[np.argsort(-np.array(sizes, dtype=float), kind="stable")]


def _is_number(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and value == value


def _altered(table: Table, old: dict[Any, Any], new: dict[Any, Any]) -> list[str]:
    return [name for name in table.names if quote(old[name]) != quote(new[name])]


def _key(table: Table, row: dict[Any, Any]) -> str:
    return ", ".join(quote(row[name]).strip("'") for name in table.key)


def _places(draft: Draft[Any], table: Table, rows: pd.DataFrame) -> list[str]:
    origins = draft.findings.locate(table, rows) if draft.findings.locate and len(rows) else [""] * len(rows)
    return [
        f"{origin} ({_key(table, row)})".strip() for origin, row in zip(origins, rows.to_dict("records"), strict=True)
    ]
