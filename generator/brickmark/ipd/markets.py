"""The results of one market: a country, or a named index."""

from collections.abc import Mapping

from brickmark.core.findings import Findings
from brickmark.core.tables import Frames
from brickmark.ipd.assets.market import split_by_country
from brickmark.ipd.funds.index import fund_results
from brickmark.ipd.named.composites import composite_results
from brickmark.ipd.named.summaries import Summary, summarise
from brickmark.ipd.named.transactions import transaction_results
from brickmark.ipd.national.country import further_results, headline_results
from brickmark.ipd.national.rent_rolls import RentRolls
from brickmark.ipd.national.universe import Universe
from brickmark.ipd.publish import declared
from brickmark.ipd.settings import IpdRules, countries_of, index_names


def market_results(tables: Frames, rules: IpdRules, market: str, *, headline_only: bool = False) -> Frames:
    """Every public result that is not derived, with this market's rows alone and withheld figures still in them.

    With `headline_only`, a country has rows in `returns` and `composition` alone.
    """
    found: Frames = {}
    if market in index_names(rules):
        markets = split_by_country(tables, rules, only) if (only := countries_of(rules, market)) else ()
        found = named_results(market, {m.country: summarise(Universe(m)) for m in markets}, tables, rules, Findings())
    else:
        for universe in map(Universe, split_by_country(tables, rules, [market])):
            found = headline_results(universe)
            if not headline_only:
                found |= further_results(universe, RentRolls(universe.market))
    return declared(found)


def named_results(
    index_id: str, summaries: Mapping[str, Summary], tables: Frames, rules: IpdRules, findings: Findings
) -> Frames:
    if index_id in rules.base.fund_indexes:
        return fund_results(index_id, tables, rules, findings)
    countries = countries_of(rules, index_id)
    lacking = [code for code in countries if code not in summaries]
    if lacking:
        findings.warn(
            "An index names a country that has no data, so it has no figures while that country is in it.",
            [f"{index_id}: {code}" for code in lacking],
        )
    present = {code: summaries[code] for code in countries if code in summaries}
    if index_id in rules.base.transaction_indexes:
        return {} if lacking else transaction_results(index_id, present, tables, rules, findings)
    return composite_results(index_id, present, tables, rules, findings) if present else {}
