import pandas as pd
import pytest

from tests.ipd.estate import asset, column, end, errors_of, months, near, run

MONTHLY = "fund_indexes: {funds: {name: Funds}}"
DIETZ = "fund_indexes: {funds: {name: Funds, method: modified_dietz}}"
FUNDS = "fund_id,index_id,currency\nF1,funds,EUR\nF2,funds,EUR\nF3,funds,EUR"
REPORTS = """
    fund_id,date,nav,units,distribution_per_unit,capital_per_unit,gross_debt,cash,gross_asset_value,bid_price,offer_price
    F1,2024-12-31,1000,100,,,,,,,
    F1,2025-01-31,2100,200,0.1,0.2,700,100,2800,9,10
    F2,2024-12-31,2000,100,,,,,,,
    F2,2025-01-31,1900,100,0.4,,100,300,2000,19,20
"""


def funds(reports, settings=MONTHLY, **tables):
    return run([asset()], settings, **{"funds": FUNDS, "fund_reports": reports} | tables)


def test_a_time_weighted_return_is_per_unit_and_weighted_by_opening_value():
    results = funds(REPORTS)
    assert column(results["fund_performance"], "total_return") == near(100 * (0.5 - 0.2 + 0.1) / 10, -3)
    assert column(results["fund_returns"], "total_return") == near(100 * (40 - 60) / 3000)
    assert column(results["fund_returns"], "income_return") == near(100 * (10 + 40) / 3000)


def test_units_held_by_another_fund_leave_the_weight():
    results = funds(REPORTS, cross_holdings="fund_id,held_fund_id,date,units\nF1,F2,2024-12-31,25")
    assert column(results["fund_returns"], "total_return") == near(100 * (40 - 45) / 2500)
    assert column(results["index_composition"], "capital_value") == near(2100 + 1425)


def test_a_quarterly_report_is_spread_over_its_months():
    reports = "fund_id,date,nav,units,distribution_per_unit\nF1,2024-12-31,100,1,\nF1,2025-03-31,106,1,3"
    assert column(funds(reports)["fund_returns"], "total_return") == near(3, 300 / 102, 300 / 104)


def test_gearing_and_spread_are_of_all_the_funds_together():
    rows = funds(REPORTS)["fund_measures"]
    assert dict(zip(rows["measure"], rows["value"], strict=True)) == pytest.approx(
        {
            "net_debt_to_nav": 10,
            "gross_debt_to_nav": 20,
            "gross_debt_to_gav": 100 * 800 / 4800,
            "bid_offer_spread": (2100 * 10 + 1900 * 5) / 4000,
        }
    )


def test_the_distribution_yield_needs_twelve_months():
    reports = pd.DataFrame({"date": map(end, months("2023-12", 13)), "nav": [100] * 12 + [120]})
    rows = funds(reports.assign(fund_id="F1", units=10, distribution_per_unit=0.05))["fund_measures"]
    assert column(rows, "value", measure="distribution_yield") == near(100 * 0.6 / 12)


def test_a_fund_that_distributes_nothing_lowers_the_yield():
    reports = pd.DataFrame({"date": map(end, months("2023-12", 13)), "nav": 100, "units": 10})
    both = pd.concat([reports.assign(fund_id="F1", distribution_per_unit=0.05), reports.assign(fund_id="F2")])
    assert column(funds(both)["fund_measures"], "value", measure="distribution_yield") == near(100 * 6 / 200)


def test_modified_dietz_weights_each_flow_by_its_days_in_the_fund():
    reports = """
        fund_id,date,nav,appreciation,net_investment_income,fees
        F1,2024-12-31,1000,,,
        F1,2025-03-31,1250,30,20,5
        F2,2024-12-31,500,,,
        F2,2025-03-31,500,-10,12,2
    """
    # The quarter has 90 days: one flow is in for 60 of them, and one is out for 30.
    flows = "fund_id,date,amount\nF1,2025-01-30,300\nF1,2025-03-01,-90"
    results, equity = funds(reports, DIETZ, fund_flows=flows), 1000 + 200 - 30
    assert column(results["fund_performance"], "gross_return") == near(5000 / equity, 0.4)
    assert column(results["fund_returns"], "gross_return") == near(5200 / (equity + 500))
    assert column(results["fund_returns"], "total_return") == near(4500 / (equity + 500))


@pytest.mark.parametrize(
    ("navs", "approved", "status"),
    [
        ((4, 3, 3), "", "published"),
        ((4, 3), "", "too_few"),
        ((7, 3, 3), "", "dominated"),
        ((7, 3, 3), "F1", "published"),
    ],
)
def test_a_fund_index_needs_three_funds_and_no_dominant_one(navs, approved, status):
    rows = [(f"F{n}", day, nav, 1) for n, nav in enumerate(navs, 1) for day in ("2024-12-31", "2025-01-31")]
    approvals = f"market,role,holder,date\nfunds,fund,{approved or 'F3'},2025-01-01"
    results = funds(pd.DataFrame(rows, columns=["fund_id", "date", "nav", "units"]), approvals=approvals)
    assert column(results["fund_returns"], "status") == column(results["index_composition"], "status") == [status]


def test_each_layer_s_impact_is_the_step_from_the_return_before_it():
    reports = """
        fund_id,date,nav,units,gross_debt,cash,interest_paid,interest_earned,fees
        F1,2024-12-31,80,1,45,25,,,
        F1,2025-01-31,88,1,45,25,2,1,0.6
    """
    linked = "fund_id,index_id,currency,portfolio_id\nF1,funds,EUR,P1"
    results = run([asset({"2024-12": 100, "2025-01": 108}, income=2)], MONTHLY, funds=linked, fund_reports=reports)
    rows = results["fund_reconciliation"]
    assert column(rows, "layer") == ["properties", "cash", "debt", "fees", "other"]
    assert column(rows, "return_after") == near(10, 8.8, 11.25, 10.5, 10)
    assert column(rows, "impact") == near(10, -1.2, 2.45, -0.75, -0.5)


@pytest.mark.parametrize(
    ("settings", "tables", "message"),
    [
        ("", {}, "not in the setting fund_indexes"),
        (DIETZ, {}, "must give appreciation"),
        (MONTHLY, {"fund_reports": "fund_id,date,nav\nF1,2025-01-31,5"}, "must give its units"),
        (MONTHLY, {"funds": FUNDS.replace("F3,funds,EUR", "F3,funds,USD")}, "different currencies"),
        (MONTHLY, {"cross_holdings": "fund_id,held_fund_id,date,units\nF1,F1,2024-12-31,1"}, "two different funds"),
        (MONTHLY, {"cross_holdings": "fund_id,held_fund_id,date,units\nF1,F2,2024-12-31,101"}, "than it has in issue"),
    ],
)
def test_faulty_fund_data_is_refused(settings, tables, message):
    assert message in errors_of([asset()], settings, **{"funds": FUNDS, "fund_reports": REPORTS} | tables)
