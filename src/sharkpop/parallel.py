"""Share independent pieces of work between cores. The results are the same on any number of them."""

import multiprocessing
import os
import sys
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from threading import Thread
from typing import Any, TypeVar

Piece = TypeVar("Piece")
Outcome = TypeVar("Outcome")
_work: Callable[[Any], Any]


def in_parallel(work: Callable[[Piece], Outcome], pieces: Sequence[Piece], cores: int) -> list[Outcome]:
    """On Linux in copies of this process, which share its data. Elsewhere in threads, which overlap only
    inside NumPy."""
    cores = min(cores, len(pieces))
    if cores < 2:
        return list(map(work, pieces))
    if sys.platform != "linux":
        with ThreadPoolExecutor(cores) as threads:
            return list(threads.map(work, pieces))
    with ProcessPoolExecutor(cores, multiprocessing.get_context("fork"), _take_on, (work,)) as copies:
        return list(copies.map(_do, pieces))


def _take_on(work: Callable[[Any], Any]) -> None:
    global _work
    _work = work
    Thread(target=_end_with_the_job, daemon=True).start()


def _end_with_the_job() -> None:
    """A copy would otherwise wait for ever for a job that was killed."""
    if job := multiprocessing.parent_process():
        job.join()
        os._exit(1)


def _do(piece: Any) -> Any:
    return _work(piece)
