import os

import pytest
from filelock import FileLock
from hypothesis import settings

from tests import awkward
from tests.support import brickmark

settings.register_profile("quick", derandomize=True, deadline=None, max_examples=25, database=None)
settings.load_profile("quick")
os.environ.pop("BRICKMARK_SECRET", None)


@pytest.fixture(scope="session")
def made_once(tmp_path_factory):
    """Gives a folder that one worker fills and all share. Tests must not change it."""
    base = tmp_path_factory.getbasetemp()
    shared = base.parent if "PYTEST_XDIST_WORKER" in os.environ else base

    def folder(name, make):
        with FileLock(shared / f"{name}.lock"):
            if not (shared / f"{name}.done").exists():
                (shared / name).mkdir()
                make(shared / name)
                (shared / f"{name}.done").touch()
        return shared / name

    return folder


@pytest.fixture(scope="session")
def demo(made_once):
    return made_once("demo", lambda root: (root / "said.txt").write_text(brickmark(root, "demo"), "utf-8")) / "demo"


@pytest.fixture(scope="session")
def awkward_site(made_once):
    return made_once("awkward", awkward.build)
