"""What every rule's script does: log, read its tables and settings, and write its tables and receipt."""

import gc
import json
import logging
import os
import sys
from pathlib import Path
from types import TracebackType
from typing import Any, NoReturn, Self

import pandas as pd

from sharkpop.errors import InputError
from sharkpop.pipeline.messages import FAULT, MISTAKE, changed_during_run, in_plain_words
from sharkpop.pipeline.receipts import Receipt, checksums, differing, files_in, receipt_path
from sharkpop.pipeline.storage import read_table, write_bytes, write_table
from sharkpop.rows import Tables
from sharkpop.species import species_key
from sharkpop.study.settings import Study
from sharkpop.tables.catalogue import RECEIPTS, catalogue, table_at
from sharkpop.units import Units

log = logging.getLogger("sharkpop")


class Job:
    """`study` has only the settings that the rule declares, so no result can rest on an untracked one."""

    def __init__(self, snakemake: Any) -> None:
        gc.freeze()  # sweeping the libraries' objects for cycles takes a sixth of a job's time
        gc.set_threshold(200_000)
        self.context = json.loads(snakemake.params.context)
        settings = dict(self.context["settings"])
        self.units = Units(**settings.pop("units", {}))
        self.study = Study.model_validate(settings)
        for key in set(Study.model_fields) - set(self.context["settings"]):
            delattr(self.study, key)
        self.inputs = [Path(path).as_posix() for path in snakemake.input]
        self.outputs = [Path(path) for path in snakemake.output if Path(path).parent != Path(RECEIPTS)]
        self.cores = getattr(snakemake, "threads", 1)
        self._receipt = Path(receipt_path(snakemake.rule))
        self._spelling: dict[str, str] = {}
        handler = logging.FileHandler(snakemake.log[0], "w", "utf-8")
        logging.basicConfig(handlers=[handler], format="%(asctime)s %(message)s", level=logging.WARNING)
        logging.captureWarnings(True)
        logging.raiseExceptions = False  # a full disk takes the log too
        log.setLevel(logging.INFO)
        log.info(
            "rule %s, with the settings %s",
            snakemake.rule,
            json.dumps(self.context["settings"], ensure_ascii=False),
        )

    def __enter__(self) -> Self:
        try:
            self._as_read = checksums(dict.fromkeys([*self.inputs, *self.context["files"]]))
        except OSError as error:
            self._stop(error)
        return self

    def __exit__(
        self, kind: type[BaseException] | None, error: BaseException | None, trace: TracebackType | None
    ) -> None:
        try:
            if changed := differing(self._as_read, checksums(self._as_read)):
                raise InputError(changed_during_run(changed))
            if not error:
                written = checksums(files_in(self.outputs))
                write_bytes(self._receipt, Receipt.of(self.context, self._as_read, written).as_bytes())
        except (InputError, OSError) as later:
            error = later
        if isinstance(error, InputError | OSError):
            self._stop(error)
        if error:
            log.error(FAULT, exc_info=error)
        else:
            log.info("done in %.1f s of processor time", sum(os.times()[:4]))

    @staticmethod
    def _stop(error: InputError | OSError) -> NoReturn:
        words = in_plain_words(error) if isinstance(error, OSError) else str(error)
        log.error("%s%s", MISTAKE, words)
        sys.exit(words if isinstance(error, OSError) else 1)

    def read(self, name: str) -> pd.DataFrame:
        """An input table; one that this study does not make has no rows.

        Species that inputs spell in another case or spacing take the spelling that was read first.
        """
        table = catalogue()[name]
        if table.path not in self.inputs and Path(table.path).exists():
            raise KeyError(f"{table.path} is read, but the rule does not list it as input")
        frame = read_table(Path(table.path) if table.path in self.inputs else None, table)
        if "species" in frame:
            spelling = {
                s: self._spelling.setdefault(species_key(s), s) for s in frame["species"].dropna().unique()
            }
            frame["species"] = frame["species"].map(spelling).astype("str")
        log.info("read %s: %d rows", name, len(frame))
        return frame

    def write(self, tables: Tables) -> None:
        """Each of the rule's tables, found by the last part of its name; with no rows where there is none."""
        unused = dict(tables)
        for path in self.outputs:
            if table := table_at(path.as_posix()):
                frame = unused.pop(path.stem, pd.DataFrame())
                write_table(
                    path, table.in_units(self.units), frame, table.labels(self.units, self.study.simulated)
                )
                states = frame["status"].value_counts().to_dict() if "status" in frame else ""
                log.info("wrote %s: %d rows %s", table.name, len(frame), states)
        if unused:
            raise KeyError(f"the catalogue gives this rule no tables {list(unused)}")
