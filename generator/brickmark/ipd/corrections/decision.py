"""Every market's settlement, gathered into the release's decision."""

import pandas as pd

from brickmark.core.findings import Findings
from brickmark.core.revision import Decision, Proposal
from brickmark.core.tables import Frames
from brickmark.ipd.corrections.bases import Standing
from brickmark.ipd.corrections.holdings import NOTHING, split_by_market
from brickmark.ipd.corrections.news import News
from brickmark.ipd.corrections.policy import Settlement, first_standing
from brickmark.ipd.corrections.universe import universe_notices
from brickmark.ipd.results import RECORDED
from brickmark.ipd.settings import IpdSettings


def decide(proposal: Proposal[IpdSettings], findings: Findings) -> Decision:
    figures = split_by_market(proposal.fresh)
    standings = {market: first_standing(rows, proposal.number) for market, rows in figures.items()}
    if (past := proposal.past) is None:
        return Decision(proposal.fresh, state=_state(standings))
    news, published = News(proposal, past), split_by_market(past.figures())
    news.check_decisions(findings)
    before = {market: Standing.model_validate(state) for market, state in past.state.items()}
    settlements = [Settlement(m, news, standing, published.get(m, NOTHING)) for m, standing in before.items()]
    for settlement in settlements:
        settlement.settle(figures.get(settlement.market, NOTHING))
        figures[settlement.market], standings[settlement.market] = settlement.figures, settlement.standing
    joined = _joined(list(figures.values()))
    return Decision(
        {result.name: result.conform(joined.get(result.name, result.empty())) for result in RECORDED},
        _joined([keys for settlement in settlements for keys in settlement.corrected]),
        tuple(universe_notices(news, {market: standing.last_month for market, standing in before.items()})),
        _state(standings),
        tuple(f"{settlement.market}: {remark}" for settlement in settlements for remark in settlement.remarks),
    )


def _state(standings: dict[str, Standing | None]) -> dict[str, object]:
    return {market: s.model_dump(mode="json", exclude_defaults=True) for market, s in sorted(standings.items()) if s}


def _joined(parts: list[Frames]) -> Frames:
    found = {r.name: [part[r.name] for part in parts if len(part.get(r.name, ()))] for r in RECORDED}
    return {name: pd.concat(rows, ignore_index=True) for name, rows in found.items() if rows}
