import pytest

from tests.ipd.estate import alike, asset, column, growing, near, returns, run, warnings_of

QUARTER = {"2024-12": 100, "2025-03": 112}


def test_a_month_s_return_is_gain_and_income_over_capital_employed():
    flows = [("2025-01", "2025-01", {"net_income": 6, "capital_expenditure": 20, "capital_receipts": 5})]
    results = run([asset({"2024-12": 100, "2025-01": 118}, flows=flows)])
    assert returns(results, "capital_growth") == near(100 * 3 / 120)
    assert returns(results, "income_return") == near(100 * 6 / 120)
    assert returns(results) == near(100 * 9 / 120)


def test_a_segment_is_weighted_by_capital_employed():
    results = run([asset({"2024-12": 100, "2025-01": 110}), asset({"2024-12": 300, "2025-01": 294})])
    assert returns(results) == near(100 * 4 / 400)


def test_gain_and_spending_are_spread_evenly_between_valuations():
    results = run([asset(QUARTER, flows=[("2025-01", "2025-03", {"capital_expenditure": 6})])])
    assert returns(results) == near(200 / 102, 200 / 106, 200 / 110)


def test_a_held_value_moves_only_when_it_is_revalued():
    held = asset(QUARTER, flows=[("2025-01", "2025-03", {"capital_expenditure": 6})])
    assert returns(run([held], "valuation_treatment: {DE: held}")) == near(0, 0, 600 / 106)


def test_a_shaped_value_follows_the_reference_index_and_still_meets_its_valuation():
    index = "country,date,level\nDE,2024-12-31,50\nDE,2025-01-31,55\nDE,2025-02-28,52\nDE,2025-03-31,53"
    results = run([asset(QUARTER)], "valuation_treatment: {DE: shaped}", reference_index=index)
    # The index gives 110, 104 and 106. The other 6 is spread evenly.
    assert returns(results) == near(12, 100 * (108 / 112 - 1), 100 * (112 / 108 - 1))


def test_a_shaped_market_without_its_index_is_linear_with_a_warning():
    assert "reference index lacks months" in warnings_of([asset(QUARTER)], "valuation_treatment: {DE: shaped}")


def test_a_purchase_is_expenditure_and_its_month_takes_half_an_income_and_no_spending():
    flows = [("2025-01", "2025-03", {"net_income": 5, "capital_expenditure": 4})]
    results = run([asset({"2025-03": 110}, flows=flows, purchase_date="2025-01-20", purchase_price=100)])
    assert returns(results, "income_return") == near(1, 200 / 102, 200 / 107)
    assert returns(results, "capital_growth") == near(0, 300 / 102, 300 / 107)
    assert returns(results, sample="index") == []


def test_a_sale_is_a_receipt_and_overrides_that_month_s_valuation():
    flows = [("2025-01", "2025-03", {"net_income": 3})]
    results = run([asset({"2024-12": 100, "2025-02": 999}, flows=flows, sale_date="2025-02-10", sale_price=110)])
    assert returns(results) == near(5 + 2, 100 * (5 + 1) / 105)


def test_a_month_without_cash_flows_is_left_out_and_listed():
    gappy = [asset(QUARTER, flows=[("2025-01", "2025-01", {}), ("2025-03", "2025-03", {})])]
    assert returns(run(gappy)) == near(4, 400 / 108)
    assert "'A1', 2025-02 to 2025-02: missing_cash_flows" in warnings_of(gappy)


@pytest.mark.parametrize(
    ("columns", "spent", "reason"),
    [
        ({"owner_occupied": "yes"}, 0, "owner_occupied"),
        ({"development_start": "2025-03-01"}, 0, "development"),
        ({"development_start": "2024-01-01", "development_end": "2024-12-15"}, 0, None),
        ({"country": "GB", "exclusion": "short leasehold"}, 0, "listed_exclusion"),
        ({"country": "DE", "exclusion": "short leasehold"}, 10, None),
        ({"country": "GB"}, 10, "capital_flows"),
        ({"country": "GB"}, 9.99, None),
    ],
)
def test_the_index_holds_standing_investments_and_the_benchmark_everything(columns, spent, reason):
    results = run([asset(QUARTER, flows=[("2025-01", "2025-03", {"capital_expenditure": spent})], **columns)])
    assert len(returns(results)) == 3
    assert len(returns(results, sample="index")) == (0 if reason else 3)
    assert (results["excluded_assets"]["reason"].tolist() if "excluded_assets" in results else []) == [reason] * bool(
        reason
    )


def test_an_exception_excludes_only_where_the_market_has_ranges_and_nothing_explains_it():
    assets = [asset({"2024-12": 100, "2025-01": 150}), asset({"2024-12": 100, "2025-01": 100})]
    ranges = "exception_ranges: {DE: {capital_growth: {low: -10, high: 10}}}"
    explained = "asset_id,date,explanation\nA1,2025-01-31,Planning consent"
    assert returns(run(assets)) == near(25)
    assert "Unusual movements" in warnings_of(assets)
    assert returns(run(assets, ranges)) == near(0)
    assert returns(run(assets, ranges, explanations=explained)) == near(25)


def test_an_excluded_submitter_leaves_both_samples_but_keeps_its_own_return():
    assets = [asset(growing("2024-12", [10, 10])), asset(growing("2024-12", [0, 0]))]
    results = run(assets, exclusions="portfolio_id,date,until,reason\nP1,2025-01-01,2025-01-31,Late")
    assert returns(results) == returns(results, sample="index") == near(0, 100 * 11 / 210)
    assert column(results["portfolio_returns"], "total_return", portfolio_id="P1") == near(10, 10)


def test_regions_and_the_publisher_s_own_segments_have_series():
    assets = [
        *alike(6, growing("2024-12", [2]), region="North"),
        *alike(6, growing("2024-12", [4]), region="North", sector="retail"),
        *alike(6, growing("2024-12", [6]), region="South", sector="retail"),
    ]
    rows = run(assets, "segments: {Northern shops: {sectors: [retail], regions: [North]}}")["segment_returns"]
    assert column(rows, "segment", sample="index", status="published") == ["Northern shops", "North", "South"]
    assert column(rows, "total_return", sample="index") == near(4, 3, 6)


def test_levels_and_longer_periods_compound_the_months():
    results = run(alike(6, growing("2021-12", [1] * 36)))

    def period(name):
        return column(results["period_returns"], "total_return", sample="index", sector="all", period=name)

    assert column(results["levels"], "total_return", sample="index", sector="all")[:2] == near(101, 102.01)
    assert period("quarter") == near(*[3.0301] * 12)
    assert period("year") == near(*[100 * (1.01**12 - 1)] * 3)
    assert period("3_years") + period("12_months") == near(*[100 * (1.01**12 - 1)] * 2)
    assert period("5_years") == []


def test_a_change_of_rules_leaves_earlier_months_alone():
    values = {"2024-12": 100, "2025-02": 102, "2025-04": 106}
    results = run([asset(values)], "changes: [{from: 2025-03-01, valuation_treatment: {DE: held}}]")
    assert returns(results) == near(1, 100 / 101, 0, 400 / 102)


def test_a_terminated_index_stops():
    assert returns(run([asset(QUARTER)], "terminated: {DE: 2025-02-28}")) == near(4, 400 / 104)
