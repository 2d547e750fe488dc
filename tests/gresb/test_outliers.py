import numpy as np
import pytest
from scipy.stats import median_abs_deviation

from tests.gresb.market import Market, asset, two_years


def usual(owners=24, **details):
    """24 offices of 100 to 123 kWh/m² that cut their use by 1 to 2%."""
    return [
        row
        for n in range(24)
        for row in two_years(
            f"p{n % owners}",
            n,
            {"energy": 1000 * (100 + n) / (0.99 - n / 2400)},
            {"energy": 1000 * (100 + n)},
            **details,
        )
    ]


def explained(accepted, year=2024):
    return [
        {
            "entity_id": "a",
            "asset_id": "1",
            "year": year,
            "utility": "energy",
            "explanation": "Why",
            "accepted": accepted,
        }
    ]


HUGE = two_years("a", 1, {"energy": 10_000_000}, {"energy": 9_000_000})


@pytest.mark.parametrize("explanations", [[], explained(False)])
def test_an_abnormal_intensity_without_an_accepted_explanation_is_removed_and_logged(explanations):
    market = Market(HUGE + usual(), "", explanations=explanations)
    entry = market.row("outliers")
    assert (entry["entity_id"], entry["test"], entry["value"], entry["removed"]) == ("a", "intensity", 9000, True)
    assert market.points("energy_coverage") == market.points("energy_lfl") == 0
    assert ("no explanation and are removed" in market.said) == (not explanations)
    assert market.report("entity/a").context["outliers"].rows["decision"][0].startswith("Removed")


def test_an_explained_outlier_earns_its_marks_and_moves_nobodys_rank():
    market = Market(HUGE + usual(), "", explanations=explained(True))
    assert not market.row("outliers")["removed"]
    assert (market.points("energy_coverage"), market.points("energy_lfl")) == (8.5, 2)
    assert market.points("energy_lfl", "p23") == pytest.approx(2 * 23.5 / 24)


def test_an_abnormal_change_leaves_like_for_like_and_keeps_its_coverage():
    market = Market(two_years("a", 1, {"energy": 400_000}, {"energy": 100_000}) + usual(), "")
    assert (market.row("outliers")["test"], market.row("outliers")["value"]) == ("change", -75)
    assert (market.points("energy_coverage"), market.points("energy_lfl")) == (8.5, 0)


def test_the_limits_lie_five_robust_deviations_from_the_median_on_a_log_scale():
    intensities = np.append(np.random.default_rng(1).lognormal(5, 0.6, 40), 1e6)
    entry = Market([asset(f"e{n}", energy=1000 * value) for n, value in enumerate(intensities)], "").row("outliers")
    logs = np.log(intensities)
    reach = 5 * median_abs_deviation(logs, scale="normal")
    assert (entry["low"], entry["high"]) == pytest.approx(np.exp(np.median(logs) + np.array([-reach, reach])), rel=1e-4)


def test_among_near_equal_values_an_outlier_must_still_be_four_times_the_median():
    market = Market([asset("a", energy=400_000), asset("b", energy=500_000), *usual()], "")
    assert market.results["outliers"]["entity_id"].tolist() == ["b"]


def test_intensity_is_over_the_area_that_the_data_covers():
    assert Market([asset("a", energy=11_000, energy_coverage=10), *usual()], "").results["outliers"].empty


def test_no_energy_at_all_is_an_outlier_unless_the_asset_was_not_in_operation():
    market = Market([asset("a", energy=0), asset("b", energy=0, standing=False), *usual()], "")
    assert market.results["outliers"]["entity_id"].tolist() == ["a"]


def test_a_removed_amount_is_no_base_for_the_next_year():
    rows = [asset("a", energy=9_000_000), asset("a", year=2025, energy=110_000), asset("p0", 0, 2025, energy=99_000)]
    market = Market(rows + usual(), "", years=[2024, 2025])
    assert market.points("energy_lfl", year=2025) == 0
    assert market.points("energy_lfl", "p0", year=2025) > 0


def test_a_type_that_few_entities_hold_is_screened_without_telling_them_its_range():
    market = Market(HUGE + usual(owners=1), "")
    assert market.row("outliers")["removed"]
    assert market.report("entity/a").context["outliers"].rows["usual"][0].startswith("Withheld")


def test_a_type_with_too_few_values_is_not_screened_and_the_analyst_is_told():
    market = Market(HUGE + usual(property_type="hotel"), "")
    assert market.results["outliers"].empty
    assert "not screened" in market.said
