"""Share independent pieces of work between cores. The results are the same on any number of them."""

import multiprocessing
import os
import sys
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from threading import Thread
from typing import Any, TypeVar

CAN_COPY = sys.platform == "linux"
"""Whether a process can safely be copied with its libraries loaded."""
Piece = TypeVar("Piece")
Outcome = TypeVar("Outcome")
_work: Callable[[int], Any]


def in_parallel(
    work: Callable[[Piece], Outcome], pieces: Sequence[Piece], cores: int, threads: bool = True
) -> list[Outcome]:
    """On Linux in copies of this process, which share its data. Elsewhere in `threads`, if the work is safe
    in them; they overlap only inside NumPy."""
    cores = min(cores, len(pieces))
    if cores < 2 or not (CAN_COPY or threads):
        return list(map(work, pieces))
    if not CAN_COPY:
        with ThreadPoolExecutor(cores) as pool:
            return list(pool.map(work, pieces))
    copying = multiprocessing.get_context("fork")
    with ProcessPoolExecutor(cores, copying, _take_on, (lambda i: work(pieces[i]),)) as copies:
        return list(copies.map(_do, range(len(pieces))))


def _take_on(work: Callable[[int], Any]) -> None:
    global _work
    _work = work
    Thread(target=_end_with_the_job, daemon=True).start()


def _end_with_the_job() -> None:
    """A copy would otherwise wait for ever for a job that was killed."""
    if job := multiprocessing.parent_process():
        job.join()
        os._exit(1)


def _do(i: int) -> Any:
    return _work(i)
