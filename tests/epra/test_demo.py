import pytest

from brickmark.demo.epra import invent, settings
from brickmark.demo.sizes import LAST_AWARD_YEAR, SIZES
from brickmark.epra import FAMILY
from tests import support


def test_the_demo_is_clean_and_shows_every_feature():
    results, findings = support.compute(FAMILY, settings(SIZES["small"]), **invent(SIZES["small"]))
    assert support.said(findings) == ""
    assert results["survey"]["year"].tolist() == list(range(LAST_AWARD_YEAR - 5, LAST_AWARD_YEAR + 1))
    assert (results["survey"].iloc[-1] > 0).all()
    assert set(results["movements"]["movement"]) == {"new", "upgraded", "downgraded", "lost"}
    assert set(results["breakdown"]["zeroed_at_step"].dropna()) == {1, 2}
    assert results["by_size"]["band_from"].nunique() == 4


@pytest.mark.parametrize("size", SIZES.values(), ids=SIZES)
def test_the_demo_has_as_many_distinct_companies_as_its_size_asks(size):
    companies = invent(size)["companies"]
    assert (
        len(companies) == companies["name"].nunique() == companies["company_id"].nunique() == size.reporting_companies
    )
