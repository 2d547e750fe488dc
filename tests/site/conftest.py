import shutil

import pytest

from tests.awards import release, write_awards
from tests.support import WITH_SECRET, brickmark


@pytest.fixture
def built(made_once, tmp_path):
    """The awards, released on 15 January 2025 and built with their private reports."""

    def make(root):
        release(write_awards(root), env=WITH_SECRET)
        brickmark(root, "build", "--locked", env=WITH_SECRET)

    return shutil.copytree(made_once("built", make), tmp_path / "workspace")
