"""Every example in the 2024 guidance: ten equal assets, by the 2023 and the 2024 method.

Where the guidance assumes a benchmark score, a curve supplies it at the value that the guidance says is looked up.
"""

import pytest

from tests.gresb.market import NO_SCREEN, Market, asset, two_years


def curve(metric, value, percent):
    return f"{NO_SCREEN}curves: {{{metric}: [[0, 0], [{value}, {percent}], [100, 100]]}}"


def coverage(year):
    return [asset("a", n, year, control="tenant", energy=None if n else 1000) for n in range(10)]


def like_for_like(year, amounts, ineligible):
    rows = [row for n, now in enumerate(amounts) for row in two_years("a", n, {"energy": 100}, {"energy": now}, year)]
    return rows + [asset("a", f"new {n}", year, energy=100) for n in range(ineligible)]


def renewables(year, whole="energy", part="renewable_energy"):
    shares = zip([100, 100] + [0] * 8, [100, 100, 50] + [0] * 7, strict=True)
    return [
        r
        for n, (old, new) in enumerate(shares)
        for r in two_years("a", n, {part: old}, {part: new}, year, **{whole: 100})
    ]


def certified(year, settings):
    held = {"entity_id": "a", "asset_id": "0", "year": year, "kind": "operational", "scheme": "S"}
    certificate = held | {"awarded": year - 4, "status": "partial_plus"}
    return Market([asset("a", n, year) for n in range(10)], settings, years=[year], certifications=[certificate])


def test_one_covered_asset_in_ten_earns_a_tenth_of_the_coverage_points_in_2024():
    assert Market(coverage(2024)).points("energy_coverage") == pytest.approx(0.85)


@pytest.mark.parametrize("points", [2, 4.25])
def test_one_covered_asset_in_ten_is_scored_as_ten_percent_in_2023(points):
    market = Market(coverage(2023), curve("energy_coverage", 10, 100 * points / 8.5), years=[2023])
    assert market.row("group_scores", metric="energy_coverage")["value"] == 10
    assert market.points("energy_coverage") == pytest.approx(points)


@pytest.mark.parametrize("year", [2023, 2024])
def test_eight_eligible_assets_in_ten_earn_all_the_availability_points(year):
    market = Market(like_for_like(year, [100] * 8, ineligible=2), years=[year])
    assert market.points("energy_lfl_availability") == pytest.approx(0.5)


def test_eight_reductions_and_two_increases_earn_0_96_in_2024():
    market = Market(like_for_like(2024, [98] * 8 + [102] * 2, ineligible=5), curve("energy_lfl", 2, 60))
    assert market.points("energy_lfl") == pytest.approx(0.96)


def test_eight_reductions_and_two_increases_are_one_reduction_of_1_2_percent_in_2023():
    rows = like_for_like(2023, [98] * 8 + [102] * 2, ineligible=5)
    market = Market(rows, curve("energy_lfl", 1.2, 50), years=[2023])
    assert market.row("group_scores", metric="energy_lfl")["value"] == 1.2
    assert market.points("energy_lfl") == pytest.approx(1)


def test_a_renewable_share_that_rises_from_20_to_25_percent_earns_0_762_in_2023():
    market = Market(renewables(2023), curve("renewable_energy", 5, 60), years=[2023])
    group = market.row("group_scores", metric="renewable_energy")
    assert (group["value"], group["improvement"]) == (25, 5)
    # The guidance rounds 0.38125 to 0.381 before doubling it.
    assert market.points("renewable_energy") == pytest.approx(0.7625)


def test_two_wholly_renewable_assets_and_one_newly_half_renewable_earn_0_52_in_2024():
    market = Market(renewables(2024), curve("renewable_energy", 50, 90))
    assert market.results["asset_scores"]["renewable_energy_mark"].tolist() == pytest.approx([100, 100, 60] + [0] * 7)
    assert market.points("renewable_energy") == pytest.approx(0.52)


def test_water_reuse_follows_the_same_rule_for_its_three_quarters_of_a_point():
    market = Market(renewables(2024, "water", "water_reused"), curve("water_reuse", 50, 90))
    assert market.points("water_reuse") == pytest.approx(0.52 / 2 * 0.75)


def test_a_partly_accepted_certificate_on_one_asset_in_ten_counts_six_percent_and_earns_2_55_in_2023():
    market = certified(2023, curve("operational_certifications", 6, 30))
    assert market.row("group_scores", metric="operational_certifications")["value"] == pytest.approx(6)
    assert market.points("certifications") == pytest.approx(2.55)


def test_at_four_years_old_it_counts_three_percent_and_earns_1_28_in_2024():
    market = certified(2024, curve("operational_certifications", 3, 15))
    assert market.row("group_scores", metric="operational_certifications")["value"] == pytest.approx(3)
    assert market.points("certifications") == pytest.approx(1.275)
