"""Building certificates and energy ratings, from invented schemes."""

import numpy as np
import pandas as pd

from brickmark.core.tables import Frames

ASSET_YEAR = ["entity_id", "asset_id", "year"]
STATUSES = {"Evergreen": "full", "Keystone": "full", "Greenline": "partial_plus", "Sprout": "partial_minus"}
# The share of assets certified at full effort, and the most years since the award.
KINDS = {"operational": (0.6, 5), "design": (0.3, 14)}


def invent_certificates(rows: pd.DataFrame) -> Frames:
    held = rows[rows["year"] >= rows["first"]].drop_duplicates(ASSET_YEAR)
    reach = held["effort"] * (1 + 0.08 * (held["year"] - held["first"]))

    def fixed(salt: int) -> "pd.Series[float]":
        """A draw that stays the same for an asset from year to year."""
        return held["luck"].astype(float) * 10.0**salt % 1

    certificates = []
    for salt, (kind, (share, oldest)) in enumerate(KINDS.items()):
        scheme = pd.Series(np.array(list(STATUSES))[(fixed(4 + salt) ** 1.5 * len(STATUSES)).astype(int)], held.index)
        age = (fixed(6 + salt) * oldest).astype(int) + held["year"] - held["first"]
        found = held[ASSET_YEAR].assign(
            kind=kind,
            scheme=scheme + (" In Use" if kind == "operational" else " New Build"),
            # An operational certificate is renewed when it runs out.
            awarded=held["year"] - (age % oldest if kind == "operational" else age),
            status=scheme.map(STATUSES),
            coverage=np.where(fixed(8) < 0.9, 100, 60),
        )
        certificates.append(found[fixed(2 * salt) < share * reach])
    rated = held.loc[fixed(3) < 0.25 + 0.7 * reach, ASSET_YEAR]
    return {
        "certifications": pd.concat(certificates, ignore_index=True),
        "energy_ratings": rated.assign(scheme="National energy label", coverage=100),
    }
