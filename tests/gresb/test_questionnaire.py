from collections import Counter

import pytest

from tests.gresb.market import NO_SCREEN, Market, asset, rules_of


def answer(indicator, option, entity="a", year=2024, **details):
    return {"entity_id": entity, "year": year, "indicator": indicator, "option": option} | details


def points(*responses, decision=None):
    indicator = responses[0]["indicator"]
    evidence = [{"entity_id": "a", "year": 2024, "indicator": indicator, "decision": decision}] * bool(decision)
    return Market([asset()], responses=responses, evidence=evidence).points(indicator)


def test_the_default_questionnaire_has_the_points_of_each_aspect_and_all_add_up_to_100():
    settings, offered = rules_of().base, Counter()
    for indicator in settings.questionnaire.values():
        offered[indicator.aspect] += indicator.points
    assert list(offered.values()) == [7, 4.5, 3.75, 4.75, 10, 9, 2, 11, 5.5]
    assert offered.total() + sum(settings.points.values()) == 100


def test_options_add_up_to_a_cap():
    ticks = [answer("TA1", option) for option in ("energy", "emissions", "net_zero", "water_or_waste")]
    assert [points(*ticks[:count]) for count in (1, 2, 3, 4)] == pytest.approx([0.6, 1.2, 2, 2])


def test_an_option_marked_no_or_struck_out_earns_nothing():
    assert points(answer("TA1", "energy", chosen=False), answer("TA1", "net_zero", decision="rejected")) == 0


@pytest.mark.parametrize(("decision", "earned"), [("accepted", 3), ("partly", 1.5), ("rejected", 0), (None, 0)])
def test_evidence_multiplies_the_capped_points(decision, earned):
    assert points(answer("DR1", "checked"), answer("DR1", "assured"), decision=decision) == earned


@pytest.mark.parametrize(("decision", "other", "text"), [("accepted", 0.6, 1), ("partly", 0, 0.5), (None, 0, 0)])
def test_an_other_answer_is_accepted_or_not_and_an_open_text_may_be_accepted_in_part(decision, other, text):
    assert points(answer("LE2", "other", decision=decision)) == pytest.approx(other)
    assert points(answer("TC4", "description", decision=decision)) == pytest.approx(text)


def test_a_coverage_table_earns_by_the_share_covered():
    table = answer("RA2", "energy", value=50), answer("RA2", "water", value=100)
    assert points(*table) == pytest.approx(3 * (0.6 * 0.5 + 0.3))


def test_an_indicator_in_parts_earns_nothing_until_each_part_is_answered():
    first = answer("RM2", "physical_risks")
    assert points(first) == points(first, answer("RM2", "description", decision="rejected")) == 0
    assert points(first, answer("RM2", "description", decision="accepted")) == pytest.approx(3 * 0.7)


@pytest.mark.parametrize(("rate", "quarters"), [(19, 0), (20, 1), (79, 3), (80, 4)])
def test_a_static_benchmark_earns_a_quarter_at_each_of_four_intervals(rate, quarters):
    assert points(answer("SE2", "response_rate", value=rate), decision="accepted") == 3.5 * 0.5 * quarters / 4


@pytest.mark.parametrize(
    ("benchmark", "at_home", "abroad", "mark"),
    [
        ("peers", 11, 4, 11.5 / 12),
        ("peers", 10, 4, 10.5 / 15),
        ("peers", 10, 0, 0.5),
        ("both", 11, 0, (11.5 / 12 + 0.5) / 2),
    ],
)
def test_a_peer_benchmark_ranks_within_sector_and_region_then_the_world_then_by_intervals(
    benchmark, at_home, abroad, mark
):
    figure = f"{{share: 100, intervals: [100, 900], benchmark: {benchmark}}}"
    settings = (
        f"{NO_SCREEN}questionnaire: {{X: {{title: T, aspect: targets, tag: E, points: 1, figures: {{n: {figure}}}}}}}"
    )
    given = {"a": ("US", "office", 500), "hotel": ("US", "hotel", 1)}
    given |= {f"p{n}": ("CA", "office", 10) for n in range(at_home)}
    given |= {f"q{n}": ("DE", "office", 800) for n in range(abroad)}
    assets = [asset(id_, country=country, property_type=kind) for id_, (country, kind, _) in given.items()]
    market = Market(assets, settings, responses=[answer("X", "n", id_, value=row[2]) for id_, row in given.items()])
    assert market.points("X") == pytest.approx(mark)


def test_dimensions_and_e_s_and_g_are_each_a_percentage_of_their_own_points():
    responses = [answer("LE2", "board_member"), answer("SE3", "audits"), answer("TA1", "net_zero")]
    result = Market([asset(energy=1)], responses=responses).row("scores")
    # Of the questionnaire's 57.5 points, 30 are management's; 20.5 are tagged E, 20 S and 17 G.
    assert result["score"] == pytest.approx(100 * (1.2 + 1.4 + 0.8 + 8.5) / 66)
    assert (result["management"], result["implementation"]) == pytest.approx((100 * 2.6 / 30, 100 * 9.3 / 36))
    expected = (100 * 9.3 / 29, 100 * 1.4 / 20, 100 * 1.2 / 17)
    assert (result["environmental"], result["social"], result["governance"]) == pytest.approx(expected)
