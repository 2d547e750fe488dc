"""Levels, ESG impacts, free floats and caps."""

import pandas as pd
import pytest
from pytest import approx

from tests.gpr.sample import BASE, DAY, EVE, JUNE, NEXT, Sample


def test_an_index_moves_by_returns_in_euros_on_the_previous_weights():
    sample = Sample().company("A", currency="GBX").price(None, "A", 8000).price(DAY, "A", 8800).price(NEXT, "B", 110)
    sample.fx.loc[DAY:, "GBP"] = 0.64
    run = sample.run()
    # A goes from 80 / 0.8 = 100 euros to 88 / 0.64 = 137.5.
    assert [run.level(day) for day in (BASE, DAY, NEXT)] == approx([100, 103.75, 104.75])
    assert run.rows("currency_levels", date=DAY, index_id="global")["total_return"].tolist() == approx([83, 103.75])


def test_a_missing_price_or_rate_is_the_last_one_known():
    sample = Sample().company("A", currency="USD").price(None, "A", 125).price(EVE, "A", 150).price(DAY, "ABC", None)
    sample.fx.loc[DAY:, "USD"] = None
    assert sample.run().level(NEXT) == approx(102)


def test_new_shares_change_a_weight_at_their_close_and_never_the_level():
    run = Sample().shares(DAY, "A", 15e6).price(DAY, "A", 110).price(NEXT, "A", 121).run()
    assert [run.level(DAY), run.level(NEXT)] == approx([101, 101 * (1 + 0.1 * 165 / 1065)])


@pytest.mark.parametrize(
    ("reported", "until", "applied"),
    [("04-12", "04-18", False), ("04-12", "04-19", True), ("04-13", "05-16", False), ("04-13", "05-17", True)],
)
def test_a_free_float_waits_for_a_third_friday_at_least_a_week_away(reported, until, applied):
    run = Sample(until=f"2024-{until}").shares(f"2024-{reported}", "A", 10e6, 50).run()
    assert run.weights()["A"] == approx(100 * 50 / 950 if applied else 10)


def test_the_impacts_are_those_of_the_sources_table():
    sample = Sample(11)
    for company, stars in zip("ABCDE", (5, 4, 3, 2, 1), strict=True):
        sample.add("esg", "2024-01-01", company, stars=stars, disclosure_level="E")
    for company, level in zip("FGHIJK", [*"ABCDE", None], strict=True):
        sample.add("esg", "2024-01-01", company, disclosure_level=level)
    run = sample.run()
    assert list(run.weights().values()) == approx([n / 5.6 for n in (100, 90, 80, 70, 60, 50, 40, 30, 20, 10, 10)])
    assert "neither stars nor a disclosure level" in run.said
    assert "K plc" in run.said


def test_a_new_rating_waits_for_the_next_reweighting_and_the_plain_index_ignores_it():
    sample = Sample(until="2024-06-24").add("esg", DAY, "A", disclosure_level="A")
    run = sample.price(JUNE, "A", 110).price("2024-06-24", "A", 121).run()
    assert (run.level(JUNE), run.weights(JUNE)["A"]) == approx((101, 100 * 55 / 955))
    assert run.level("2024-06-24") == approx(101 * (1 + 5.5 / 955))
    assert run.level("2024-06-24", "without_esg") == approx(102.1)


@pytest.mark.parametrize(
    ("supplied", "rating"),
    [
        ({"2024-01-02": 2}, "2 stars"),
        ({"2023-12-01": 2}, "5 stars"),
        ({"2024-01-02": 2, "2024-02-01": None}, "5 stars"),
        ({"2024-03-18": 2}, "5 stars"),
    ],
)
def test_a_supplied_rating_counts_while_it_is_the_later_and_is_not_withdrawn(supplied, rating):
    ratings = pd.DataFrame({"date": list(supplied), "company_id": "A", "stars": list(supplied.values())})
    run = Sample().run(ratings=pd.concat([ratings, ratings.assign(company_id="unlisted")]))
    assert run.rows("constituents", date=BASE, index_id="global", company_id="A")["rating"].item() == rating


@pytest.mark.parametrize(
    ("day", "own", "rating"),
    [
        ("2024-01-09", {"environmental": 70}, "4 stars"),
        ("2024-01-02", {"disclosure_level": "B"}, "4 stars"),
        ("2024-01-09", {"disclosure_level": "B"}, "Disclosure B"),
    ],
)
def test_supplied_stars_outlast_a_row_of_scores_and_a_disclosure_level_of_their_own_day(day, own, rating):
    ratings = pd.DataFrame({"date": ["2024-01-02"], "company_id": "A", "stars": 4})
    run = Sample().add("esg", day, "A", **own).run(ratings=ratings)
    assert run.rows("constituents", date=BASE, index_id="global", company_id="A")["rating"].item() == rating


def test_the_largest_is_capped_at_31_5_and_the_others_at_18_repeatedly():
    sample = Sample(6)
    for company, millions in zip("ABCDEF", (50, 25, 12, 5, 5, 3), strict=True):
        sample.shares("2023-12-01", company, millions * 1e6)
    run = sample.run()
    # After A and B, C would have 50.5 × 12 / 25 = 24.2, so it is capped too and 32.5 is left.
    assert list(run.weights().values()) == approx([31.5, 18, 18, 12.5, 12.5, 7.5])
    assert run.rows("constituents", date=BASE, index_id="emea")["capped"].tolist() == [True] * 3 + [False] * 3


@pytest.mark.parametrize(
    ("closes", "weights"),
    [((480, 100), (4800 / 138, 1000 / 138)), ((490, 100), (31.5, 68.5 / 9)), ((300, 280), (8200 * 3 / 1100, 18))],
)
def test_passing_35_or_a_second_passing_20_brings_a_new_capping(closes, weights):
    run = Sample().price(DAY, "A", closes[0]).price(DAY, "B", closes[1]).run()
    assert (run.weights()["A"], run.weights()["B"]) == approx(weights)


def test_each_index_is_capped_by_itself():
    run = Sample(20).company("KLMNOPQRST", country="US").shares("2023-12-01", "A", 60e6).run()
    assert (run.weights()["A"], run.weights(index_id="emea")["A"]) == approx((24, 31.5))


def test_a_suspended_constituent_keeps_its_weight_through_a_reweighting():
    sample = Sample(until=JUNE).action("2024-06-03", "A", "suspension")
    run = sample.add("esg", DAY, "A", stars=1).add("esg", DAY, "B", disclosure_level="A").run()
    assert [run.weights()[company] for company in "ABC"] == approx([10, 90 * 0.5 / 8.5, 90 / 8.5])


def test_while_a_suspended_constituent_is_above_20_nobody_has_the_higher_cap():
    sample = Sample().shares("2023-12-01", "A", 40e6).action(EVE, "A", "suspension")
    run = sample.price(DAY, "B", 400).run()
    assert (run.weights()["A"], run.weights()["B"]) == approx((25, 18))


def test_an_index_too_small_for_the_caps_is_left_uncapped_with_a_warning():
    run = Sample(5, JUNE).action(DAY, "E", "delisting").run()
    assert run.weights() == approx(dict.fromkeys("ABCD", 25))
    assert f"emea on {JUNE}" in run.said


def test_an_index_that_empties_keeps_its_level():
    sample = Sample(5, JUNE)
    for company in "ABCDE":
        sample.action(DAY, company, "takeover", amount=120)
    run = sample.run()
    assert (run.level(JUNE), run.held()) == (approx(120), "")
    assert len(run.outputs()) > 10


def test_a_change_of_rules_leaves_earlier_results_alone():
    sample = Sample(until=JUNE, changes=[{"from": "2024-06-01", "star_impacts": {4: 50}}])
    run = sample.add("esg", "2024-01-01", "A", stars=4).run()
    assert (run.weights(BASE)["A"], run.weights(JUNE)["A"]) == approx((9000 / 990, 5000 / 950))


def test_a_terminated_index_stops_and_the_others_go_on():
    run = Sample(until=JUNE, terminated={"emea": DAY}).run()
    last = run.results["levels"].groupby("index_id")["date"].max().astype(str).to_dict()
    assert last == {"emea": DAY, "global": JUNE}
    page = next(output for output in run.outputs() if getattr(output, "path", "") == "gpr/emea/")
    assert page.context["ended"]


def test_a_weekend_close_stands_until_monday_has_one_and_its_trading_counts():
    sample = Sample().price("2024-04-08", "A", None, end="2024-04-08")
    weekends = {"date": ["2024-01-07", "2024-04-07", "2024-04-07"], "company_id": [*"JAB"], "close": 110, "volume": 1e6}
    run = sample.run(prices=pd.concat([sample.tables()["prices"].astype({"date": str}), pd.DataFrame(weekends)]))
    assert [run.level(day) for day in ("2024-04-05", "2024-04-08", EVE)] == approx([100, 101, 100])
    assert run.review("J")["rank"] == 1
