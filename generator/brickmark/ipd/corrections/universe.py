"""The notice that a new portfolio's history has joined a market."""

from datetime import date

import pandas as pd

from brickmark.core.countries import country_name
from brickmark.core.pages import Notice
from brickmark.core.tables import Frames
from brickmark.ipd.corrections.holdings import FUNDS, PROPERTIES, all_submitters
from brickmark.ipd.corrections.news import News
from brickmark.ipd.settings import index_names


def universe_notices(news: News, last_months: dict[str, date]) -> list[Notice]:
    """`last_months` are the last that each market had published. A notice gives neither the share nor a name."""
    proposal, known = news.proposal, all_submitters(news.past.inputs())
    settings, notices = proposal.rules.at(proposal.day), []
    if all_submitters(proposal.tables) <= known:
        return []
    for market, share in _newcomers_shares(proposal.tables, known, last_months).items():
        if share > settings.universe_change_share:
            name = index_names(proposal.rules).get(market) or country_name(market)
            effect = (
                "Its published all-property and sector returns are frozen and stand; new months include the addition."
                if settings.is_frozen(market, proposal.day)
                else "Its history takes in the addition with the first release, from this one on, that adds a month."
            )
            text = (
                f"The universe of the index ({name}) has gained the history of one or more new contributors, who hold "
                f"more than {settings.universe_change_share:g}% of its capital value. {effect}"
            )
            key = f"universe-change-{proposal.number}-{market.lower()}"
            link = f"ipd/indexes/{market}/" if market in index_names(proposal.rules) else f"ipd/{market.lower()}/"
            notices.append(Notice(key, "universe_change", f"Change to the universe: {name}", text, link))
    return notices


def _newcomers_shares(tables: Frames, known: set[str], last_months: dict[str, date]) -> dict[str, float]:
    """Of the latest values up to each market's last published month, in percent."""
    shares = {}
    for register, source, amount in ((PROPERTIES, "valuations", "capital_value"), (FUNDS, "fund_reports", "nav")):
        entries = tables[register.name].assign(new=~register.submitters(tables).isin(known))
        for market in last_months.keys() & set(entries.loc[entries["new"], register.market]):
            last, own = pd.Timestamp(last_months[market]), entries[entries[register.market] == market]
            own = own[~(own["sale_date"] <= last)] if register is PROPERTIES else own
            rows = tables[source][tables[source][register.id].isin(own[register.id]) & (tables[source]["date"] <= last)]
            values = rows.groupby(register.id)[amount].last()
            if values.sum() > 0:
                shares[market] = 100 * values[values.index.isin(own.loc[own["new"], register.id])].sum() / values.sum()
    return dict(sorted(shares.items()))
