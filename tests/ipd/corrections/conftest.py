import shutil

import pytest

from tests.ipd.corrections.market import Market


@pytest.fixture(scope="session")
def launched(tmp_path_factory):
    market = Market(tmp_path_factory.mktemp("launched"))
    market.release(day="2025-01-15")
    return market.root


@pytest.fixture
def market(launched, tmp_path):
    """The market after its first release, of 15 January 2025 and through December 2024."""
    return Market(shutil.copytree(launched, tmp_path / "workspace"))
