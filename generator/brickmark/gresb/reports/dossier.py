"""The results as arrays by recipient, split once when the first report needs them."""

from collections.abc import Hashable
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from brickmark.core.keys import find_rows
from brickmark.core.settings import Rules
from brickmark.core.tables import Frames
from brickmark.core.views import split
from brickmark.gresb.metrics import ASPECTS
from brickmark.gresb.results import AVERAGES
from brickmark.gresb.settings import GresbSettings
from brickmark.gresb.wording import in_order, scope_note

Columns = dict[str, Any]
Record = dict[str, Any]


def record(rows: Columns, at: int = -1) -> Record:
    return {name: values[at] for name, values in rows.items()}


def select(rows: Columns, at: Any) -> Columns:
    return {name: values[at] for name, values in rows.items()}


class Year:
    """What is the same in every report on a year. All of it is public, or blurred."""

    def __init__(self, year: int, results: Frames, settings: GresbSettings) -> None:
        self.settings = settings
        scheme = results["scheme"][results["scheme"]["year"] == year]
        self.scope = scope_note(scheme)
        assessed = in_order(scheme[scheme["assessed"]])
        self.scheme: Columns = {str(name): values.to_numpy() for name, values in assessed.items()}
        self.aspects = {name: ASPECTS[name] for name in assessed["aspect"]}
        overall = AVERAGES.rounded(results["averages"]).query("grouping == 'all'").set_index("year")
        self.average: dict[Hashable, Any] = overall.loc[year].to_dict()
        self.entities = int((results["scores"]["year"] == year).sum())
        dots = results["_universe"][results["_universe"]["year"] == year]
        self.dots = list(zip(dots["management"], dots["implementation"], strict=True))


class Dossier:
    def __init__(self, tables: Frames, results: Frames, rules: Rules[GresbSettings]) -> None:
        self.tables, self.results, self.rules = tables, results, rules
        self.latest = results["scores"].drop_duplicates("entity_id", keep="last").sort_values("entity_id")
        self._split: dict[tuple[str, bool], dict[Hashable, Columns]] = {}

    def of(self, result: str, entity_id: str, *, history: bool = False) -> Columns:
        """The entity's rows of its last year, or of every year. Empty if it has none."""
        if (result, history) not in self._split:
            rows = self.results.get(result, pd.DataFrame(columns=["year", "entity_id"]))
            rows = rows if history else rows[find_rows(rows, self.latest, ["year", "entity_id"]) >= 0]
            self._split[result, history] = split(rows, "entity_id")
        return self._split[result, history].get(entity_id, {})

    @cached_property
    def years(self) -> dict[int, Year]:
        return {
            year: Year(year, self.results, self.rules.in_year(year)) for year in self.results["participation"]["year"]
        }

    @cached_property
    def custom_peers(self) -> dict[Hashable, Columns]:
        """The ids that each entity gave, by entity, year and group."""
        return split(self.tables["custom_peers"], ["entity_id", "year", "group"])

    @cached_property
    def portfolios(self) -> dict[Hashable, Columns]:
        return split(self.results["portfolios"], ["investor_id", "side"])

    @cached_property
    def holdings(self) -> dict[Hashable, Columns]:
        held = self.tables["holdings"].merge(self.results["scores"], on=["year", "entity_id"])
        amount = held["amount"].fillna(1)
        weight = 100 * amount / amount.groupby([held["investor_id"], held["year"]]).transform("sum")
        return split(held.assign(weight=weight).sort_values("year", kind="stable"), "investor_id")

    def averages(self, years: Any) -> "np.typing.NDArray[np.float64]":
        """The published average score of each year."""
        return np.array([self.years[year].average["score"] for year in years], dtype=float)
