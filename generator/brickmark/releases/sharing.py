"""Shares a large workspace's families between two processes. Threads gain nothing: the work holds Python's lock."""

import logging
import multiprocessing
import os
import threading
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import TypeVar

from brickmark import families

R = TypeVar("R")
Work = Callable[[tuple[str, ...]], R]
log = logging.getLogger("brickmark")
# Below this much data and record, a second process takes longer to start than it saves.
LARGE_BYTES = 5_000_000


def share_out(root: Path, names: list[str], work: Work[R], *chores: Work[R]) -> list[R]:
    """`work` gets families that need nothing of the others, in working order. A chore gets them all.

    Each function and its result must pickle.
    """
    own, *chains = families.working_chains(names) or [[]]
    others = [name for chain in chains for name in chain]
    size = sum(p.stat().st_size for folder in ("data", "releases") for p in (root / folder).rglob("*") if p.is_file())
    if not others or size < LARGE_BYTES:
        return [work((*own, *others)), *(chore(tuple(names)) for chore in chores)]
    log.info("Working on %s in a second process", ", ".join(others))
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), _end_with_parent) as pool:
        theirs = [pool.submit(work, tuple(others)), *(pool.submit(chore, tuple(names)) for chore in chores)]
        ours = work(tuple(own))
        log.info("Waiting for %s", ", ".join(others))
        return [ours, *(future.result() for future in theirs)]


def _end_with_parent() -> None:
    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
