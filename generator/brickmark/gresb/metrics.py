"""What is scored: the two dimensions, their aspects, and the metrics that come from asset data."""

from dataclasses import dataclass

DIMENSIONS = {"management": "Management", "implementation": "Implementation"}
TAGS = {"E": "environmental", "S": "social", "G": "governance"}

MANAGEMENT = {
    "leadership": "Leadership",
    "policies": "Policies",
    "reporting": "Reporting",
    "risk_management": "Risk management",
    "stakeholder_engagement": "Stakeholder engagement",
}
ASKED = MANAGEMENT | {
    "risk_assessment": "Risk assessment",
    "targets": "Targets",
    "tenants_and_community": "Tenants and community",
    "data_review": "Data review",
}
UTILITIES = {"energy": "Energy", "ghg": "Emissions", "water": "Water", "waste": "Waste"}
ASPECTS = ASKED | UTILITIES | {"building_certifications": "Certifications and ratings"}

# The part of each amount that is renewable, reused or diverted.
GREEN_PART = {"energy": "renewable_energy", "water": "water_reused", "waste": "waste_diverted"}
LIKE_FOR_LIKE = ("energy", "ghg", "water")
CERTIFICATE_KINDS = {"design": "Design and construction certificates", "operational": "Operational certificates"}


@dataclass(frozen=True)
class Metric:
    label: str
    aspect: str
    kind: str
    # For a metric that rewards having any at all, the metric that measures how much.
    follows: str = ""


METRICS = {
    "energy_coverage": Metric("Energy data coverage", "energy", "coverage"),
    "energy_lfl_availability": Metric("Like-for-like energy data", "energy", "availability", "energy_lfl"),
    "energy_lfl": Metric("Like-for-like energy reduction", "energy", "reduction"),
    "renewable_energy": Metric("Renewable energy share", "energy", "share"),
    "any_renewables": Metric("Use of any renewable energy", "energy", "presence", "renewable_energy"),
    "ghg_coverage": Metric("Emissions data coverage", "ghg", "coverage"),
    "ghg_lfl": Metric("Like-for-like emissions reduction", "ghg", "reduction"),
    "water_coverage": Metric("Water data coverage", "water", "coverage"),
    "water_lfl": Metric("Like-for-like water reduction", "water", "reduction"),
    "water_reuse": Metric("Reused water share", "water", "share"),
    "any_water_reuse": Metric("Reuse of any water", "water", "presence", "water_reuse"),
    "waste_coverage": Metric("Waste data coverage", "waste", "coverage"),
    "waste_diversion": Metric("Waste diverted from landfill", "waste", "diversion"),
    "certifications": Metric("Building certifications", "building_certifications", "certified"),
    "energy_ratings": Metric("Energy ratings", "building_certifications", "rated"),
}
# What is set against a benchmark, and so may be given a curve. Each kind of certificate is ranked apart.
RANKED = {
    **{name: metric.label for name, metric in METRICS.items() if not metric.follows and name != "certifications"},
    **{f"{kind}_certifications": label for kind, label in CERTIFICATE_KINDS.items()},
}


def dimension_of(aspect: str) -> str:
    return "management" if aspect in MANAGEMENT else "implementation"
