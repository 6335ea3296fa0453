"""The units of effort and catch. Columns keep their released names, so `hooks` holds effort in any unit."""

import re
from dataclasses import dataclass

HOOKS, ANIMALS = "hooks", "number"
PER_HOOKS = 1000


@dataclass(frozen=True)
class Units:
    effort: str = HOOKS
    catch: str = ANIMALS
    """`number`, `raised`, `kg` or `t`."""

    @property
    def per(self) -> int:
        """The effort that a catch rate is given for."""
        return PER_HOOKS if self.effort == HOOKS else 1

    @property
    def counts(self) -> bool:
        return self.catch == ANIMALS

    @property
    def caught(self) -> str:
        return "sharks" if self.catch in (ANIMALS, "raised") else self.catch

    def say(self, text: str) -> str:
        """Words written for sharks and hooks, in these units."""
        if self.effort != HOOKS:
            one = self.effort.removesuffix("s")
            words = {"1,000 hooks": one, "per hook": f"per {one}", "hooks": self.effort}
            words["Hooks"] = self.effort[0].upper() + self.effort[1:]
            text = re.sub(r"1,000 hooks|per hook\b|\b[Hh]ooks\b", lambda match: words[match[0]], text)
        return text if self.caught == "sharks" else re.sub(r"^Sharks\b", f"Catch ({self.catch})", text)
