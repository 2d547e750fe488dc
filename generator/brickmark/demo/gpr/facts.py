"""What is known of each company besides its price: ratings, activities and the sources of its turnover."""

import numpy as np
import pandas as pd

from brickmark.demo.gpr.ledger import Ledger

FAULTS = (
    {"investment": 20, "development": 75},
    {"investment": 45, "development": 15},
    {"foreign_ownership_restricted": "yes"},
    {"english_reporting": "no"},
    {"operator": "yes"},
)


def invent_esg(ledger: Ledger, rng: np.random.Generator) -> pd.DataFrame:
    """A row each September, so that a rating published that October is the later one."""
    count, years = len(ledger.companies), range(ledger.days[0].year, ledger.days[-1].year)
    quality, joins = rng.normal(0.2, 1, count), rng.integers(years[0] - 8, years[-1], count)
    assessed_ever, parts = (rng.random(count) < 0.75) | (ledger.standing < 3), []
    quality[ledger.standing == 0] = 1.5
    for year in years:
        standing, assessed = quality + rng.normal(0, 0.25, count), assessed_ever & (joins <= year)
        scores = {
            name: np.where(assessed, mean + year - years[-1] + 7 * standing + rng.normal(0, 4, count), np.nan)
            for name, mean in (("environmental", 69), ("social", 84), ("governance", 82))
        }
        grade = np.digitize(standing, [-0.85, -0.25, 0.25, 0.85])
        rated = {
            "stars": pd.Series(grade + 1, dtype="Int64").where(assessed),
            "disclosure_level": np.array([*"EDCBA"])[grade],
        }
        keys = {"date": pd.Timestamp(year, 9, 30), "company_id": ledger.companies["company_id"]}
        parts.append(pd.DataFrame(keys | rated | {name: s.clip(0, 100).round() for name, s in scores.items()}))
    return pd.concat(parts, ignore_index=True)


def invent_profiles(ledger: Ledger, failing: tuple[pd.Timestamp, int], rng: np.random.Generator) -> pd.DataFrame:
    development = rng.choice([0, 0, 5, 10, 25], len(ledger.companies))
    profiles = ledger.companies[["company_id"]].assign(
        date=ledger.days[0],
        investment=97 - development,
        development=development,
        foreign_ownership_restricted="no",
        english_reporting="yes",
        operator="no",
    )
    ordinary = [col for col in np.flatnonzero(ledger.standing > 15) if col not in ledger.staged]
    for turn, col in enumerate(rng.permutation(ordinary)[: max(len(profiles) // 30, len(FAULTS))]):
        for name, value in FAULTS[turn % len(FAULTS)].items():
            profiles.loc[col, name] = value
    day, bidder = failing
    return pd.concat([profiles, profiles.loc[[bidder]].assign(date=day, operator="yes")], ignore_index=True)


def invent_turnover(ledger: Ledger, rng: np.random.Generator) -> pd.DataFrame:
    """Two lines for each company. One listed in Singapore has all its properties in China."""
    first = ledger.companies[["company_id", "sector", "country"]].assign(date=ledger.days[0])
    abroad = min(np.flatnonzero(first["country"] == "SG"), key=lambda col: ledger.standing[col])
    mixed = first["sector"] == "diversified"
    first = first.assign(
        sector=first["sector"].mask(mixed, "office"),
        share=np.where(mixed, 55, rng.integers(80, 98, len(first))),
    )
    second = first.assign(sector=np.where(first["sector"] == "retail", "office", "retail"), share=100 - first["share"])
    first.loc[abroad, "country"] = second.loc[abroad, "country"] = "CN"
    return pd.concat([first, second], ignore_index=True)
