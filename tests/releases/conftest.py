import pytest

from tests.awards import release, write_awards


@pytest.fixture
def released(tmp_path):
    """The awards after their first release, of 15 January 2025."""
    release(write_awards(tmp_path))
    return tmp_path
