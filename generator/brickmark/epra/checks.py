"""Faults that the table declarations cannot express."""

from brickmark.core.findings import Findings
from brickmark.core.settings import Rules
from brickmark.core.tables import Frames
from brickmark.epra.criteria import FIGURES, calculation
from brickmark.epra.settings import EpraSettings
from brickmark.epra.tables import COMPANIES, REPORTS


def check(tables: Frames, rules: Rules[EpraSettings], findings: Findings) -> None:
    companies, reports = tables["companies"], tables["reports"]
    findings.error_rows(
        COMPANIES,
        companies[companies["member_to"] < companies["member_from"]],
        "member_to",
        "A membership ends before it starts. Correct member_from or member_to.",
    )
    if companies["market_cap"].notna().any():
        findings.warn_rows(
            COMPANIES,
            companies[companies["market_cap"].isna()],
            "market_cap",
            "Companies without a market value are left out of the awards by market value.",
        )

    shown = reports[[calculation(figure) for figure in FIGURES]].to_numpy()
    unfounded = (shown & ~reports[list(FIGURES)].to_numpy()).any(axis=1)
    findings.warn_rows(
        REPORTS,
        reports[unfounded],
        "year_end",
        "A calculation is marked as shown for a figure that is marked as not disclosed, so its measure earns nothing. "
        "If the figure is in the report, mark it yes.",
    )
