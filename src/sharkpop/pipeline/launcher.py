"""Start jobs as copies of one process that has already loaded their libraries.

Loading takes a job about a second, which is longer than most of them work. Each copy is still a process of
its own, so no job can leave anything behind for another. Only Linux can copy such a process safely.
"""

import multiprocessing
import os
import re
import runpy
import signal
import sys
from collections.abc import Sequence
from contextlib import suppress
from multiprocessing import forkserver
from pathlib import Path
from threading import Thread

from sharkpop.parallel import CAN_COPY

FEWEST_JOBS = 5
"""For fewer, loading everything costs more than it saves."""
LOADED_LATE = {
    "cpue_mixed": ["scipy.interpolate", "scipy.optimize"],
    "growth": ["statsmodels.regression.linear_model"],
    "maturity": ["statsmodels.genmod.generalized_linear_model"],
    "growth_figures": ["matplotlib.backends.backend_pdf"],
}
"""What a script imports only once it is at work."""


class Launcher:
    def __init__(self) -> None:
        self._ready, self._first = False, ""
        self._loading: Thread | None = None

    def warm_up(self, scripts: Sequence[Path]) -> None:
        """Each copy imports the program that was started, so a script that calls Snakemake gets none."""
        program = Path(sys.argv[0])
        is_snakemake = program.name == "snakemake" or program.match("snakemake/__main__.py")
        if not (CAN_COPY and is_snakemake) or len(scripts) < FEWEST_JOBS:
            return
        modules = ["snakemake.iocontainers", "snakemake.logging", *["snakemake.cli"] * (not program.suffix)]
        for script in scripts:
            modules += re.findall(r"^from ([\w.]+) import", script.read_text(encoding="utf-8"), re.MULTILINE)
            modules += LOADED_LATE.get(script.stem, [])
        multiprocessing.set_forkserver_preload(list(dict.fromkeys(modules)))
        self._first, self._loading = f".{scripts[0].name}", Thread(target=self._try_out, daemon=True)
        self._loading.start()

    def _try_out(self) -> None:
        with suppress(OSError, EOFError):  # as with no room for a socket; jobs then start afresh
            self._ready = _in_a_copy(None) == 0

    def close(self) -> None:
        """End the first process and wait for it, so that the jobs' time and memory count as the run's."""
        server = forkserver._forkserver
        if self._ready and (number := getattr(server, "_forkserver_pid", None)):
            os.kill(number, signal.SIGKILL)  # it has nothing to save, and takes most of a second to unload
            getattr(server, "_stop", list)()

    def run(self, script: str) -> int | None:
        """The script's exit status. None where it is to be started afresh, as the first is."""
        if not self._loading or script.endswith(self._first):
            return None
        self._loading.join()
        return _in_a_copy(script) if self._ready else None


def _in_a_copy(script: str | None) -> int | None:
    process = multiprocessing.get_context("forkserver").Process(target=_execute, args=(script,))
    process.start()
    process.join()
    return process.exitcode


def _execute(script: str | None) -> None:
    if script:
        sys.argv = [script]
        runpy.run_path(script, run_name="__main__")
