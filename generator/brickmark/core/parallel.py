"""Independent jobs side by side. Arrow, NumPy, Vega and Typst work outside Python's lock, so threads suffice."""

from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

T = TypeVar("T")
R = TypeVar("R")
# More would add to the peak memory sooner than to the speed.
THREADS = 2


def side_by_side(work: Callable[[T], R], jobs: Iterable[T]) -> list[R]:
    """The results in order. The first job to fail, in that order, raises its error."""
    if len(listed := list(jobs)) < 2:
        return [work(job) for job in listed]
    pool = ThreadPoolExecutor(THREADS)
    try:
        return list(pool.map(work, listed))
    finally:
        pool.shutdown(cancel_futures=True)
