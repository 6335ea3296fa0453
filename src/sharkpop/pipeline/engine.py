"""What sharkpop asks of Snakemake beyond the Snakefile's syntax."""

import os
import shlex
import sys
from collections.abc import Callable, Iterable
from subprocess import CalledProcessError
from typing import Any

from snakemake.logging import logger
from snakemake.script import PythonScript
from snakemake_interface_executor_plugins.executors.real import RealExecutor

THREAD_LIMITS = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")
"""Sums that are split between threads round differently, and results must not depend on the cores."""


def say(message: str, kind: str = "notice") -> None:
    """Through Snakemake's logger, marked so that sharkpop's own terminal can show it."""
    logger.warning(message, extra={"sharkpop": kind})


def start_jobs_with(launch: Callable[[str], int | None]) -> None:
    """`launch` gives a script's exit status, or None to leave it to Snakemake. That puts Python's path into
    shell commands bare, and its own file's in Python's quotes, so both are quoted here."""
    run_script, job_command = PythonScript._execute_cmd, RealExecutor.format_job_exec
    os.environ.update(dict.fromkeys(THREAD_LIMITS, "1"), PYTHONSAFEPATH="1")

    def quoted_script(self: Any, command: str, **names: Any) -> Any:
        elsewhere = self.conda_env or self.container_img or self.env_modules or self.bench_record
        status = None if elsewhere else launch(names["fname"])
        if status:
            raise CalledProcessError(status, names["fname"])
        if status is None:
            self.threads = 1  # Snakemake would set the limits to the job's cores
            return run_script(self, command.replace("{py_exec} ", "{py_exec:q} "), **names)
        return None

    def quoted_job(self: Any, job: Any) -> str:
        command, snakefile = job_command(self, job), str(self.get_snakefile())
        return command.replace(
            f"{sys.executable} -m snakemake", f"{shlex.quote(sys.executable)} -m snakemake"
        ).replace(f"--snakefile {snakefile!r}", f"--snakefile {shlex.quote(snakefile)}")

    PythonScript._execute_cmd = quoted_script
    RealExecutor.format_job_exec = quoted_job


def before_planning(workflow: Any, act: Callable[[], None]) -> None:
    """The targets are not known while the Snakefile is read. A cluster's job reads it too, and plans
    nothing."""
    prepare = workflow._prepare_dag

    def acting_first(*arguments: Any, **names: Any) -> Any:
        act()
        return prepare(*arguments, **names)

    if workflow.is_main_process:
        workflow._prepare_dag = acting_first


def wanted_rules(workflow: Any) -> set[str]:
    """Those that the run's targets rest on."""
    settings = workflow.dag_settings
    makers = {str(path): rule for rule in workflow.rules for path in rule.output}
    makers |= {rule.name: rule for rule in workflow.rules}
    waiting = [str(name).replace("\\", "/") for name in settings.until or settings.targets or ["all"]]
    wanted = set()
    while waiting:
        name = waiting.pop()
        rule = makers.get(name) or makers.get(name[max(name.rfind("results/"), 0) :])
        if rule and rule.name not in wanted:
            wanted.add(rule.name)
            waiting += map(str, rule.input)
    return wanted


def force(workflow: Any, rules: Iterable[str]) -> None:
    workflow.dag_settings.forcerun = {*workflow.dag_settings.forcerun, *rules}


def local_cores(workflow: Any) -> int | None:
    """None inside a cluster's job, which has been given its cores already."""
    return workflow.resource_settings.cores if workflow.is_main_process else None


def rules_to_run_here(workflow: Any) -> list[str]:
    """None where jobs go to a cluster."""
    return [job.rule.name for job in workflow.dag.needrun_jobs() if workflow.local_exec]


def outputs_to_come(workflow: Any) -> list[str]:
    return [str(path) for job in workflow.dag.needrun_jobs() for path in job.output]
