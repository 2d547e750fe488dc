from tests.ipd.estate import alike, column, growing, near, run, select, warnings_of

SETTINGS = "composites: {both: {name: Both, countries: [DE, GB], currency: EUR}}"
SIZES = "country,date,market_size\nDE,2024-12-31,6000\nGB,2024-12-31,1000"
# A pound is worth 2 euros, then 2.5.
RATES = "date,currency,per_eur\n2024-12-31,GBP,0.5\n2025-01-15,GBP,0.9\n2025-01-31,GBP,0.4"
GERMANY = alike(6, growing("2024-12", [1]))
BRITAIN = alike(6, growing("2024-12", [4]), income=1, country="GB")


def composite(results, name, conversion, sector="all"):
    return column(results["composite_returns"], name, sample="index", sector=sector, conversion=conversion)


def test_countries_count_for_their_market_size_at_fixed_and_variable_rates():
    results = run(GERMANY + BRITAIN, SETTINGS, market_sizes=SIZES, fx=RATES)
    assert composite(results, "total_return", "fixed") == near((6000 * 1 + 2500 * 5) / 8500)
    assert composite(results, "capital_growth", "variable") == near(100 * (60 + 1040 * 2.5 - 2000) / 8000)
    assert composite(results, "income_return", "variable") == near(100 * 10 * 2.5 / 8000)


def test_the_composition_gives_weights_and_market_coverage():
    results = run(GERMANY + BRITAIN, SETTINGS, market_sizes=SIZES, fx=RATES)
    rows = results["index_composition"]
    assert column(rows, "area") == ["DE", "GB", "all"]
    assert column(rows, "weight") == near(100 * 6000 / 8500, 100 * 2500 / 8500, 100)
    assert column(rows, "coverage") == near(10.1, 62.4, 100 * (606 + 624 * 2.5) / 8500)
    assert column(results["composition"], "coverage", sector="all") == near(10.1, 62.4)


def test_a_sector_keeps_its_share_of_each_country():
    shops = alike(6, growing("2024-12", [2]), sector="retail")
    results = run(GERMANY + shops + BRITAIN, SETTINGS, market_sizes=SIZES, fx=RATES)
    assert composite(results, "total_return", "fixed", "office") == near((3000 * 1 + 2500 * 5) / 5500)
    assert composite(results, "total_return", "fixed", "retail") == near(2)


def test_a_portfolio_in_two_countries_counts_once_in_the_composition():
    results = run([*GERMANY, *BRITAIN[1:], BRITAIN[0] | {"portfolio_id": "P1"}], SETTINGS, market_sizes=SIZES, fx=RATES)
    assert column(results["index_composition"], "portfolios") == [6, 6, 11]


def test_a_composite_is_withheld_while_one_of_its_parts_is():
    results = run(GERMANY + BRITAIN[:4], SETTINGS, market_sizes=SIZES, fx=RATES)
    assert set(results["composite_returns"]["status"]) == {"protective"}
    assert column(results["index_composition"], "status") == ["published", "too_few", "protective"]
    assert "composite_levels" not in results


def test_a_month_without_a_size_or_a_rate_has_no_figure():
    assert "composite_returns" not in run(GERMANY + BRITAIN, SETTINGS, fx=RATES)
    assert "both: 2025-01" in warnings_of(GERMANY + BRITAIN, SETTINGS, market_sizes=SIZES)
    assert "both: GB" in warnings_of(GERMANY, SETTINGS, market_sizes=SIZES)


def test_a_country_joins_from_a_date():
    settings = """
        composites: {both: {name: Both, countries: [DE], currency: EUR}}
        changes: [{from: 2025-02-01, composites: {both: {countries: [DE, FR]}}}]
    """
    assets = alike(6, growing("2024-12", [1, 1])) + alike(6, growing("2024-12", [8, 8]), country="FR")
    results = run(assets, settings, market_sizes=SIZES.replace("GB", "FR"))
    assert composite(results, "total_return", "fixed") == near(1, 2)
    assert len(select(results["index_composition"], month="2025-02")) == 3
