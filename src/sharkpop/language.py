"""The brief's words and numbers in English, Portuguese or Spanish. Its catalogues are in language/."""

from functools import cached_property
from pathlib import Path

from babel.messages.pofile import read_po
from babel.numbers import format_decimal

from sharkpop.species import identify

CATALOGUES = Path(__file__).with_suffix("")
LOCALES = {"en": "en", "pt": "pt_BR", "es": "es"}


class Language:
    def __init__(self, code: str = "en") -> None:
        self.code = code

    @cached_property
    def _translations(self) -> dict[object, str]:
        if self.code == "en":
            return {}
        with (CATALOGUES / f"{self.code}.po").open("rb") as file:
            return {message.id: str(message.string) for message in read_po(file)}

    def gettext(self, message: str, **values: object) -> str:
        return (self._translations.get(message) or message).format(**values)

    def number(self, value: float, pattern: str = "#,##0.###") -> str:
        return format_decimal(float(value), pattern, locale=LOCALES[self.code]).replace("-", "−")

    def change(self, percent: float) -> str:
        """With its sign. A fall is never rounded to the whole."""
        if percent < -99.9:
            return f"<{self.number(-99.9)}%"
        return self.number(percent, "+#,##0.0;-#,##0.0" if percent < -99 else "+#,##0;-#,##0") + "%"

    def chance(self, share: float) -> str:
        return ">99%" if share > 0.99 else "<1%" if share < 0.01 else f"{share:.0%}"

    def common_name(self, species: str, scientific: str | None = None) -> str:
        """A label that is no code, and no name that we know, is the user's own name for it."""
        known = identify(species) or (
            identify(scientific) if scientific and " " not in species.strip() else None
        )
        name = known.common[self.code] if known else species
        return name[0].upper() + name[1:]
