"""What the named indexes need of a country, once its large matrices are gone."""

from dataclasses import dataclass

from brickmark.ipd.arrays import Ints
from brickmark.ipd.named.evidence import Evidence, gather_evidence
from brickmark.ipd.national.universe import Totals, Universe


@dataclass(frozen=True)
class Summary:
    currency: str
    months: Ints
    sectors: list[str]
    totals: dict[str, Totals]
    # Only for a country in a transaction-linked index.
    evidence: Evidence | None


def summarise(universe: Universe) -> Summary:
    market = universe.market
    modelled = any(market.country in group.countries for group in market.rules.base.transaction_indexes.values())
    evidence = gather_evidence(universe) if modelled else None
    return Summary(market.currency, market.months, universe.sectors, universe.totals, evidence)
