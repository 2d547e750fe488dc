"""Faults in the answers to the questionnaire, against the questionnaire of their year."""

import pandas as pd

from brickmark.core.findings import Findings
from brickmark.core.keys import find_rows
from brickmark.core.settings import Rules
from brickmark.core.tables import Frames
from brickmark.gresb.indicators import KINDS
from brickmark.gresb.settings import GresbSettings
from brickmark.gresb.tables import EVIDENCE, RESPONSES

OPTION = ["year", "indicator", "option"]


def check_answers(tables: Frames, rules: Rules[GresbSettings], findings: Findings) -> None:
    responses, evidence = tables["responses"], tables["evidence"]
    options = _list_options(sorted({*responses["year"].unique(), *evidence["year"].unique()}), rules)
    indicators = options.drop_duplicates(OPTION[:2])
    for table, rows in ((RESPONSES, responses), (EVIDENCE, evidence)):
        message = "An indicator is not in that year's `questionnaire` setting. Correct its id, or add it there."
        findings.error_rows(table, rows[find_rows(rows, indicators, OPTION[:2]) < 0], "indicator", message)

    at = find_rows(responses, options, OPTION)
    unknown = responses[at < 0]
    findings.error_rows(
        RESPONSES,
        unknown[find_rows(unknown, indicators, OPTION[:2]) >= 0],
        "option",
        "An option is not one of its indicator's in the `questionnaire` setting. Correct its name, or add it there.",
    )
    known = responses[at >= 0].join(options[["kind", "evidence"]].take(at[at >= 0]).set_axis(responses.index[at >= 0]))
    chosen = known[known["chosen"]]
    numeric = chosen["kind"].isin(["coverage", "figures"])
    findings.error_rows(
        RESPONSES, chosen[numeric & chosen["value"].isna()], "value", "An option that asks for a number has none."
    )
    findings.error_rows(
        RESPONSES,
        chosen[(chosen["kind"] == "coverage") & (chosen["value"] > 100)],
        "value",
        "A coverage is above 100. Give the percentage of the portfolio covered.",
    )
    findings.error_rows(
        RESPONSES,
        chosen[~numeric & chosen["value"].notna()],
        "value",
        "An option that takes no number has one. Leave `value` empty, and say yes or no under `chosen`.",
    )
    findings.warn_rows(
        RESPONSES,
        chosen[chosen["kind"].isin(["others", "texts"]) & chosen["decision"].isna()],
        "decision",
        'An open text or "other" answer has not been validated, and earns nothing until it is.',
    )
    if evidence.empty and chosen["evidence"].any():
        findings.warn("gresb/evidence has no rows, so every indicator that asks for evidence earns nothing.")


def _list_options(years: list[int], rules: Rules[GresbSettings]) -> pd.DataFrame:
    rows = [
        (year, name, option, kind, indicator.evidence)
        for year in years
        for name, indicator in rules.in_year(year).questionnaire.items()
        for kind in KINDS
        for option in getattr(indicator, kind)
    ]
    return pd.DataFrame(rows, columns=[*OPTION, "kind", "evidence"])
