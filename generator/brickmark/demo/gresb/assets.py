"""Buildings: where they stand, how large they are, and who runs them."""

import numpy as np
import pandas as pd

from brickmark.demo.sizes import Size

# Sector, typical m², value per m², the share run wholly by tenants, and per m²: kWh, m³ of water and kg of waste.
TYPES = pd.DataFrame.from_dict(
    {
        "Office": ("office", 14_000, 6_500, 0.15, 170, 0.55, 5),
        "Shopping centre": ("retail", 30_000, 4_500, 0.05, 210, 0.8, 12),
        "Retail park": ("retail", 11_000, 2_800, 0.6, 140, 0.35, 9),
        "Apartments": ("residential", 9_000, 4_200, 0.35, 115, 1.3, 8),
        "Warehouse": ("industrial", 26_000, 1_500, 0.75, 70, 0.15, 4),
        "Care home": ("healthcare", 6_000, 3_800, 0.6, 240, 1.6, 11),
        "Hotel": ("hotel", 13_000, 5_000, 0.4, 280, 2.1, 13),
    },
    orient="index",
    columns=["sector", "size", "price", "let_whole", "kwh", "cubic_metres", "kilos"],
)
MIXED = (0.36, 0.14, 0.1, 0.2, 0.16, 0.01, 0.03)
NEIGHBOURS = (("US", "CA"), ("GB", "DE", "FR", "NL", "SE", "ES", "CH"), ("JP", "AU", "SG", "HK"))


def invent_assets(entities: pd.DataFrame, size: Size, years: range) -> pd.DataFrame:
    """A row for each asset and control, with the years in which it is held."""
    rng, count = np.random.default_rng(44), size.entity_assets
    scale = rng.lognormal(0, 0.7, len(entities))
    held = 3 + rng.multinomial(count - 3 * len(entities), scale / scale.sum())
    abroad = np.repeat(rng.choice([0, 0.2, 0.75], len(entities), p=[0.65, 0.2, 0.15]), held)
    assets = entities.loc[entities.index.repeat(held), ["entity_id", "country", "sector", "effort", "first", "last"]]
    assets = assets.reset_index(drop=True)

    country, kind = assets["country"].to_numpy(copy=True), rng.choice(len(TYPES), count, p=MIXED)
    for near in NEIGHBOURS:
        moved = assets["country"].isin(near).to_numpy() & (rng.random(count) < abroad)
        country[moved] = rng.choice(near, moved.sum())
    for sector in TYPES["sector"].unique():
        focused = (assets["sector"] == sector).to_numpy() & (rng.random(count) < 0.96)
        kind[focused] = rng.choice(np.flatnonzero(TYPES["sector"] == sector), focused.sum())

    number = assets.groupby("entity_id").cumcount() + 1
    # The first three stay throughout, so that no entity is ever without assets.
    traded = (number > 3) & (rng.random(count) < 0.16)
    when, bought = rng.choice(years, count), rng.random(count) < 0.6
    assets = assets.drop(columns="sector").join(TYPES.iloc[kind].reset_index(names="property_type"))
    assets = assets.assign(
        asset_id="A" + number.astype(str).str.zfill(4),
        country=country,
        floor_area=(assets["size"] * rng.lognormal(0, 0.6, count)).round(),
        ownership=rng.choice([100, 75, 50], count, p=[0.88, 0.03, 0.09]),
        control=np.where(rng.random(count) < assets["let_whole"], "tenant", "landlord"),
        since=np.maximum(assets["first"] - 1, np.where(traded & bought, np.minimum(when, assets["last"]), 0)),
        until=np.minimum(assets["last"], np.where(traded & ~bought, np.maximum(when, assets["first"]) - 1, years[-1])),
        luck=rng.random(count),
    )
    shared = (assets["control"] == "landlord") & (rng.random(count) < 0.08)
    let = assets[shared].assign(control="tenant", floor_area=lambda part: (part["floor_area"] * 0.7).round())
    assets.loc[shared, "floor_area"] -= let["floor_area"]
    return pd.concat([assets, let]).sort_values(["entity_id", "asset_id", "control"], ignore_index=True)
