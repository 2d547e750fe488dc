"""Who is eligible, how they rank, and what happens on the day."""

import re

import pandas as pd
import pytest
from pytest import approx

from brickmark.core.findings import InputError
from brickmark.gpr import FAMILY
from tests.gpr.sample import BASE, DAY, SEPTEMBER, Sample

START, EVERYONE = "2023-12-01", "ABCDEFGHIJ"


def reasons(run, day=BASE):
    rows = run.rows("reviews", date=day).dropna(subset="reason")
    return dict(zip(rows["company_id"], rows["reason"], strict=True))


def seven_for_five(until):
    """F and G are the replacements. From February G trades the most, and so displaces E in September."""
    sample = Sample(7, until, counts={"emea": 5})
    sample.volume.loc["2024-02-01":, "G"] += 10**6
    return sample


def test_the_calendar_has_third_fridays_with_their_cut_offs_and_announcements():
    rows = Sample().run().results["calendar"].head(3).astype(str).fillna("").to_numpy().tolist()
    assert rows == [
        [BASE, "review", "2024-01-31", "2024-02-15"],
        ["2024-06-21", "reweighting", "", ""],
        [SEPTEMBER, "review", "2024-07-31", "2024-08-20"],
    ]


def test_size_must_be_above_50_million_dollars_at_two_month_ends_with_a_float_of_15():
    sample = Sample().shares(START, "A", 400_000).shares(START, "B", 400_001).price(None, "C", 1, end="2023-12-29")
    run = sample.shares(START, "D", 10e6, 14.9).shares(START, "E", 10e6, 15).run()
    assert reasons(run) == {"A": "free-float value too low", "C": "free-float value too low", "D": "free float too low"}


def test_a_company_must_be_trading_at_the_cut_off():
    sample = Sample().price("2024-01-01", "A", None, end="2024-01-31").action("2024-01-10", "B", "delisting")
    run = sample.action("2024-01-30", "C", "suspension").action("2024-02-05", "C", "resumption").run()
    assert reasons(run) == {"A": "no price in the month", "B": "left the market", "C": "suspended"}


def test_the_profile_screens_keep_out_developers_operators_and_closed_companies():
    sample = Sample(12).profile(START, "ABCDEFGHIJK").profile(START, "A", investment=24.9, development=75)
    sample.profile(START, "B", investment=25, development=50).profile(START, "C", investment=50, development=24.9)
    sample.profile(START, "D", foreign_ownership_restricted="yes").profile(START, "E", english_reporting="no")
    run = sample.profile(START, "F", operator="yes").profile("2024-02-01", "G", operator="yes").run()
    assert reasons(run) == {
        "A": "too little from investment",
        "C": "too little from investment and development",
        "D": "foreign ownership restricted",
        "E": "no English reporting",
        "F": "operator",
        "L": "no profile",
    }


def test_the_sector_exchange_and_country_must_be_on_the_lists():
    sample = Sample().company("A", sector="Timber").company("B", sector="Health Care").company("C", mic="OTCM")
    run = sample.company("D", mic="xetr").company("E", country="BM").company("F", country="TW").run()
    assert reasons(run) == {"A": "sector not eligible", "C": "exchange not eligible", "E": "country in no region"}
    assert run.review("F")["region"] == "asia-pacific"
    assert "other_countries" in run.said


def test_turnover_gives_the_sector_from_60_and_moves_the_country_above_75():
    sample = Sample()
    for company, share in zip("ABCD", (59.9, 60, 75, 75.1), strict=True):
        sample.add("turnover", START, company, sector="retail", country="US", share=share)
        sample.add("turnover", START, company, sector="office", country="DE", share=100 - share)
    placed = sample.run().rows("reviews", date=BASE).head(4)
    assert placed["sector"].tolist() == ["diversified", "retail", "retail", "retail"]
    assert placed["region"].tolist() == ["emea", "emea", "emea", "americas"]


def test_rank_is_by_dollars_traded_in_each_month_that_has_a_price_and_ties_go_by_id():
    sample = Sample(7, SEPTEMBER).price(None, "G", None, end="2024-05-31")
    sample.volume[:] = 10
    sample.volume["G"] = 11
    run = sample.run()
    # June and July 2024 have 43 weekdays.
    assert run.review("G", SEPTEMBER)["traded"] == approx(43 * 11 * 100 * 1.25 / 2)
    assert run.rows("reviews", date=SEPTEMBER)["rank"].tolist() == [2, 3, 4, 5, 6, 7, 1]


def test_a_review_changes_the_selection_and_not_the_level():
    run = seven_for_five("2024-09-23").price("2024-09-23", "E", 50).run()
    assert (run.held(BASE), run.held(SEPTEMBER), run.level("2024-09-23")) == ("ABCDE", "ABCDG", approx(100))
    assert run.rows("reviews", date=SEPTEMBER, list="replacement")["company_id"].tolist() == ["E", "F"]
    totals = run.rows("review_totals", date=SEPTEMBER, index_id="emea").iloc[0]
    # The caps make the weights 28 and four of 18, so E's 18 is sold.
    assert totals[["additions", "deletions", "turnover"]].tolist() == approx([1, 1, 18])


@pytest.mark.parametrize(("until", "announced"), [("2024-08-19", False), ("2024-08-20", True)])
def test_a_review_is_published_from_its_announcement_with_indicative_changes(until, announced):
    run = seven_for_five(until).run()
    paths = [getattr(output, "path", "") for output in run.outputs()]
    assert (f"gpr/reviews/{SEPTEMBER}/" in paths) == announced
    assert run.rows("review_totals", pending=True, index_id="emea")["turnover"].tolist() == approx([18] * announced)
    texts = [notice.text for notice in run.notices() if notice.key == f"review-{SEPTEMBER}"]
    assert [text.split(". ", 1)[1] for text in texts] == ["Joining: G plc. Leaving: E plc."] * announced
    assert run.held() == "ABCDE"


@pytest.mark.parametrize(
    ("mishap", "reason"),
    [
        (lambda s: s.action("2024-03-01", "A", "takeover", amount=100), "left before the day"),
        (lambda s: s.action("2024-03-01", "A", "suspension"), "suspended on the day"),
        (lambda s: s.shares("2024-03-01", "A", 10e6, 10), "free float too low on the day"),
    ],
)
def test_a_company_that_cannot_be_taken_on_the_day_gives_way_to_the_next_with_a_notice(mishap, reason):
    run = mishap(seven_for_five(DAY)).run()
    assert (run.held(BASE), reasons(run)) == ("BCDEF", {"A": reason, "G": "ranked too low"})
    assert "A plc is dropped from the review of March 2024" in [notice.title for notice in run.notices()]


def test_a_suspended_constituent_keeps_a_place_whatever_its_rank():
    run = seven_for_five(SEPTEMBER).action("2024-09-02", "E", "suspension").run()
    assert run.held() == "ABCEG"
    assert reasons(run, SEPTEMBER)["D"] == "place kept by a suspended constituent"


def test_an_index_starts_at_the_first_review_that_gives_it_five():
    run = Sample(10, SEPTEMBER).company("FGHIJ", country="US").price(None, "J", None, end=DAY).run()
    first = run.results["levels"].groupby("index_id")["date"].min().astype(str).to_dict()
    assert first == {"global": BASE, "emea": BASE, "americas": SEPTEMBER}
    assert run.held(BASE) == "ABCDEFGHI"
    assert "has not started" in run.said


@pytest.mark.parametrize("sample", [Sample(4), Sample(until="2024-01-10"), Sample(until="2024-03-01")])
def test_before_any_index_starts_there_are_no_levels_and_a_warning_says_why(sample):
    run = sample.run()
    assert run.results["levels"].empty
    assert "has not started, because" in run.said
    assert run.outputs()[0].path == "gpr/"


def test_announced_lists_stand_when_their_data_is_corrected():
    sample = seven_for_five("2024-03-01")
    announced = FAMILY.recall(sample.run().public)["announced"]
    corrected = seven_for_five(DAY)
    corrected.volume.loc[:"2024-01-31", "F"] += 10**6
    assert corrected.run().held() == "ABCDF"
    run = corrected.run(announced=announced)
    assert run.held() == "ABCDE"
    assert "The announced lists stand" in run.said


def test_the_public_cannot_tell_why_a_company_is_out():
    sample = Sample(8, SEPTEMBER, counts={"emea": 5}, replacements=1).profile(START, "ABCDEFGH")
    sample.profile(DAY, "A", operator="yes").volume.loc["2024-02-01":, list("CDEFGH")] += 10**6
    rows = sample.run().public["reviews"]
    gone = rows[(rows["date"] == SEPTEMBER) & rows["company_id"].isin(["A", "B"])].drop(columns="company_id")
    assert len(gone) == 2
    assert len(gone.drop_duplicates()) == 1
    assert not {"reason", "traded", "float_value"} & set(gone)


def test_a_company_that_no_list_has_named_is_not_published():
    public = Sample(7, counts={"emea": 5}, replacements=1).run().public
    assert "".join(public["companies"]["company_id"]) == "ABCDEF"


def test_a_constituents_new_free_float_is_announced_before_it_applies():
    run = seven_for_five(DAY).shares(DAY, "A", 10e6, 62.5).shares(DAY, "B", 11e6).shares(DAY, "G", 10e6, 50).run()
    assert [notice.text for notice in run.notices() if notice.kind == "free_float"] == [
        "These free floats change after the close of 19 April 2024: A plc from 100% to 62.5%."
    ]


def test_a_free_float_notice_has_a_short_key_that_changes_only_with_a_published_figure():
    def keys(*floats):
        sample = Sample()
        for company, free_float in zip(EVERYONE, floats, strict=False):
            sample.shares(DAY, company, 10e6, free_float)
        return [notice.key for notice in sample.run().notices() if notice.kind == "free_float"]

    [key] = keys(62.5, 70, 45)
    assert re.fullmatch(rf"free-float-{DAY}-[0-9a-f]{{6}}", key)
    assert keys(62.5, 70, 45, 99.999) == [key] != keys(62.5, 70, 46)


def test_a_company_that_is_suspended_and_then_leaves_is_dropped_with_a_second_notice():
    sample = seven_for_five("2024-03-08").action("2024-03-01", "A", "suspension")
    first = {notice.key for notice in sample.run().notices()}
    [second] = [n for n in sample.action("2024-03-05", "A", "bankruptcy").run().notices() if n.key not in first]
    assert "It has left the market" in second.text


def test_a_review_with_too_few_companies_for_an_index_has_no_notice():
    run = Sample(until=SEPTEMBER).price(None, "BCDEFGHIJ", None, end=DAY).run()
    assert [notice.key for notice in run.notices()] == [f"review-{SEPTEMBER}"]


@pytest.mark.parametrize(
    ("fault", "complaint"),
    [
        (lambda s: s.company("A", currency="JPY"), "no rate for this currency"),
        (lambda s: s.profile(START, EVERYONE, development=10), "more than 100%"),
        (lambda s: s.fx.pop("USD"), "selection_currency"),
        (lambda s: s.fx.insert(0, "EUR", 0.8), "must be 1"),
        (lambda s: [s.add("turnover", START, "A", sector="office", country=c, share=60) for c in ("DE", "FR")], "100%"),
    ],
)
def test_data_that_cannot_be_right_is_refused(fault, complaint):
    fault(sample := Sample())
    with pytest.raises(InputError, match=complaint):
        sample.run()


def test_prices_for_a_weekend_alone_are_refused():
    prices = pd.DataFrame({"date": ["2024-03-16"], "company_id": "A", "close": 1, "volume": 1})
    with pytest.raises(InputError, match="no weekday"):
        Sample().run(prices=prices)
