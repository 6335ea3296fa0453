"""How many cores a slow stage takes. Stages side by side waste less time than one stage on every core, so
each takes half of them at most, unless the index would be left to run on alone."""

import math
from contextlib import suppress
from pathlib import Path
from typing import Any

from sharkpop.parallel import CAN_COPY
from sharkpop.pipeline import engine
from sharkpop.study.settings import Study

MOST = 4
SPECIES_A_CORE = 8


class Cores:
    """Snakemake lowers any count to the cores that it has."""

    def __init__(self, study: Study, workflow: Any) -> None:
        self._study, self._workflow = study, workflow
        here = engine.local_cores(workflow)
        self._half = min(max(here // 2, 1), MOST) if here else MOST
        self.stage = self._half if CAN_COPY else 1
        """For one that gains nothing from threads."""

    def index(self, wildcards: Any, input: Any) -> int:
        if "cpue_trends" not in engine.wanted_rules(self._workflow):
            return MOST
        species = len(self._study.cpue.species) or sum(map(_species_in, map(Path, input)))
        return max(self._half, min(math.ceil(species / SPECIES_A_CORE), MOST))


def _species_in(sets: Path) -> int:
    """Snakemake asks again once the sets are screened."""
    with suppress(OSError), sets.open("rb") as file:
        return file.readline().count(b",catch_")
    return 0
