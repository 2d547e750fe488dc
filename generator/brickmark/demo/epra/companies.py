"""The members: the demo's listed European companies, and smaller ones that are in no index."""

import numpy as np
import pandas as pd

from brickmark.demo.names import COMPANY_KINDS, invent_names, listed_companies
from brickmark.demo.sizes import Size

COUNTRIES = {"GB": 20, "DE": 10, "FR": 10, "SE": 10, "BE": 15, "ES": 8, "NL": 6, "CH": 6, "FI": 5, "IT": 5, "NO": 5}


def invent_companies(size: Size, years: range) -> pd.DataFrame:
    rng = np.random.default_rng(11)
    listed, count = listed_companies(size.listed_companies), size.reporting_companies
    european = listed.loc[listed["country"].isin(list(COUNTRIES)), ["company_id", "name", "country"]].head(count)

    taken, extra = set(listed["name"].str.split().str[0]), count - len(european)
    names = [name for name in invent_names(len(listed) + extra, COMPANY_KINDS, seed=12) if name.split()[0] not in taken]
    weights = np.array(list(COUNTRIES.values()))
    others = pd.DataFrame(
        {
            "company_id": [f"{len(listed) + number:04d}" for number in range(1, extra + 1)],
            "name": names[:extra],
            "country": rng.choice(list(COUNTRIES), extra, p=weights / weights.sum()),
        }
    )

    # A fifth join during the survey and a few leave, each in the summer before an award year.
    path = rng.random(count)
    moves = pd.Series(pd.to_datetime([f"{year - 1}-07-01" for year in rng.choice(years[1:], count)]))
    typical_value = np.where(np.arange(count) < len(european), 3e9, 7e8)
    return pd.concat([european, others], ignore_index=True).assign(
        member_from=moves.where(path < 0.2),
        member_to=(moves - pd.Timedelta(days=1)).where(path > 0.95),
        market_cap=(typical_value * rng.lognormal(0, 0.8, count)).round(-6).astype("int64"),
    )
