import pytest

from brickmark.core.publication import Publication
from brickmark.epra import FAMILY
from tests.epra.survey import COLUMNS, report, run

# 48, 42, 30 and 0 points.
LACKS = {"gold": [], "silver": ["eps_calc"], "bronze": ["eps_calc", "nrv_calc"], "none": COLUMNS}


def test_winners_are_new_upgraded_downgraded_or_lost_against_the_year_before():
    paths = {
        "a": ("none", "bronze"),
        "b": (None, "gold"),
        "c": ("bronze", "gold"),
        "d": ("gold", "silver"),
        "e": ("silver", "none"),
        "stays": ("gold", "gold"),
        "joins without an award": (None, "none"),
    }
    reports = [
        report(c, 2021 + at, LACKS[award]) for c, path in paths.items() for at, award in enumerate(path) if award
    ]
    movements = run([*reports, report("after a year without a survey", 2024)]).public["movements"]
    assert movements.fillna("").to_numpy().tolist() == [
        [2022, "a", "none", "bronze", "new"],
        [2022, "b", "", "gold", "new"],
        [2022, "c", "bronze", "gold", "upgraded"],
        [2022, "d", "gold", "silver", "downgraded"],
        [2022, "e", "silver", "none", "lost"],
    ]


def test_awards_are_counted_by_country_and_by_market_value():
    outcome = run(
        [report(award, lacks=lacks) for award, lacks in LACKS.items()],
        "size_bands: [1000]",
        country={"gold": "NO", "silver": "GB", "bronze": "GB", "none": "GB"},
        market_cap={"gold": 3000, "silver": 999, "none": 1000},
    )
    assert outcome.public["by_country"].to_numpy().tolist() == [
        [2021, "GB", 3, 0, 1, 1, 2, 66.7],
        [2021, "NO", 1, 1, 0, 0, 1, 100],
    ]
    # A band includes its lower edge. In the upper one, the winner has 3,000 of 4,000.
    assert outcome.public["by_size"].fillna(-1).to_numpy().tolist() == [
        [2021, 0, 1000, 1, 0, 1, 0, 1, 100, 100],
        [2021, 1000, -1, 2, 1, 0, 0, 1, 50, 75],
    ]
    assert "without a market value" in outcome.said


def test_adoption_and_the_average_are_exact_when_enough_companies_fall_on_each_side():
    # Three silver companies lack only the vacancy rate, three only earnings, and four have nothing.
    gaps = [["vacancy_calc"]] * 3 + [["eps_calc"]] * 3 + [COLUMNS] * 4
    outcome = run([report(str(at), lacks=lacks) for at, lacks in enumerate(gaps)])
    shares = outcome.public["adoption"].set_index("item")[["share_low", "share_high"]]
    assert shares.loc[["earnings", "nav", "bpr_index"]].to_numpy().tolist() == [[30, 30], [60, 60], [60, 60]]
    # Six companies at 87.5% and four at nothing.
    survey = outcome.row("survey")
    assert (survey["average_low"], survey["average_high"]) == pytest.approx((52.5, 52.5))


def test_each_years_awards_are_announced_once():
    outcome = run([report("a", 2021, COLUMNS), report("a", 2022), report("b", 2022, LACKS["silver"])])
    first, second = FAMILY.notices(outcome.public, outcome.rules)
    assert (first.key, second.key, second.link) == ("awards-2021", "awards-2022", "epra/2022/")
    assert "assessed 1 company." in first.text
    assert "2 companies. Gold: 1. Silver: 1. Bronze: 0. Most Improved: 1." in second.text


def test_the_years_table_can_be_filtered_by_award():
    outcome = run([report()])
    _, page, *_ = FAMILY.pages(Publication(outcome.public, outcome.rules))
    assert [field.label for field in page.context["awards"].fields if field.menu] == ["Award"]
