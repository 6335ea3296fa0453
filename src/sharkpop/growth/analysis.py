"""Least-squares growth for every species and sex: observed lengths, back-calculated ones and class means."""

from contextlib import suppress

import numpy as np
import pandas as pd

from sharkpop.ageing.deposition import HYPOTHESES, ages_under
from sharkpop.ageing.plus_group import exactly_aged
from sharkpop.errors import NotEstimable
from sharkpop.growth import back_calculation
from sharkpop.growth.adopted import better_model, curve_row, odd_animals
from sharkpop.growth.bootstrap import bands, resample_fits
from sharkpop.growth.fit import GrowthFit, fit_growth, linf_warning, with_birth_length
from sharkpop.growth.informed import describe_priors, fit_with_priors
from sharkpop.growth.sex_tests import compare_sexes
from sharkpop.rows import Results, Row, Tables, by_sex, middle_95, select
from sharkpop.seeds import stream
from sharkpop.study.settings import Ageing, Growth
from sharkpop.text import joined

VON_BERTALANFFY, FIXED_BIRTH = "von_bertalanffy", "von_bertalanffy_fixed_l0"
PARAMETERS = {
    VON_BERTALANFFY: ("linf", "k", "t0"),
    "von_bertalanffy_l0": ("linf", "k", "l0"),
    FIXED_BIRTH: ("linf", "k", "l0"),
    "gompertz": ("linf", "g", "t_inflection"),
    "logistic": ("linf", "g", "t_inflection"),
    "schnute": ("a", "b", "y1", "y2"),
}
MIN_CLASSES = 5


def no_estimates(model: str, n: int, reason: NotEstimable) -> list[Row]:
    return [{"parameter": name, "n": n, **reason.row()} for name in PARAMETERS[model]]


def fit_all_growth(ages: pd.DataFrame, settings: Growth, ageing: Ageing, seed: int) -> Tables:
    results = Results()
    for species, animals in ages.groupby("species"):
        fitter = _Fitter(results, species, settings, seed)
        animals = exactly_aged(animals)
        complete = animals.dropna(subset=["age", "length"])
        for sex, rows in by_sex(complete):
            fitter.observed(sex, rows)
            fitter.class_means(
                sex,
                rows.assign(age=rows["age"].groupby(np.floor(rows["age"])).transform("mean")),
                "observed_means",
            )
            for hypothesis in HYPOTHESES:
                fitter.under(
                    hypothesis,
                    sex,
                    rows.assign(age=ages_under(rows, hypothesis, ageing.of("birthday", species))),
                    ageing,
                )
        sexes = [_sample(select(complete, sex=sex)) for sex in ("F", "M")]
        results.add("sex_tests", {"species": species}, compare_sexes(sexes[0], sexes[1], fitter.lognormal))
        back_calculation.length_on_radius(results, species, animals)
        if "radius_1" in animals and animals["radius_1"].notna().any():
            with results.attempt("back_calculation", {"species": species}):
                fitter.back_calculated(*back_calculation.back_calculate(species, animals, settings, ageing))
    return results.tables()


def _sample(rows: pd.DataFrame) -> tuple[np.ndarray, np.ndarray]:
    return rows["age"].to_numpy(float), rows["length"].to_numpy(float)


class _Fitter:
    """One species' fits, each added to the results as it is made."""

    def __init__(self, results: Results, species: str, settings: Growth, seed: int) -> None:
        self.results, self.species, self.settings, self.seed = results, species, settings, seed
        self.lognormal = settings.error == "lognormal"

    def _keys(self, sex: str, data: str, model: str = VON_BERTALANFFY) -> Row:
        return {"species": self.species, "sex": sex, "model": model, "data": data}

    def _add(self, keys: Row, rows: list[Row]) -> None:
        self.results.add(
            "least_squares", keys | {"method": "least_squares", "error": self.settings.error}, rows
        )

    def _resample(self, keys: Row, fit: GrowthFit, rows: pd.DataFrame, animal: np.ndarray) -> np.ndarray:
        age, length = _sample(rows)
        resampled = resample_fits(
            fit, age, length, animal, self.settings.bootstrap, stream(self.seed, "growth", *keys.values())
        )
        self.results.add("curves", keys, bands(fit, resampled, age))
        return resampled

    def observed(self, sex: str, rows: pd.DataFrame) -> None:
        birth = self.settings.of("length_at_birth", self.species)
        fits, adopted = {}, self.settings.of("adopt", self.species)
        for model in dict.fromkeys(
            [VON_BERTALANFFY, *[FIXED_BIRTH] * bool(birth), *self.settings.models, adopted]
        ):
            keys = self._keys(sex, "observed", model)
            try:
                fit = fits[model] = self._fit(model, rows, birth)
                self._resample(keys, fit, rows, np.arange(len(rows)))
                found = with_birth_length(fit) if model == FIXED_BIRTH else fit.rows()
            except NotEstimable as reason:
                self._add(keys, no_estimates(model, len(rows), reason))
                fits.pop(model, None)
                self.results.add("models", keys, {"n": len(rows), **reason.row()})
                continue
            reference = {"tau1": fit.curve.tau1, "tau2": fit.curve.tau2} if model == "schnute" else {}
            self._add(keys, [row | reference for row in found])
            if model == VON_BERTALANFFY:
                self._add(keys | {"model": "von_bertalanffy_l0"}, with_birth_length(fit))
        with suppress(NotEstimable):  # the model's own row has the reason
            self._adopt(sex, rows, adopted, fits)
        aicc = np.array([fit.aicc for fit in fits.values()])
        for (model, fit), delta in zip(fits.items(), aicc - aicc.min(initial=np.inf), strict=True):
            weight = np.exp(-delta / 2) / np.exp((aicc.min() - aicc) / 2).sum()
            sigma = np.sqrt(fit.rss / (fit.n - len(fit.working)))
            row = {
                "n": fit.n,
                "n_parameters": len(fit.working) + 1,
                "sigma": sigma,
                "aicc": fit.aicc,
                "delta_aicc": delta,
                "weight": weight,
            }
            self.results.add("models", self._keys(sex, "observed", model), row | {"status": "ok"})

    def _adopt(self, sex: str, rows: pd.DataFrame, model: str, fits: dict[str, GrowthFit]) -> None:
        priors, told, against = self.settings.priors.given(self.species), "", ""
        if priors:
            fit = fit_with_priors(*_sample(rows), model, self.lognormal, priors)
            told, against = describe_priors(fit, priors)
        elif model in fits:
            fit = fits[model]
        else:
            return
        row = curve_row(fit, rows)
        caution = joined(against, better_model(model, fits), odd_animals(fit, rows) * (sex == "all"))
        keys = {"species": self.species, "sex": sex, "model": model}
        self.results.add("adopted", keys, row | {"note": joined(told, row["note"] or ""), "caution": caution})

    def _fit(self, model: str, rows: pd.DataFrame, birth: float | None) -> GrowthFit:
        if model == FIXED_BIRTH:
            return fit_growth(*_sample(rows), lognormal=self.lognormal, length_at_birth=birth)
        reference = self.settings.of("reference_ages", self.species) if model == "schnute" else None
        return fit_growth(*_sample(rows), model, self.lognormal, reference_ages=reference)

    def class_means(self, sex: str, rows: pd.DataFrame, data: str) -> None:
        means = rows.groupby("age")["length"].mean().reset_index()
        try:
            found = fit_growth(*_sample(means), lognormal=self.lognormal, min_points=MIN_CLASSES).rows()
            note = "class means give no errors or limits, since they hide how many animals each rests on"
            doubt = "Linf is barely identified" * (found[0]["status"] != "ok")
            kept = ("parameter", "estimate", "n", "status")
            found = [{key: row[key] for key in kept} | {"note": joined(doubt, note)} for row in found]
        except NotEstimable as reason:
            found = no_estimates(VON_BERTALANFFY, len(means), reason)
        self._add(self._keys(sex, data), found)

    def under(self, hypothesis: str, sex: str, rows: pd.DataFrame, ageing: Ageing) -> None:
        keys = {
            "species": self.species,
            "sex": sex,
            "deposition": hypothesis,
            "in_use": hypothesis == ageing.of("deposition", self.species),
        }
        with self.results.attempt("deposition", keys):
            self.results.add(
                "deposition", keys, curve_row(fit_growth(*_sample(rows), lognormal=self.lognormal), rows)
            )

    def back_calculated(self, lengths: pd.DataFrame, intercept: Row) -> None:
        self.results.add("back_calculation", {"species": self.species}, intercept)
        self.results.add("back_calculated", {"species": self.species}, lengths.drop(columns="animal"))
        for sex, rows in by_sex(lengths):
            who = {"species": self.species, "sex": sex}
            self.results.add("back_calculated_means", who, back_calculation.mean_lengths(rows))
            with self.results.attempt("lee_phenomenon", who):
                self.results.add("lee_phenomenon", who, back_calculation.lee_phenomenon(rows))
            self.class_means(sex, rows, "back_calculated_means")
            keys = self._keys(sex, "back_calculated")
            try:
                fit = fit_growth(*_sample(rows), lognormal=self.lognormal)
                found = _by_resampling(
                    fit, self._resample(keys, fit, rows, rows["animal"].to_numpy()), rows["animal"].nunique()
                )
            except NotEstimable as reason:
                found = no_estimates(VON_BERTALANFFY, rows["animal"].nunique(), reason)
            self._add(keys, found)


def _by_resampling(fit: GrowthFit, resampled: np.ndarray, animals: int) -> list[Row]:
    """One animal's lengths are not independent, so errors and limits come from resampling whole animals."""
    draws = pd.DataFrame(fit.curve.parameters(resampled))
    lost = draws.isna().any(axis=1)
    rows = [
        {
            "parameter": name,
            "estimate": value,
            "se": draws.loc[~lost, name].std(),
            **middle_95(draws.loc[~lost, name].to_numpy()),
            "n": animals,
        }
        for name, value in fit.estimates.items()
    ]
    state = linf_warning(fit.estimates, dict(draws[~lost].std()), fit.longest)
    if lost.any():
        state["note"] = joined(
            state.get("note", ""),
            f"{lost.sum()} of {len(lost)} resamples have no Linf and are not in the limits",
        )
    return [row | state for row in rows]
