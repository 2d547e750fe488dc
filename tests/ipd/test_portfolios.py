import statistics

import numpy as np
import pytest

from tests.ipd.estate import alike, asset, column, growing, near, run, select

# Offices return 10% and shops 0%, in equal parts. P0 has 300 in offices, at 12%, and 100 in shops, at -2%.
OWN = [
    asset({"2024-12": 300, "2025-01": 336}, portfolio_id="P0", asset_id="Tower"),
    asset({"2024-12": 100, "2025-01": 98}, portfolio_id="P0", asset_id="Mall", sector="retail"),
]
PEERS = alike(7, {"2024-12": 100, "2025-01": 100 + 64 / 7}) + alike(
    9, {"2024-12": 100, "2025-01": 100 + 2 / 9}, sector="retail"
)


def own(results, name):
    return select(results[name], portfolio_id="P0")


def test_the_relative_return_splits_into_structure_and_property_scores():
    rows = own(run(OWN + PEERS), "attribution")
    assert column(rows, "segment") == ["all", "office", "retail"]
    assert column(rows, "weight") + column(rows, "benchmark_weight") == near(100, 75, 25, 100, 50, 50)
    assert column(rows, "relative_return")[0] == pytest.approx(100 * (1.085 / 1.05 - 1))
    structure = [25 * (1.10 / 1.05 - 1), -25 * (1 / 1.05 - 1)]
    selection = [75 * 1.10 / 1.075 * (1.12 / 1.10 - 1), 25 / 1.075 * -0.02]
    assert column(rows, "structure_score") == near(sum(structure), *structure)
    assert column(rows, "property_score") == near(sum(selection), *selection)


def test_a_contribution_is_money_return_over_average_capital_employed():
    rows = own(run(OWN + PEERS), "contributions")
    assert column(rows, "asset_id") == ["Mall", "Tower"]
    assert column(rows, "contribution") == near(-0.5, 9)
    assert column(rows, "relative_contribution") == near(25 * (0.98 / 1.05 - 1), 75 * (1.12 / 1.05 - 1))
    longer = run([asset({"2024-12": 100, "2025-02": 120}, portfolio_id="P0")])
    assert column(longer["contributions"], "contribution") == near(100 * 20 / 105)


def test_a_benchmark_must_pass_the_test_without_the_reader_s_own_assets():
    results = run([asset(portfolio_id="P0"), *alike(4)])
    assert set(results["returns"]["status"]) == {"published"}
    assert results["portfolio_returns"]["benchmark_return"].isna().all()
    assert results["risk_factors"]["benchmark"].isna().all()
    assert results["attribution"][["benchmark_weight", "benchmark_return", "structure_score"]].isna().all(axis=None)
    assert results["contributions"]["relative_contribution"].isna().all()


def test_a_sector_that_the_reader_could_see_through_is_pooled_with_the_smallest_other():
    hotels = [asset(portfolio_id="P0", sector="hotel"), *alike(4, sector="hotel")]
    results = run(hotels + alike(6, sector="retail") + alike(8))
    assert column(own(results, "attribution"), "segment") == ["all", "office", "(pooled sectors)"]
    assert column(results["attribution"], "segment", portfolio_id="P19") == ["all", "hotel", "office", "retail"]


def test_risk_is_measured_against_the_benchmark():
    mine, theirs = [10, -5, 4], [6, 0, 3]
    assets = [asset(growing("2021-12", mine, 12), portfolio_id="P0"), *alike(6, growing("2021-12", theirs, 12))]
    # Left out of the benchmark, so that this is the peers' return alone.
    results = run(assets, exclusions="portfolio_id,date,reason\nP0,2020-01-01,Late")

    def monthly(rates):
        return np.array([(1 + r / 1200 * (m + 1)) / (1 + r / 1200 * m) for r in rates for m in range(12)])

    relative, row = list(100 * (monthly(mine) / monthly(theirs) - 1)), own(results, "portfolio_risk").iloc[0]
    assert [row["volatility"], row["risk_adjusted_return"]] == near(statistics.stdev(mine), 3 / statistics.stdev(mine))
    assert row["tracking_error"] == pytest.approx(statistics.stdev([4, -5, 1]))
    assert row["risk_adjusted_relative_return"] == pytest.approx(statistics.mean(relative) / statistics.stdev(relative))


def test_the_ten_risk_factors():
    def flat(value, **columns):
        return asset({"2021-12": value, "2024-12": value}, income=value / 200, portfolio_id="P0", **columns)

    offices, shops = [20, -10, 5], [0, 4, 2]
    mine = [
        flat(500, region="North"),
        flat(300, region="South", sector="retail"),
        flat(200, region="South", development_start="2024-06-01"),
    ]
    peers = alike(6, growing("2021-12", offices, 12)) + alike(6, growing("2021-12", shops, 12), sector="retail")
    leases = """
        asset_id,date,unit_id,status,market_rental_value,rent_passing,tenant,risk_band,lease_end
        A1,2024-12-31,1,let,30,30,Acme Ltd.,maximum,2028-12-31
        A1,2024-12-31,2,let,40,40,Brill,low,2032-12-31
        A2,2024-06-30,1,let,10,30,ACME LTD,maximum,2028-06-30
        A2,2024-06-30,2,vacant,20,,,,
    """
    settings = "risk: {largest_assets: 2, largest_regions: 1, largest_tenants: 1}"
    results = run(mine + peers, settings, leases=leases, exclusions="portfolio_id,date,reason\nP0,2020-01-01,Late")
    office, retail = (np.array(list(growing("2021-12", rates).values())) for rates in (offices, shops))
    market = 100 * ((office + retail)[1:] / (office + retail)[:-1] - 1)
    betas = [statistics.linear_regression(market, rates).slope for rates in (offices, shops)]
    rows = own(results, "risk_factors")
    assert dict(zip(rows["factor"], rows["value"], strict=True)) == pytest.approx(
        {
            "development_exposure": 20,
            "vacancy_by_rent": 20,
            "unexpired_lease_term": (60 * 4 + 40 * 8) / 100,
            "risky_covenants": 60,
            "asset_concentration": 80,
            "location_concentration": 50,
            "tenant_concentration": 60,
            "structural_difference": 200 * (0.7 - office[-1] / (office + retail)[-1]) ** 2,
            "weighted_beta": 0.7 * betas[0] + 0.3 * betas[1],
            "income_return": 100 * (1.005**12 - 1),
        }
    )
