"""Invented names, and the listed companies that several families share."""

import numpy as np
import pandas as pd

STARTS = (
    *("Al", "Bel", "Bran", "Cal", "Cor", "Dun", "El", "Fen", "Gal", "Hal", "Ing", "Kel", "Lor"),
    *("Mar", "Nor", "Or", "Pel", "Quen", "Ros", "Sel", "Tor", "Ul", "Var", "Wen", "Yar"),
)
MIDDLES = ("a", "e", "i", "o", "ar", "en", "il", "or", "um")
ENDS = (
    *("brook", "court", "dale", "fell", "gate", "haven", "holm", "mere"),
    *("mont", "quay", "ridge", "stead", "vane", "wick", "worth"),
)
COMPANY_KINDS = ("Properties", "REIT", "Estates", "Realty", "Land", "Property Trust", "Real Estate")

# Country, quote currency, exchange, and share of the listed companies.
LISTINGS = (
    ("US", "USD", "XNYS", 0.33),
    ("CA", "CAD", "XTSE", 0.05),
    ("JP", "JPY", "XTKS", 0.11),
    ("AU", "AUD", "XASX", 0.07),
    ("HK", "HKD", "XHKG", 0.06),
    ("SG", "SGD", "XSES", 0.06),
    ("GB", "GBX", "XLON", 0.10),
    ("DE", "EUR", "XETR", 0.05),
    ("FR", "EUR", "XPAR", 0.04),
    ("SE", "SEK", "XSTO", 0.05),
    ("NL", "EUR", "XAMS", 0.02),
    ("CH", "CHF", "XSWX", 0.03),
    ("ES", "EUR", "XMAD", 0.03),
)
SECTORS = ("office", "retail", "residential", "industrial", "diversified", "healthcare", "hotel")


def invent_names(count: int, kinds: tuple[str, ...], seed: int) -> list[str]:
    """Distinct names such as "Belarhaven Estates"."""
    rng = np.random.default_rng(seed)
    words = sorted({start + middle + end for start in STARTS for middle in MIDDLES for end in ENDS})
    return [f"{word} {rng.choice(kinds)}" for word in rng.choice(words, count, replace=False)]


def listed_companies(count: int) -> pd.DataFrame:
    """company_id, name, country, currency, mic and sector."""
    rng = np.random.default_rng(1)
    bounds = np.cumsum([share for *_, share in LISTINGS])
    listings = [LISTINGS[at] for at in rng.permutation(np.searchsorted(bounds, (np.arange(count) + 0.5) / count))]
    companies = pd.DataFrame([listing[:3] for listing in listings], columns=["country", "currency", "mic"])
    companies.insert(0, "name", invent_names(count, COMPANY_KINDS, seed=2))
    companies.insert(0, "company_id", [f"{number:04d}" for number in range(1, count + 1)])
    return companies.assign(sector=rng.choice(SECTORS, count, p=[0.19, 0.19, 0.17, 0.16, 0.17, 0.07, 0.05]))
