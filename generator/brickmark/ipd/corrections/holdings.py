"""Who submits which rows, and which markets those rows feed."""

from dataclasses import dataclass

import pandas as pd

from brickmark.core.tables import Frames, Released
from brickmark.ipd.results import NAMED, NATIONAL, RECORDED
from brickmark.ipd.settings import IpdRules, countries_of, index_names
from brickmark.ipd.tables import TABLES

TABLE = {table.name: table for table in TABLES}
NOTHING = {result.name: result.empty() for result in RECORDED}


@dataclass(frozen=True)
class Register:
    """A table of properties or of funds, and the dated tables that hang from it."""

    name: str
    id: str
    market: str
    dated: tuple[str, ...]

    def submitters(self, tables: Released) -> "pd.Series[str]":
        """A fund that names no portfolio submits for itself."""
        return tables[self.name]["portfolio_id"].fillna(tables[self.name][self.id])


PROPERTIES = Register("assets", "asset_id", "country", ("valuations", "cashflows", "leases", "explanations"))
FUNDS = Register("funds", "fund_id", "index_id", ("fund_reports", "fund_flows", "cross_holdings"))
REGISTERS = (PROPERTIES, FUNDS)


def all_submitters(tables: Released) -> set[str]:
    return {submitter for register in REGISTERS for submitter in register.submitters(tables).unique()}


def sources_of(market: str, rules: IpdRules) -> list[str]:
    """The market itself, and the countries of a named index."""
    return [market, *(countries_of(rules, market) if market in index_names(rules) else ())]


def market_inputs(tables: Frames, market: str, rules: IpdRules) -> Frames:
    sources, kept = sources_of(market, rules), dict(tables)
    for register in REGISTERS:
        own = kept[register.name] = _where(tables[register.name], register.market, sources)
        kept |= {name: _where(tables[name], register.id, own[register.id]) for name in register.dated}
    kept |= {name: _where(tables[name], "country", sources) for name in ("market_sizes", "reference_index")}
    # A national index is in its own currency.
    return kept | ({"fx": tables["fx"].iloc[:0]} if sources == [market] else {})


def split_by_market(figures: Frames) -> dict[str, Frames]:
    markets: dict[str, Frames] = {}
    for results, column in ((NATIONAL, "country"), (NAMED, "index_id")):
        for result in results:
            for market, rows in figures[result.name].groupby(column):
                markets.setdefault(str(market), dict(NOTHING))[result.name] = rows.reset_index(drop=True)
    return markets


def _where(rows: pd.DataFrame, column: str, values: "list[str] | pd.Series[str]") -> pd.DataFrame:
    return rows[rows[column].isin(values)].reset_index(drop=True) if len(rows) else rows
