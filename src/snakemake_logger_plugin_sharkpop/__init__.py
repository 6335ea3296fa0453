"""`snakemake --logger sharkpop` reports its events to `sharkpop run`, as a marked line of JSON each."""

import json
import os
from logging import ERROR, LogRecord

from snakemake_interface_logger_plugins.base import LogHandlerBase
from snakemake_interface_logger_plugins.common import LogEvent

MARK = "\x1e"


class LogHandler(LogHandlerBase):
    writes_to_stream = has_filter = has_formatter = True
    writes_to_file = needs_rulegraph = False

    def __post_init__(self) -> None:
        self.rules: dict[int, str] = {}
        self.finished = ""

    def emit(self, record: LogRecord) -> None:
        facts = vars(record)
        event = facts.get("event")
        if event == LogEvent.JOB_INFO:
            self.rules[facts["jobid"]] = facts["rule_name"]
        elif event == LogEvent.JOB_FINISHED:
            self.finished = self.rules.get(facts["job_id"], "")
        elif event == LogEvent.PROGRESS:
            self._send(kind="progress", rule=self.finished, done=facts["done"], total=facts["total"])
        elif event == LogEvent.RUN_INFO:
            self._send(kind="progress", rule="", done=0, total=sum(facts["stats"].values()))
        elif "sharkpop" in facts:
            self._send(kind=facts["sharkpop"], text=record.getMessage())
        elif record.levelno >= ERROR and event != LogEvent.JOB_ERROR:
            self._send(kind="error", text=record.getMessage())

    @staticmethod
    def _send(**event: object) -> None:
        os.write(1, f"{MARK}{json.dumps(event)}\n".encode())
