"""From one year's assessment to its results."""

import pandas as pd

from brickmark.core.findings import Findings
from brickmark.core.tables import Frames
from brickmark.gresb import statistics
from brickmark.gresb.assessment import Assessment
from brickmark.gresb.assets.workings import asset_workings, group_workings
from brickmark.gresb.averages import average_groups
from brickmark.gresb.latecomers import is_among
from brickmark.gresb.opportunities import find_opportunities
from brickmark.gresb.peers.custom import compare_custom
from brickmark.gresb.peers.groups import assign_groups, average_peers, rank_in_groups
from brickmark.gresb.peers.ledger import Ledger
from brickmark.gresb.peers.portfolios import analyse_portfolios, weigh_holdings
from brickmark.gresb.rating import rate
from brickmark.gresb.results import AVERAGES, DISTRIBUTION, PARTICIPATION, TRANSITIONS
from brickmark.gresb.tables import RELEASED


def conclude(assessment: Assessment, tables: Frames, last_year: Frames, findings: Findings) -> Frames:
    """`tables` hold the year's rows alone. `last_year` has the results of the year before, if it was scored."""
    settings, scores = assessment.settings, rate(assessment)
    released = {name: tables[table.name] for name, table in RELEASED.items()}
    if assessment.year in settings.recount_years:
        released = {name: rows[:0] for name, rows in released.items()}
    counted = ~is_among(assessment.entities, tables["latecomers"]) | released[PARTICIPATION.name].empty

    private = ~scores["public"].to_numpy()
    weights = weigh_holdings(tables["holdings"], assessment.entities)
    # An investor knows its holdings' scores, so fewer are unknown to it than to anyone else.
    readers = [Ledger.blank(private, settings.smallest_remainder)]
    readers += [Ledger.blank(private & (held == 0), settings.smallest_remainder - 1) for held in weights.values()]
    averages, (public, *investors) = average_groups(assessment, counted, readers, released[AVERAGES.name])
    peer_groups, seen = map(list, zip(*assign_groups(assessment, counted, public), strict=True))

    if not statistics.is_crowd(scores, settings):
        scores["to_next_star"] = float("nan")
    profile = {"region": assessment.profiles.region, "sector": assessment.profiles.sector}
    ledgers = dict(zip(weights, investors, strict=True))
    _warn_of_changes(assessment.year, scores, released[AVERAGES.name], averages, findings)
    return _count(assessment, scores[counted], last_year, released) | {
        "cut_offs": statistics.find_cut_offs(scores, settings),
        "scores": scores.join(rank_in_groups(assessment, peer_groups)).assign(**profile),
        "metrics": assessment.listed(assessment.points, "metric", "points"),
        "answers": _list_answers(assessment),
        "scheme": assessment.scheme.reset_index(),
        "asset_scores": asset_workings(assessment.assets),
        "group_scores": group_workings(assessment.assets),
        "outliers": assessment.assets.outliers.drop(columns="part"),
        "opportunities": find_opportunities(assessment),
        "averages": averages,
        "peer_averages": average_peers(assessment, counted, seen),
        "custom_peers": compare_custom(assessment, counted, tables["custom_peers"], seen, public, findings),
        "portfolios": analyse_portfolios(assessment, counted, tables, weights, ledgers, findings),
        "_figures": assessment.entities[["entity_id"]].join(assessment.figures),
        "_universe": statistics.plot_universe(scores[counted], settings),
    }


def _count(assessment: Assessment, scores: pd.DataFrame, last_year: Frames, released: Frames) -> Frames:
    """Released counts stand, less whatever has become too revealing."""
    settings, stands = assessment.settings, len(released[PARTICIPATION.name]) > 0
    totals = statistics.count_participants(assessment, scores)
    bands = released[DISTRIBUTION.name] if stands else statistics.count_bands(scores)
    moves = statistics.count_transitions(scores, last_year.get("scores", scores[:0]), settings)
    if stands:
        totals, before = released[PARTICIPATION.name][list(totals)], released[TRANSITIONS.name]
        moves = before.loc[before["stars_before"].isin(moves["stars_before"]), list(moves)]
    return {
        PARTICIPATION.name: totals,
        DISTRIBUTION.name: statistics.join_bands(bands, scores, settings),
        TRANSITIONS.name: moves,
    }


def _warn_of_changes(
    year: int, scores: pd.DataFrame, released: pd.DataFrame, averages: pd.DataFrame, findings: Findings
) -> None:
    overall = released[released["grouping"] == "all"]
    if (((overall["score"] - scores["score"].mean()).abs() > 1e-6) | (overall["entities"] != len(scores))).any():
        findings.warn(
            f"Scores for {year} have changed, but its statistics stay as released, since the difference could show a "
            "private score. If many entities changed, add the year to `recount_years`. Peer averages in private "
            "reports leave added entities out, but follow corrections, so release those in batches."
        )
    if averages["score"].count() < released["score"].count():
        findings.warn(
            f"Released averages of {year} are withdrawn. A change of consent, of holdings or of who is in a group "
            "means that they could now show a private score."
        )


def _list_answers(assessment: Assessment) -> pd.DataFrame:
    """The percentage of each indicator that the answers earn, and that the evidence earns where it is asked for."""
    asked, index = assessment.settings.questionnaire, assessment.entities.index
    answers = pd.DataFrame({name: got.answers for name, got in assessment.answered.items()}, index)
    evidence = pd.DataFrame(
        {name: got.evidence for name, got in assessment.answered.items() if asked[name].evidence}, index
    )
    rows = assessment.listed(100 * answers, "indicator", "answers")
    return rows.assign(evidence=100 * evidence.reindex(columns=answers.columns).to_numpy(float).ravel())
