"""Keep a study's folder true to its receipts: before a run, as it starts, and when it ends."""

import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout

from sharkpop.pipeline import engine
from sharkpop.pipeline.launcher import Launcher
from sharkpop.pipeline.messages import BANNER, failure_message, in_plain_words, success_message
from sharkpop.pipeline.plan import Plan
from sharkpop.pipeline.receipts import files_in
from sharkpop.pipeline.staleness import Survey
from sharkpop.tables.catalogue import MANIFEST
from sharkpop.tables.declarations import RESULTS

MOST_REASONS = 12
LOCK = Path(".snakemake", "sharkpop.lock")


@contextmanager
def _plainly() -> Iterator[None]:
    try:
        yield
    except Timeout:
        sys.exit(f"{BANNER}\nAnother run is working in this folder. Wait for it, or stop it.\n")
    except OSError as error:
        sys.exit(f"{BANNER}\n{in_plain_words(error)}\n")


class Keeper:
    """Made once all rules are declared. It has Snakemake redo each rule whose receipt no longer holds."""

    def __init__(self, plan: Plan, workflow: Any) -> None:
        self._plan, self._workflow = plan, workflow
        self._launcher = Launcher()
        engine.start_jobs_with(self._launcher.run)
        engine.before_planning(workflow, self._reconcile)

    def _reconcile(self) -> None:
        plan, workflow = self._plan, self._workflow
        with _plainly():
            self._survey = Survey(plan.steps(workflow))
        wanted = engine.wanted_rules(workflow)
        stale = {rule: reasons for rule, reasons in self._survey.stale.items() if rule in wanted}
        engine.force(workflow, stale)
        reasons = list(dict.fromkeys(reason for found in stale.values() for reason in found))
        more = [f"There are {len(reasons) - MOST_REASONS} more changes."] * (len(reasons) > MOST_REASONS)
        for line in reasons[:MOST_REASONS] + more:
            engine.say(line)
        self._whole = "audit" in wanted and not workflow.dag_settings.omit_from
        if not self._whole:
            engine.say("Only what was asked for is brought up to date, not the report.", "partial")

    def start(self) -> None:
        """Take the folder, with a lock that a killed run lets go of, and mark it as unfinished."""
        with _plainly():
            self._lock = FileLock(LOCK.resolve())
            self._lock.acquire(timeout=0)
            started = LOCK.with_suffix(".started")
            started.touch()
            self._started = started.stat().st_mtime  # by the clock that dates the logs
            doomed = [*engine.outputs_to_come(self._workflow), *self._survey.left_over, *self._survey.altered]
            for file in filter(Path.is_file, map(Path, files_in(doomed))):
                file.open("r+b").close()  # fails for one that Excel holds, before anything is touched
            if kept := self._survey.set_aside():
                engine.say(kept)
            Path(MANIFEST).unlink(missing_ok=True)
            self._clear()
        rules = engine.rules_to_run_here(self._workflow)
        self._launcher.warm_up([self._plan.script(rule) for rule in self._plan.running if rule in rules])

    def _clear(self) -> None:
        """Results that the study no longer makes, and the scraps of a killed run."""
        logs = [log for log in Path(RESULTS).glob("logs/*.log") if log.stem not in self._plan.running]
        for path in [*map(Path, self._survey.left_over), *logs, *Path(RESULTS).rglob(".*.part")]:
            if path.is_dir():
                shutil.rmtree(path)
            else:
                path.unlink(missing_ok=True)
        for folder in Path(RESULTS).glob("*/"):
            if folder.is_dir() and not any(folder.iterdir()):
                folder.rmdir()

    def conclude(self) -> None:
        self._launcher.close()
        if self._whole:
            engine.say(success_message(Path()), "summary")

    def explain_failure(self) -> None:
        print(failure_message(Path(), self._started), file=sys.stderr)
