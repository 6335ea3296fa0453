"""The study file's settings. These models yield the defaults, the schema and the reference page."""

from contextlib import suppress
from datetime import date
from typing import Annotated, Any, Literal, Self

from pydantic import (
    AfterValidator,
    Field,
    TypeAdapter,
    ValidatorFunctionWrapHandler,
    WrapValidator,
    field_validator,
    model_validator,
)

from sharkpop import limits
from sharkpop.study.section import Age, BySpecies, Draws, Ordered, Positive, Range, Section, Several, Year
from sharkpop.study.sources import Inputs
from sharkpop.units import ANIMALS, HOOKS, Units

STANDARD_COVARIATES = ("flag", "season", "lat", "lon")
Phases = dict[str, Annotated[tuple[Year, Year | None], Ordered]]
Deposition = Literal["annual", "biannual", "biannual_until_5"]
GrowthModel = Literal["von_bertalanffy", "gompertz", "logistic", "schnute"]


def _month_and_day(text: str) -> str:
    try:
        date.fromisoformat(f"2001-{text}")
    except ValueError:
        raise ValueError("write the month, then the day: 10-01 for 1 October") from None
    return text


def _first_age(value: Any, check: ValidatorFunctionWrapHandler) -> Any:
    try:
        return check(value)
    except ValueError:
        raise ValueError("write peak, peak_plus_one or an age in whole years") from None


FirstAge = Annotated[Literal["peak", "peak_plus_one"] | Age, WrapValidator(_first_age)]


class Simulation(Section):
    parameters: str = Field(description="The YAML file of the truth to simulate from.")
    scale: float = Field(1, gt=0, le=50, description="A multiplier on the numbers of sets and animals.")


class Screening(Section):
    on_land: bool = Field(True, description="Reject sets on land. Turn it off for the centres of grid cells.")
    max_rejected: float = Field(
        0.5,
        ge=0,
        le=1,
        description="Stop where a file loses more than this share of its rows, filters and duplicates aside.",
    )


class Conversion(Section):
    total_length: tuple[float, Positive] | None = Field(
        None, description="`[a, b]` of length = a + b × total length, in cm."
    )
    interdorsal_length: tuple[float, Positive] | None = Field(
        None, description="`[a, b]` of length = a + b × interdorsal length, in cm."
    )

    @field_validator("total_length", "interdorsal_length")
    @classmethod
    def _slope_is_possible(cls, line: tuple[float, float] | None) -> tuple[float, float] | None:
        if line and line[1] > 15:
            raise ValueError(
                f"a slope of {line[1]:g} cannot be right; write decimals with a point, as [0, 0.83]"
            )
        return line


class Cpue(Section):
    species: Several[str] = Field([], description="The species and groups to model; all where empty.")
    effort_unit: str = Field(
        HOOKS,
        pattern=r"^\S",
        description=(
            "What the effort counts, in the plural: `tows`, `net hours`, `dives`. Rates are per 1,000 "
            "hooks, or per one of any other unit."
        ),
    )
    covariates: Several[str] = Field(
        list(STANDARD_COVARIATES),
        description="The terms beside year: these four, `vessel`, `month` or any other logbook column. "
        "One that is absent or constant in a fit is left out and noted.",
    )
    categorical: Several[str] = Field(
        [], description="Covariates whose numbers are labels, such as gear codes. Text is always categorical."
    )
    zeros: Literal["auto", "trusted", "untrusted"] = Field(
        "auto",
        description="Whether the index may use the sets with no catch. `auto` trusts them unless blanks are "
        "common, their share moves with time, a file lists almost no empty set, or a fleet wrote only zeros "
        "in years when it seems not to have recorded the species.",
    )
    vessel_drift: bool = Field(
        True,
        description="Guard the index against newer vessels fishing better than older ones. Turn it off only "
        "where all fish alike, as in a survey.",
    )
    selection: Literal["backward", "none"] = Field(
        "backward", description="How the thesis's model chooses its terms. The index keeps all."
    )
    min_flag_years: int = Field(
        2, ge=1, description="The thesis's model leaves out flags with catches in fewer years than this."
    )
    min_positive: int = Field(30, ge=5, description="The fewest sets with a catch that a fit needs.")
    mixed: Several[Literal["vessel", "flag", "flag/vessel"]] = Field(
        [], description="The random-intercept structures to fit."
    )
    hurdle: bool = Field(
        False, description="Also model how often a shark is caught at all. Only where zeros can be trusted."
    )
    sensitivity: bool = Field(True, description="Refit with other phases, without flag, and fleet by fleet.")
    shift_years: int = Field(
        2, ge=1, le=50, description="How far the sensitivity analysis moves the cut-offs."
    )

    @field_validator("covariates")
    @classmethod
    def _not_built_in(cls, names: list[str]) -> list[str]:
        if clash := sorted({"year", "hooks", "date", "day", "count", "species", "set"} & set(names)):
            raise ValueError(
                f"take out '{clash[0]}': year and hooks are always in, and the catch is no covariate"
            )
        return names

    @model_validator(mode="after")
    def _categorical_are_covariates(self) -> Self:
        if built_in := [name for name in self.categorical if name in ("season", "lat", "lon")]:
            raise ValueError(
                f"'{built_in[0]}' cannot be categorical; map its column under another name for that"
            )
        if stray := [name for name in self.categorical if name not in self.covariates]:
            raise ValueError(f"'{stray[0]}' is under `categorical`; add it to `covariates` too")
        return self

    @property
    def extra_covariates(self) -> list[str]:
        return [name for name in self.covariates if name not in (*STANDARD_COVARIATES, "vessel", "month")]


class Trend(Section):
    generation_length: BySpecies[Annotated[float, Field(ge=1, le=limits.AGE)] | None] = Field(
        None, description="In years, for the change over three generations. By default the life table's."
    )


class Ageing(Section):
    protocol: BySpecies[Literal["barreto", "dono"]] = Field(
        "barreto", description="How readings give an agreed age, where no `age` column does."
    )
    birth_marks: BySpecies[Annotated[int, Field(ge=0, le=3)]] = Field(
        0,
        description="How many counted and measured bands formed up to birth: 1 for a birth mark, "
        "2 with a pre-birth mark too. Never subtracted from an `age` column.",
    )
    deposition: BySpecies[Deposition] = Field(
        "annual", description="One band a year, two, or two until age five."
    )
    birthday: BySpecies[Annotated[str, AfterValidator(_month_and_day)] | None] = Field(
        None, description="`MM-DD`. Adds the part of a year from the birthday to the capture."
    )
    read_again_above_ape: Positive | None = Field(
        None,
        description=(
            "List for reading again every vertebra of an age class whose average percent error is above "
            "this. Barreto (2015) used 10."
        ),
    )
    plus_group: BySpecies[Age | None] = Field(
        None,
        description="The age that stands for all older animals. By default the oldest, if it alone has a +.",
    )


class GrowthPriors(Section):
    linf: BySpecies[tuple[Positive, Positive] | None] = Field(
        None, description="`[mean, SD]` of Linf, in cm."
    )
    length_at_birth: BySpecies[tuple[Positive, Positive] | None] = Field(
        None, description="`[mean, SD]` of the length at birth, in cm."
    )

    def given(self, species: str) -> dict[str, tuple[float, float]]:
        return {name: prior for name in type(self).model_fields if (prior := self.of(name, species))}


class Growth(Section):
    adopt: BySpecies[Literal["von_bertalanffy", "gompertz", "logistic"]] = Field(
        "von_bertalanffy", description="The curve that maturity, the life tables and the assessment use."
    )
    priors: GrowthPriors = Field(
        GrowthPriors(),
        description="Normal priors for the adopted curve and the Bayesian von Bertalanffy curve.",
    )
    models: Several[GrowthModel] = Field(
        ["von_bertalanffy", "gompertz", "logistic", "schnute"],
        description="The curves to compare. Von Bertalanffy is always fitted.",
    )
    error: Literal["additive", "lognormal"] = Field("additive", description="The error about the curve.")
    length_at_birth: BySpecies[Positive | None] = Field(
        None, description="In cm. Adds a curve fixed at it, and is back-calculation's biological intercept."
    )
    radius_at_birth: BySpecies[Positive | None] = Field(
        None, description="In the radii's unit. By default the mean radius of the birth mark."
    )
    reference_ages: BySpecies[Annotated[tuple[Age, Age], Ordered] | None] = Field(
        None, description="Schnute's τ1 and τ2. By default the youngest age and the 95th percentile of age."
    )
    bootstrap: Draws = Field(500, description="Resamples for the bands about each curve.")


class Priors(Section):
    a: Range = Field((-2.0, 2.0), description="Bounds of the uniform prior on Schnute's a, per year.")
    b: Range = Field((-20.0, 20.0), description="Bounds of the uniform prior on Schnute's b.")
    y1: Range = Field((0.0, 2000.0), description="Bounds of the uniform prior on the length at τ1, in cm.")
    y2: Range = Field((0.0, 2000.0), description="Bounds of the uniform prior on the length at τ2, in cm.")
    linf: Range = Field((0.0, 2000.0), description="Bounds of the uniform prior on Linf, in cm.")
    k: Range = Field((0.0, 3.0), description="Bounds of the uniform prior on k, per year.")
    t0: Range = Field((-50.0, 5.0), description="Bounds of the uniform prior on t0, in years.")


class Bayes(Section):
    enabled: bool = Field(True, description="Fit the Bayesian growth curves.")
    draws: Draws = Field(50_000, description="Importance draws for the Schnute curve.")
    kept: Draws = Field(4_000, description="Posterior draws kept.")
    steps: int = Field(400, ge=100, le=20_000, description="Steps of each of the 32 Markov chains.")
    priors: Priors = Field(Priors(), description="The priors; that on σ is 1/σ.")


class Maturity(Section):
    female_length: BySpecies[Positive | None] = Field(
        None,
        description="Females' length at maturity in cm. By default the life history's, else the ogive's.",
    )
    male_length: BySpecies[Positive | None] = Field(
        None, description="Males' length at maturity in cm. By default the ogive's."
    )
    stage_ages: dict[str, dict[Literal["F", "M"], Annotated[tuple[Age, Age], Ordered]]] = Field(
        {},
        description=(
            "By species and sex, `[first subadult age, first adult age]`, in place of the age at "
            "maturity. Barreto's (2015) mako has `{F: [17, 19], M: [6, 13]}`."
        ),
    )
    subadult_years: Age = Field(2, description="The years before maturity that maps show as subadult.")


class LengthFrequency(Section):
    class_width: float = Field(5, ge=0.1, description="The length class of Shepherd's method, in cm.")
    linf: BySpecies[Annotated[tuple[Positive, Positive], Ordered] | None] = Field(
        None, description="The range of Linf searched. By default 0.9 to 1.5 times the longest animal."
    )
    k: BySpecies[Annotated[tuple[Positive, Positive], Ordered]] = Field(
        (0.03, 1.0), description="The range of k searched."
    )


class AgeStructure(Section):
    class_width: BySpecies[Annotated[float, Field(ge=0.1)]] = Field(
        10.0, description="The key's length class, in cm."
    )
    assignment: Literal["isermann_knight", "expected"] = Field(
        "isermann_knight", description="Which composition the catch curves use."
    )


class CatchCurve(Section):
    first_age: BySpecies[FirstAge] = Field("peak_plus_one", description="Where the descending limb starts.")
    min_count: float = Field(5, gt=0, description="The limb ends at the last age with this many animals.")
    drop_small_classes: bool = Field(
        False,
        description=(
            "Also leave out the ages within the limb that have fewer than `min_count` animals, as "
            "Barreto (2015) did. It biases Z."
        ),
    )
    dome: BySpecies[Annotated[float, Field(gt=0, le=1)]] = Field(
        1.0,
        description=(
            "For the assessment: how readily the gear takes the oldest animals, as a share of its best."
        ),
    )
    dome_ages: BySpecies[Annotated[tuple[Age, Age], Ordered] | None] = Field(
        None,
        description="The ages between which selection falls to `dome`. By default from the median age of the "
        "catch to the maximum age.",
    )


class Mortality(Section):
    adopt: Several[str] = Field(
        ["maximum_age"],
        min_length=1,
        description="The estimators, or groups of them, whose mean is the M of the papers' life tables.",
    )
    assess: Several[str] = Field(
        ["Dureuil"],
        min_length=1,
        description="Those whose mean is the assessment's M, for a species with no "
        "`m` of its own. Where only "
        "`adopt` is given, it is that.",
    )
    leave_out: dict[str, Several[str]] = Field(
        {}, description="`{species: estimators}` to take out of that species' means."
    )
    habitat: BySpecies[Literal["pelagic", "demersal"]] = Field(
        "pelagic", description="Which of Zhang and Megrey's two equations the group `mixed` holds."
    )

    @model_validator(mode="before")
    @classmethod
    def _named_estimators_serve_both(cls, data: Any) -> Any:
        if isinstance(data, dict) and data.get("adopt") and not data.get("assess"):
            with suppress(ValueError, TypeError):  # a mistake in `adopt` is told once
                return data | {"assess": cls._known(TypeAdapter(Several[str]).validate_python(data["adopt"]))}
        return data

    @field_validator("adopt", "assess")
    @classmethod
    def _known(cls, names: list[str]) -> list[str]:
        from sharkpop.equations.natural_mortality import expand

        expand(names)
        return names

    @model_validator(mode="after")
    def _some_are_left(self) -> Self:
        for species in self.leave_out:
            if not (self.adopted_for(species) and self.adopted_for(species, "assess")):
                raise ValueError(f"`leave_out` leaves {species} no estimator")
        return self

    def adopted_for(self, species: str, key: str = "adopt") -> list[str]:
        """The estimators whose mean is this species' M, under `adopt` or `assess`."""
        from sharkpop.equations.natural_mortality import expand

        names = expand(getattr(self, key), self.of("habitat", species))
        return [name for name in names if name not in expand(self.of("leave_out", species) or [])]


class Scenario(Section):
    first_year_survival: float | None = Field(None, gt=0, le=1, description="Replaces survival at age 0.")
    age_at_recruitment: Age | None = Field(
        None, description="The first fished age. With neither this nor `z` the scenario is unfished."
    )
    z: Positive | None = Field(
        None, description="Total mortality from that age on. By default the species' Z."
    )
    species: Several[str] = Field([], description="The species it is for; all where empty.")


class Demography(Section):
    draws: Draws = Field(10_000, description="Monte Carlo draws of the life history.")
    resamples: Draws = Field(
        1_000, description="Resamples from the raw data to λ, and draws for each pattern of fishing."
    )
    assumed_cv: float = Field(
        0,
        ge=0,
        le=1,
        description="The coefficient of variation of a maturity, maximum age, "
        "litter size or given Z that has "
        "no standard error. At 0 it is held fixed, and the tables say so.",
    )
    selectivity_age: BySpecies[Age] = Field(1, description="The first fished age in F_extinct and f_crash.")
    fishing_rates: Several[Annotated[float, Field(gt=0, le=3)]] = Field(
        [0.1, 0.2, 0.3], max_length=20, description="The F values tried in each pattern of fishing."
    )
    slots: Several[Annotated[tuple[Age, Age], Ordered]] = Field(
        [], description="Harvest slots, each `[first age, last age]`. By default ages 1 to maturity − 1."
    )
    scenarios: dict[str, Scenario] = Field({}, description="Further life tables, by name.")

    @field_validator("scenarios")
    @classmethod
    def _own_names(cls, scenarios: dict[str, Scenario]) -> dict[str, Scenario]:
        if taken := sorted({"unfished", "equilibrium", "fished"} & set(scenarios)):
            raise ValueError(f"'{taken[0]}' is a standard scenario; choose another name")
        return scenarios


class Study(Section):
    name: str = Field("Shark population study", description="The report's title.")
    language: Literal["en", "pt", "es"] = Field("en", description="The language of `brief.html`.")
    notes: Several[str] = Field(
        [], description="Remarks to print at the top of the report, such as inputs that were adjusted."
    )
    compare_with: Several[str] = Field(
        [],
        description=(
            "Files of printed or true values to set beside the results; see [the five "
            "papers](../docs/papers.md)."
        ),
    )
    seed: int = Field(2015, ge=0, description="The seed of every random draw.")
    simulated: bool = Field(False, description="Mark every table, figure and page as simulated.")
    simulation: Simulation | None = Field(
        None, description="Simulate data into `resources/simulated`. This implies `simulated`."
    )
    published: bool = Field(True, description="Recompute the five papers' printed results.")
    inputs: Inputs = Field(Inputs(), description="The data. Each input is optional.")
    species_names: dict[str, str] = Field(
        {}, description="`{species: scientific name}`, for figures and report."
    )
    species_groups: dict[str, Several[str]] = Field(
        {}, description="`{group: [members]}`: sums of logbook counts, missing only where all members are."
    )
    length_conversions: dict[str, Conversion] = Field(
        {}, description="By species: how other measures give `length`."
    )
    screening: Screening = Field(Screening(), description="Checks on the rows read.")
    phases: Phases = Field(
        {},
        description="`{name: [first year, last year]}`; the last year may be `null`. "
        "By default one phase, `all`.",
    )
    cpue: Cpue = Field(Cpue(), description="Catch rates.")
    trend: Trend = Field(Trend(), description="The trend in abundance.")
    ageing: Ageing = Field(Ageing(), description="From readings to ages.")
    growth: Growth = Field(Growth(), description="Growth curves.")
    bayes: Bayes = Field(Bayes(), description="Bayesian growth.")
    maturity: Maturity = Field(Maturity(), description="Age at maturity and life stages.")
    length_frequency: LengthFrequency = Field(LengthFrequency(), description="Shepherd's method.")
    age_structure: AgeStructure = Field(AgeStructure(), description="Age-length keys.")
    catch_curve: CatchCurve = Field(CatchCurve(), description="Total mortality.")
    mortality: Mortality = Field(Mortality(), description="Natural mortality.")
    demography: Demography = Field(Demography(), description="Life tables and their uncertainty.")

    @field_validator("phases")
    @classmethod
    def _apart(cls, phases: Phases) -> Phases:
        ordered = sorted(phases.items(), key=lambda phase: phase[1][0])
        for (name, (_, last)), (later, (first, _)) in zip(ordered, ordered[1:], strict=False):
            if last is None or last >= first:
                raise ValueError(f"phases {name} and {later} overlap; end {name} before {first}")
        return dict(ordered)

    @property
    def units(self) -> Units:
        """Weights in both kg and t are brought to kg."""
        given = {source.catch_unit for source in self.inputs.logbooks}
        return Units(
            self.cpue.effort_unit, next((unit for unit in ("kg", "t", "raised") if unit in given), ANIMALS)
        )

    @model_validator(mode="after")
    def _simulation_is_marked(self) -> Self:
        self.simulated |= self.simulation is not None
        return self
