import pandas as pd
import pytest
from hypothesis import given
from hypothesis import settings as examples
from hypothesis import strategies as st

from brickmark.core.publication import Publication
from brickmark.epra import FAMILY
from tests.epra.survey import COLUMNS, report, run

MIXED = [[]] * 3 + [["vacancy_calc"]] * 3 + [["eps_calc"]] * 3 + [COLUMNS] * 4


def survey(gaps, year=2021):
    return [report(f"{at:02d}", year, lacks) for at, lacks in enumerate(gaps)]


def assert_same(one, other):
    assert one.keys() == other.keys()
    for name in one:
        pd.testing.assert_frame_equal(one[name], other[name], obj=name)


def adopters(outcome, item):
    return outcome.public["adoption"].set_index("item").loc[item, ["adopters_low", "adopters_high"]].tolist()


def test_the_public_cannot_tell_which_of_two_silver_companies_has_which_score():
    details = {
        "country": {f"{at:02d}": "FR" for at in range(1, 15)} | {"00": "IS"},
        "market_cap": {f"{at:02d}": 1e9 for at in range(1, 15)} | {"00": 9e9},
    }
    high, low = ["eps_calc"], ["nrv_calc", "bpr_index"]
    one, other = (run(survey([*pair, *MIXED]), **details) for pair in ((high, low), (low, high)))
    assert one.row("awards", company_id="00")["score"] != other.row("awards", company_id="00")["score"]
    assert_same(one.public, other.public)


def test_the_only_company_in_a_survey_shows_nothing_but_its_award():
    assert_same(run(survey([["eps_calc"]])).public, run(survey([["nrv_calc", "bpr_index"]])).public)


def test_the_one_company_without_gold_does_not_show_which_measure_it_missed():
    one, other = (run(survey([[]] * 30 + [[column]])) for column in ("eps_calc", "nrv_calc"))
    assert_same(one.public, other.public)
    assert adopters(one, "nav") == [30, 31]


def test_a_count_near_all_or_none_becomes_a_range():
    # Of ten companies, how many lack each item.
    lacking = {
        "bpr_index": 0,
        "summary_table": 2,
        "lfl_basis": 3,
        "capex_table": 7,
        "lfl_amounts": 8,
        "capex_analysis": 10,
    }
    outcome = run(survey([[item for item, count in lacking.items() if at < count] for at in range(10)]))
    assert [adopters(outcome, item) for item in lacking] == [[8, 10], [8, 10], [7, 7], [3, 3], [0, 2], [0, 2]]


def test_awards_that_imply_an_item_under_other_thresholds_are_left_aside_too():
    # Without NAV the best score is 75%, so Silver at 80% implies it, and only the last company is in doubt.
    outcome = run(survey([["eps_calc"]] * 10 + [COLUMNS]), "silver_from: 80")
    assert adopters(outcome, "nav") == [10, 11]


@examples(max_examples=4)
@given(st.lists(st.sets(st.sampled_from(COLUMNS), max_size=10), min_size=5, max_size=25))
def test_published_ranges_hold_the_truth(gaps):
    outcome = run(survey(gaps))
    adoption, totals = outcome.results["adoption"], outcome.row("survey")
    assert adoption["adopters"].between(adoption["adopters_low"], adoption["adopters_high"]).all()
    assert totals["average_low"] - 1e-9 <= outcome.results["awards"]["score"].mean() <= totals["average_high"] + 1e-9


def test_subtracting_two_releases_shows_nothing_of_a_late_or_corrected_report():
    first = run(survey(MIXED))
    for changed in ([*MIXED, ["niy_calc"]], [["bpr_index"], *MIXED[1:]]):
        second = run(survey(changed), released=first.public)
        pd.testing.assert_frame_equal(second.public["adoption"], first.public["adoption"])
        assert second.public["survey"]["average_low"].tolist() == first.public["survey"]["average_low"].tolist()
        assert "recount_years" in second.said


def test_unchanged_data_gives_the_same_release_without_a_warning():
    first = run(survey(MIXED))
    again = run(survey(MIXED), released=first.public)
    assert_same(again.public, first.public)
    assert again.said == ""


def test_a_year_is_counted_afresh_on_request_or_if_it_was_too_small_to_give_counts():
    # Of the 13, the four that have nothing lack the NAV metrics.
    assert adopters(run(survey(MIXED), "recount_years: [2021]", released=run(survey([[]] * 8)).public), "nav") == [9, 9]
    assert adopters(run(survey(MIXED), released=run(survey([[]] * 5)).public), "nav") == [9, 9]


def test_winners_are_listed_by_name_not_by_score():
    reports = survey([["bpr_index"], [], ["bpr_index", "lfl_basis"], ["eps_calc"]])
    outcome = run(reports, name={"00": "Zeta", "01": "Émeraude", "02": "beta", "03": "Alpha"})
    _, page, *_ = FAMILY.pages(Publication(outcome.public, outcome.rules))
    assert page.context["awards"].rows["name"].tolist() == ["beta", "Émeraude", "Zeta", "Alpha"]


YEARS = [report(year=year, lacks=["nrv_calc"]) for year in (2021, 2022, 2023)]
STAGED = "changes: [{from: 2022, public_detail: scores}, {from: 2023, public_detail: breakdown}]"
STAGED_SCORES = [[2022, 75, -1], [2023, 75, 6]]


def shown(public):
    return public["scores"][["year", "score", "earnings_points"]].fillna(-1).to_numpy().tolist()


def test_scores_and_breakdowns_are_public_only_for_the_years_opted_in():
    assert shown(run(YEARS).public) == []
    assert shown(run(YEARS, STAGED).public) == STAGED_SCORES


@pytest.mark.parametrize(("today", "left"), [("", []), (STAGED, STAGED_SCORES)])
def test_a_withdrawn_opt_in_is_withdrawn_from_earlier_releases(today, left):
    earlier = run(YEARS, "public_detail: breakdown").public
    redacted = FAMILY.redact(earlier, run(YEARS, today).public)
    assert shown(redacted) == left
    assert len(shown(earlier)) == len(redacted["awards"]) == 3


def test_a_private_report_changes_with_no_other_companys_breakdown():
    def feedback(pair):
        outcome = run(survey([["niy_calc"], *pair, *MIXED]))
        own, *_ = FAMILY.reports(outcome.tables, outcome.results, outcome.rules)
        assert own.recipient == "company/00"
        return repr(own.body())

    assert feedback((["eps_calc"], ["nrv_calc"])) == feedback((["nrv_calc"], ["eps_calc"]))
