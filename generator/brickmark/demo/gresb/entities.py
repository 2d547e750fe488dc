"""Companies and funds. `effort`, from 0 to 1, drives everything that they report."""

import numpy as np
import pandas as pd

from brickmark.demo.names import invent_names, listed_companies
from brickmark.demo.sizes import Size

FUND_KINDS = ("Core Fund", "Property Fund", "Income Fund", "Real Estate Partners", "Value Fund II", "Pension Estates")
FUND_HOMES = {"US": 0.26, "GB": 0.2, "NL": 0.12, "DE": 0.12, "AU": 0.12, "JP": 0.08, "FR": 0.05, "SE": 0.05}
FUND_SECTORS = {"office": 0.27, "residential": 0.23, "industrial": 0.17, "retail": 0.15, "diversified": 0.18}
HEAD_START = {"AU": 0.9, "NL": 0.5, "SE": 0.4, "JP": 0.3, "US": -0.2}
LISTED_SHARE = 0.42


def invent_entities(size: Size, years: range) -> pd.DataFrame:
    rng = np.random.default_rng(41)
    companies = listed_companies(size.listed_companies)
    listed = companies.sample(min(len(companies), round(LISTED_SHARE * size.entities)), random_state=rng)
    count = size.entities - len(listed)
    taken = set(companies["name"].str.split().str[0])
    names = [name for name in invent_names(count + len(taken), FUND_KINDS, seed=42) if name.split()[0] not in taken]
    funds = pd.DataFrame(
        {
            "name": names[:count],
            "country": rng.choice(list(FUND_HOMES), count, p=list(FUND_HOMES.values())),
            "sector": rng.choice(list(FUND_SECTORS), count, p=list(FUND_SECTORS.values())),
        }
    )
    entities = pd.concat([listed.assign(legal_status="listed"), funds.assign(legal_status="private")])
    entities = entities.sample(frac=1, random_state=rng, ignore_index=True)
    first = rng.choice(
        years, size.entities, p=np.array([6 * len(years), *[2] * (len(years) - 1)]) / (8 * len(years) - 2)
    )
    talent = rng.normal(0.75, 1.05, size.entities) + entities["country"].map(HEAD_START).fillna(0).to_numpy()
    return entities.assign(
        entity_id=[f"E{number:04d}" for number in range(1, size.entities + 1)],
        public=rng.random(size.entities) < np.where(entities["legal_status"] == "listed", 0.7, 0.15),
        first=first,
        last=np.where((first == years[0]) & (rng.random(size.entities) < 0.03), years[-1] - 1, years[-1]),
        # Newcomers start behind.
        effort=1 / (1 + np.exp(0.3 * (first - years[0]) - talent)),
    )


def enrol(entities: pd.DataFrame, years: range) -> pd.DataFrame:
    """A row for each entity and year in which it takes part, with that year's effort."""
    rows = entities.merge(pd.DataFrame({"year": years}), how="cross")
    rows = rows[rows["year"].between(rows["first"], rows["last"])].reset_index(drop=True)
    swing = np.random.default_rng(43).normal(0, 0.06, len(rows))
    return rows.assign(effort=(rows["effort"] + 0.04 * (rows["year"] - rows["first"]) + swing).clip(0.02, 0.99))
