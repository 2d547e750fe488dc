import numpy as np
import pandas as pd
import pytest
import statsmodels.formula.api as smf

from tests.ipd.estate import asset, column, months, near, outputs, run, select

SETTINGS = "transaction_indexes: {sales: {name: Sales, countries: [DE, GB], currency: EUR}}"
QUARTERS = months("2023-12", 5, step=3)
PER_EURO = dict(zip(QUARTERS, (0.8, 0.82, 0.85, 0.9, 0.87), strict=True))
RATES = "date,currency,per_eur\n" + "\n".join(f"{month}-28,GBP,{rate}" for month, rate in PER_EURO.items())


def invent(sales):
    """40 properties held through 2024, and others sold in its last three quarters."""
    rng = np.random.default_rng(5)
    rows = pd.DataFrame(
        100 * rng.lognormal(0, 0.3, (40 + sales, 1)) * rng.lognormal(0, 0.02, (40 + sales, 5)).cumprod(1)
    )
    rows.columns = QUARTERS
    rows["country"], rows["sector"] = (
        np.resize(["DE", "GB"], len(rows)),
        np.resize(["office"] * 2 + ["retail"] * 2, len(rows)),
    )
    rows["sold"] = np.append(np.full(40, 9), np.resize([2, 3, 4], sales))
    return rows.assign(price=rows[QUARTERS[2]] * rng.lognormal(0.03, 0.1, len(rows)))


def assets_of(rows):
    def one(row):
        values = {month: row[month] for month in QUARTERS[: row["sold"]]}
        sale = (
            {"sale_date": f"{QUARTERS[row['sold']]}-10", "sale_price": row["price"] - 1, "sale_costs": 1}
            if row["sold"] < 9
            else {}
        )
        return asset(values, country=row["country"], sector=row["sector"], **sale)

    return [one(row) for _, row in rows.iterrows()]


def appraised(rows, quarter):
    """The model of one quarter by statsmodels, and its prices in local currency for the properties held."""
    rate = np.where(rows["country"] == "GB", PER_EURO[QUARTERS[quarter]], 1)
    euros = rows.assign(price=rows["price"] / rate, value=rows[QUARTERS[quarter - 2]] / rate)
    model = smf.ols(
        "np.log(price) ~ np.log(value) + country + sector", euros[rows["sold"].isin([quarter - 1, quarter])]
    ).fit()
    return model, (np.exp(model.predict(euros) + model.mse_resid / 2) * rate)[:40]


def test_the_four_stages_agree_with_statsmodels():
    rows = invent(60)
    results = run(assets_of(rows), SETTINGS, fx=RATES)
    (_, start), (model, end), held = appraised(rows, 3), appraised(rows, 4), rows[:40]
    fitted = select(results["transaction_models"], month="2024-12").iloc[0]
    assert [fitted["sales"], fitted["slope"], fitted["mean_squared_error"]] == near(
        40, model.params["np.log(value)"], model.mse_resid
    )
    euros = np.where(held["country"] == "GB", 1 / 0.9, 1)
    for area, sector, kept in (
        ("all", "all", 1),
        ("GB", "all", held["country"] == "GB"),
        ("all", "retail", held["sector"] == "retail"),
    ):
        growth = 100 * ((end * euros * kept).sum() / (start * euros * kept).sum() - 1)
        found = select(results["transaction_returns"], month="2024-12", area=area, sector=sector)
        assert (found["capital_growth"].tolist(), found["status"].tolist()) == (near(growth), ["published"])


def test_the_composition_has_no_value_to_subtract_from_the_national_ones():
    rows = run(assets_of(invent(60)), SETTINGS, fx=RATES)["index_composition"]
    assert (column(rows, "constituents"), column(rows, "sales"), "capital_value" in rows) == ([40], [40], False)


def test_each_sector_and_country_has_a_history_page():
    found, _ = outputs(assets_of(invent(60)), SETTINGS, fx=RATES)
    linked = {path for grid in found["ipd/indexes/sales/"].context["details"] for path in grid.rows["path"].dropna()}
    assert linked == {f"ipd/indexes/sales/{part}/" for part in ("office", "retail", "countries/de", "countries/gb")}
    assert linked <= set(found)


def test_too_few_sales_give_a_stated_gap():
    results = run(assets_of(invent(24)), SETTINGS, fx=RATES)
    assert set(results["transaction_returns"]["status"]) == {"too_few_sales"}
    assert results["transaction_returns"]["capital_growth"].isna().all()


@pytest.mark.parametrize(
    "change", [{"sale_price": 900}, {"development_start": "2024-08-01"}, {"owner_occupied": "yes"}]
)
def test_an_extreme_or_rebuilt_or_occupied_sale_is_left_out(change):
    assets = assets_of(invent(60))
    assets[-1] |= change
    assert column(run(assets, SETTINGS, fx=RATES)["transaction_models"], "sales", month="2024-12") == [39]


def test_sales_by_one_owner_are_not_published():
    assets = assets_of(invent(60))
    assets[40:] = [sale | {"portfolio_id": "Seller"} for sale in assets[40:]]
    assert column(run(assets, SETTINGS, fx=RATES)["transaction_returns"], "status", month="2024-12") == ["too_few"] * 5
