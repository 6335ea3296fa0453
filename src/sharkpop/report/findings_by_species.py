"""Each species' findings in a few short sentences, in the reader's language."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import pandas as pd

from sharkpop.assessment.fishing_sentence import MOSTLY_IN_INDEX, is_exact
from sharkpop.assessment.lives import IMPLAUSIBLE
from sharkpop.assessment.standing import PERCENT, Standing
from sharkpop.language import Language
from sharkpop.rows import Read, Row
from sharkpop.species import species_key

Sentences = Iterator[str]


@dataclass(frozen=True)
class Mark:
    """A cell of the first table: a word or number, and how sure it is."""

    text: str = "–"
    detail: str = ""
    tone: str = ""
    """`bad`, `good` or nothing."""


def usual_assumptions(language: Language) -> list[str]:
    _ = language.gettext
    return [
        _("The catch rate or index follows abundance within each period."),
        _("Natural mortality comes from a rule of thumb."),
        _("The gear takes large sharks as readily as others; if it misses them, fishing is overstated."),
    ]


class Findings:
    def __init__(self, verdict: Row, read: Read, names: Mapping[str, str], language: Language) -> None:
        self.species, self.language = verdict["species"], language
        self.anchor = f"species-{verdict['risk_rank']:.0f}"
        self.standing = Standing.of(self.species, read)
        self.scientific = names.get(species_key(self.species), "")
        self.name = language.common_name(self.species, self.scientific)
        warnings = read("warnings")
        own = warnings[warnings["species"] == self.species].fillna("")
        self.serious, self.minor = (
            own[own["severity"] == kind].to_dict("records") for kind in ("serious", "minor")
        )

    @classmethod
    def ranked(cls, read: Read, names: Mapping[str, str], language: Language) -> list["Findings"]:
        verdicts = read("verdict").dropna(subset="risk_rank").sort_values("risk_rank")
        return [cls(verdict, read, names, language) for verdict in verdicts.to_dict("records")]

    def _range(self, row: Row, name: str, pattern: str = "0.00") -> str:
        """The value, and its limits unless nothing behind it has an error."""
        value, lower, upper = (
            self.language.number(row[name + end], pattern) for end in ("", "_lower", "_upper")
        )
        _ = self.language.gettext
        return (
            value if is_exact(row, name) else f"{value} ({_('{lower} to {upper}', lower=lower, upper=upper)})"
        )

    def _change(self, trend: Row) -> str:
        _ = self.language.gettext
        if trend["status"] != "ok":
            return _("size unknown")
        change, lower, upper = (self.language.change(trend[key]) for key in PERCENT)
        return f"{change} ({_('{lower} to {upper}', lower=lower, upper=upper)})"

    @property
    def trend(self) -> Mark:
        _, overall = self.language.gettext, self.standing.overall
        if absence := self.standing.absence:
            word = (
                _("No longer caught") if absence["finding"] == "no longer caught" else _("No longer reported")
            )
            return Mark(word, _("last in {year}", year=int(absence["last_caught"])), "bad")
        if not self.standing.has_trend:
            return Mark()
        word, tone = {"declining": (_("Falling"), "bad"), "increasing": (_("Rising"), "good")}.get(
            overall["trend"], (_("No clear trend"), "")
        )
        return Mark(
            word, f"{self._change(overall)}, {overall['first_year']:.0f}–{overall['last_year']:.0f}", tone
        )

    @property
    def productivity(self) -> Mark:
        _, row = self.language.gettext, self.standing.productivity
        if pd.isna(row.get("r_max")):
            return Mark()
        value, _space, limits = self._range(row, "r_max", "0.000").partition(" ")
        doubt = _("doubtful life history") * bool(row["viable_share"] < IMPLAUSIBLE)
        return Mark(value, ", ".join(filter(None, [limits or _("inputs taken as exact"), doubt])))

    @property
    def fishing(self) -> Mark:
        _, row = self.language.gettext, self.standing.fishing
        if not self.standing.has_lambda:
            measured = pd.notna(row.get("z"))
            return (
                Mark(_("Not judged"), _("total mortality {rate} a year", rate=self._range(row, "z")))
                if measured
                else Mark()
            )
        word, tone = {"too_high": (_("Too high"), "bad"), "bearable": (_("Bearable"), "good")}.get(
            row["fishing"], (_("Unclear"), "")
        )
        if pd.notna(row["conflict"]):
            return Mark(word, _("the ages and the trend disagree"))
        if is_exact(row, "lambda"):
            return Mark(word, _("inputs taken as exact"), tone)
        return Mark(
            word,
            _("{chance} chance that it is too high", chance=self.language.chance(row["p_decline"])),
            tone,
        )

    @property
    def sentences(self) -> list[str]:
        return [*self._abundance(), *self._vulnerability()]

    def _abundance(self) -> Sentences:
        _, standing = self.language.gettext, self.standing
        if standing.absence:
            yield _(
                "None has been recorded since {year}. Either it has collapsed, or it is no longer "
                "kept or written down.",
                year=int(standing.absence["last_caught"]),
            )
        if not standing.has_trend:
            yield _("The data give no trend in abundance.")
            return
        for trend in {
            (t["first_year"], t["last_year"]): t for t in (standing.overall, standing.latest) if t
        }.values():
            facts = {
                "first": int(trend["first_year"]),
                "last": int(trend["last_year"]),
                "change": self._change(trend),
            }
            if trend["trend"] == "declining":
                yield _("From {first} to {last} it fell: {change}.", **facts)
            elif trend["trend"] == "increasing":
                yield _("From {first} to {last} it rose: {change}.", **facts)
            else:
                yield _("From {first} to {last} it shows no clear trend: {change}.", **facts)
        if (category := standing.red_list.get("category", "")) in ("CR", "EN", "VU"):
            words = {"CR": _("Critically Endangered"), "EN": _("Endangered"), "VU": _("Vulnerable")}[category]
            chance = self.language.chance(standing.red_list[f"p_{category.lower()}"])
            yield _(
                "Over three generations, the change best fits the Red List's {category} ({chance}).",
                category=words,
                chance=chance,
            )

    def _vulnerability(self) -> Sentences:
        _, productivity, fishing = self.language.gettext, self.standing.productivity, self.standing.fishing
        if pd.notna(productivity.get("r_max")):
            yield _(
                "When rare and unfished, it can grow at a rate of {rate} a year.",
                rate=self._range(productivity, "r_max", "0.000"),
            )
        if self.standing.has_lambda:
            yield {
                "too_high": _("Fishing is more than the stock can bear."),
                "bearable": _("Fishing is within what the stock can bear."),
                "unclear": _("It is unclear whether the stock can bear this fishing."),
            }[fishing["fishing"]]
            yield _(
                "Under it, even a rare stock is multiplied by {factor} each year.",
                factor=self._range(fishing, "lambda", "0.000"),
            )
            if pd.notna(fishing["immature_share"]):
                yield _(
                    "Of the catch, {share} is immature.",
                    share=self.language.chance(fishing["immature_share"]),
                )
        elif pd.notna(fishing.get("z")):
            yield _(
                "Its total mortality is {rate} a year. Without a usable life history, that cannot be judged.",
                rate=self._range(fishing, "z"),
            )

    @property
    def assumptions(self) -> list[str]:
        return list(self._assumptions())

    def _assumptions(self) -> Sentences:
        _, standing = self.language.gettext, self.standing
        follows, rule_of_thumb, even_gear = usual_assumptions(self.language)
        if standing.has_trend:
            yield follows
            if any(model["zeros"] == "untrusted" for model in standing.zeros):
                yield _("Sets with no catch could not be trusted, and were left out.")
            if any(standing.outruns_biology(trend) for trend in (standing.overall, standing.latest) if trend):
                yield _("The rise is faster than the population could grow, so part of it is not abundance.")
        if pd.notna((row := standing.productivity).get("r_max")):
            if row["m_source"] != "the life history":
                yield rule_of_thumb
            if row["viable_share"] < IMPLAUSIBLE:
                yield _(
                    "The life history is implausible: most of its draws cannot grow even with no fishing."
                )
        if pd.notna((row := standing.fishing).get("z")):
            if row["basis"] == "given_z":
                yield _("Total mortality was given, not measured here.")
            else:
                if not row["born_in_index"] >= MOSTLY_IN_INDEX:
                    yield _("Births are taken to have been steady.")
                if not row["dome"] < 1:
                    yield even_gear
            if pd.notna(row["conflict"]):
                yield _("The ages and the trend disagree, so one of the inputs is wrong.")
        if standing.losses:
            yield _("Many rows of the data were rejected, which may bias these results.")
