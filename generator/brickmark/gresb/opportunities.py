"""What would raise each score: the entity rescored after one improvement, with the year's pools held as they are."""

import pandas as pd

from brickmark.gresb.arrays import EXACT, Floats
from brickmark.gresb.assessment import Assessment
from brickmark.gresb.metrics import METRICS
from brickmark.gresb.settings import GresbSettings


def find_opportunities(assessment: Assessment) -> pd.DataFrame:
    """Each entity's steps, the largest gain first. No two earn the same points, so gains add up."""
    gains: dict[str, Floats] = {}
    for name, answered in assessment.answered.items():
        indicator = assessment.settings.questionnaire[name]
        backed = ", with evidence" * indicator.evidence
        gains[f"Get your evidence accepted: {indicator.title} ({name})"] = (
            indicator.points * answered.answers * (1 - answered.evidence)
        )
        gains[f"Meet in full{backed}: {indicator.title} ({name})"] = indicator.points * (1 - answered.answers)
    for name, points in assessment.assets.points.items():
        step = _asset_step(METRICS[name].follows or name, assessment.settings)
        gains[step] = assessment.assets.stepped[name] - points + gains.get(step, 0)
    rows = assessment.listed((pd.DataFrame(gains) * assessment.scale).round(EXACT), "step", "gain")
    return rows[rows["gain"] > 0].sort_values(["entity_id", "gain"], ascending=[True, False], kind="stable")


def _asset_step(name: str, settings: GresbSettings) -> str:
    metric, steps = METRICS[name], settings.steps
    what = {"energy": "energy", "ghg": "emissions"}.get(metric.aspect, metric.aspect)
    green = "renewable" if what == "energy" else "reused"
    return {
        "coverage": f"Report {what} data for all floor area",
        "reduction": f"Cut {what} by a further {steps.reduction:g}% in each like-for-like asset",
        "share": f"Raise the {green} share of {what} by {steps.share:g} percentage points in each asset",
        "diversion": f"Divert {steps.share:g} percentage points more of each asset's waste from landfill",
        "certified": f"Gain new, fully accepted operational certificates for {steps.floor_area:g}% more of floor area",
        "rated": f"Obtain energy ratings for {steps.floor_area:g}% more of floor area",
    }[metric.kind]
