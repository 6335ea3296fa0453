"""The report's sentences, each made from the results or the settings."""

from collections.abc import Iterator

import pandas as pd

from sharkpop.cpue.model import trend_limits
from sharkpop.rows import Read, direction, select
from sharkpop.study.settings import Study
from sharkpop.text import listed
from sharkpop.units import Units

Sentences = Iterator[str]


def _species(table: pd.DataFrame) -> str:
    return listed(table["species"].unique(), 12)


def screening(read: Read) -> Sentences:
    for row in read("screening/summary").itertuples():
        reasons = select(read("screening/reasons"), input=row.input).nlargest(1, "rows")
        commonest = "".join(f"; the commonest reason was “{reason}”" for reason in reasons["reason"])
        yield (
            f"Of {row.rows_read:,.0f} rows of {row.input.replace('_', ' ')}, {row.rows_kept:,.0f} were "
            f"kept{commonest}."
        )


def logbooks(read: Read, units: Units) -> Sentences:
    if len(years := read("cpue/years")):
        sharks = select(read("cpue/totals"), kind="total")["catch"].sum()
        yield (
            f"From {years['year'].min():.0f} to {years['year'].max():.0f}, {years['n_sets'].sum():,.0f} "
            f"sets with {years['hooks'].sum():,.0f} {units.effort} reported {sharks:,.0f} {units.caught}."
        )


def trend(read: Read) -> Sentences:
    whole = select(read("assessment/trend"), scope="series")
    words = {"declining": "fell for", "increasing": "rose for", "no clear trend": "had no clear trend for"}
    found = [f"{words[word]} {_species(rows)}" for word in words if len(rows := select(whole, trend=word))]
    if found:
        yield f"Over the whole series, abundance {'; '.join(found)}."
        yield (
            "A direction is called only where the 95% limits exclude no change. The limits allow "
            "for good and "
            "bad years, and take the index to follow abundance within each phase or survey."
        )


def red_list(read: Read) -> Sentences:
    if len(table := read("assessment/red_list").dropna(subset="category")):
        threatened = table[table["category"] != "LC"]
        yield (
            "The Red List's criterion A calls a fall of 80% over three generations Critically "
            "Endangered (CR), "
            "50% Endangered (EN) and 30% Vulnerable (VU); LC is anything less. "
            + (
                f"One of the first three is most probable for {_species(threatened)}. "
                * bool(len(threatened))
            )
            + "This is no formal assessment."
        )


def compared(read: Read) -> Sentences:
    for source, rows in read("compared").dropna(subset="agrees").groupby("source", sort=False):
        yield f"{source}: {rows['agrees'].sum()} of {len(rows)} agree."
    yield (
        "A value agrees if it is within its printed precision of ours or, with none "
        "given, within our 95% limits."
    )


def index_checks(read: Read) -> Sentences:
    if len(checks := read("assessment/index_checks")):
        yield (
            f"Of {len(checks)} checks, {(~checks['passed']).sum()} failed at the 1% level. The warnings say "
            "what each failure means."
        )


def trends(read: Read) -> Sentences:
    if len(read("cpue/trends")):
        yield (
            "These fits follow the thesis, and the verdict does not rest on them: they leave out "
            "the sets with "
            "no catch, and their limits take no account of good and bad years."
        )
    for phase, fits in read("cpue/trends").dropna(subset="year_effect").groupby("phase", sort=False):
        lower, upper = trend_limits(fits)
        down, up = fits[upper < 0], fits[lower > 0]
        groups = {
            "fell for": down,
            "rose for": up,
            "had no clear trend for": fits.drop(down.index.union(up.index)),
        }
        yield (
            f"In phase {phase} this catch rate "
            + "; ".join(f"{words} {_species(rows)}" for words, rows in groups.items() if len(rows))
            + "."
        )
    yield from _thesis_against_assessment(read)


def _thesis_against_assessment(read: Read) -> Sentences:
    fits = read("cpue/trends").dropna(subset="year_effect")
    fits = fits.assign(thesis=[direction(*trend_limits(fit)) for fit in fits.to_dict("records")])
    both = select(read("assessment/trend"), scope="phase").merge(fits[["species", "phase", "thesis"]])
    differ = both[both["trend"].notna() & (both["trend"] != both["thesis"].astype("str"))]
    unsure = differ["trend"] == "no clear trend"
    for rows, why in [
        (
            differ[unsure],
            "the assessment finds no clear trend, because its limits allow for good and bad years",
        ),
        (
            differ[~unsure],
            "the assessment finds a direction that this model does not, because it also allows for "
            "vessels and fishing grounds and, where it can, for the sets with no catch",
        ),
    ]:
        if len(rows):
            yield f"For {listed((f'{row.species} in {row.phase}' for row in rows.itertuples()), 12)}, {why}."


def boundary(read: Read) -> Sentences:
    fits = read("cpue/trends").dropna(subset="theta")
    if at_zero := fits["boundary"].str.contains("theta_zero", na=False).sum():
        yield (
            f"θ is at zero in {at_zero} of {len(fits)} fits. Their trends hold, but the data do not give "
            "their absolute rates."
        )
    changes = (
        read("cpue/theta_bounds").groupby(["species", "phase"], sort=False)["rate_change"].agg(["min", "max"])
    )
    if len(flips := changes[(changes["min"] < 0) & (changes["max"] > 0)]):
        yield (
            "Whether the rate rose or fell between phases depends on the bound for "
            f"{listed(f'{s} into {p}' for s, p in flips.index)}."
        )


def sensitivity(read: Read) -> Sentences:
    table = read("cpue/sensitivity").dropna(subset="year_effect")
    if table["scenario"].nunique() > 1:
        effects = (
            table[table["scenario"] != "no_phases"]
            .groupby(["species", "phase"], sort=False)["year_effect"]
            .agg(["min", "max"])
        )
        flips = effects[(effects["min"] < 0) & (effects["max"] > 0)]
        named = f"; it changes sign for {listed(f'{s} in {p}' for s, p in flips.index)}" if len(flips) else ""
        yield (
            f"The year effect keeps its sign under every choice in {len(effects) - len(flips)} of "
            f"{len(effects)} cases{named}."
        )


def mixed(read: Read) -> Sentences:
    if len(fits := read("cpue/mixed_fits")):
        counts = fits["status"].value_counts()
        yield (
            f"Of {len(fits)} mixed models, {fits['loglik'].count()} converged, "
            f"{counts.get('too_few_data', 0)} had too few data and {counts.get('failed', 0)} failed."
        )


def reading(read: Read) -> Sentences:
    if len(precision := select(read("ageing/precision"), readings="all", status="ok")):
        yield (
            "The average percent error is "
            + listed((f"{row.ape:.1f}% for {row.species}" for row in precision.itertuples()), 12)
            + "."
        )


def periodicity(read: Read) -> Sentences:
    tests = select(read("ageing/periodicity_tests"), period="month", age_group="all", test="kruskal_wallis")
    for words, rows in [
        ("differ", tests[tests["p"] < 0.05]),
        ("do not clearly differ", tests[tests["p"] >= 0.05]),
    ]:
        if len(rows):
            yield f"Marginal increments {words} between months for {_species(rows)}."


def growth(read: Read) -> Sentences:
    if len(differ := select(read("growth/sex_tests"), test="kimura_all").query("p < 0.05")):
        yield f"The sexes grow differently in {_species(differ)} (Kimura's test, p < 0.05)."
    for species, weak in select(read("growth/adopted"), status="poorly_identified").groupby("species"):
        fit = weak.iloc[-1]
        yield (
            f"Linf is barely identified for {species} ({listed(weak['sex'])}): {fit['linf']:.0f} cm, with "
            f"SE {fit['linf_se']:.0f}, against a longest animal of {fit['longest']:.0f} cm."
        )
    fits = select(read("growth/least_squares"), model="von_bertalanffy", data="observed", parameter="linf")
    for fit in fits[fits["estimate"].isna()].itertuples():
        yield f"There is no curve for {fit.species} ({fit.sex}): {fit.note}."


def total(read: Read) -> Sentences:
    if len(read("mortality/catch_curves")):
        yield (
            "These curves assume steady recruitment, and gear that takes all ages of the limb "
            "alike. In a stock "
            "that is changing their slope is Z plus its rate of change, so the verdict does not rest on them."
        )


def life_tables(read: Read) -> Sentences:
    if len(unfished := select(read("demography/summary"), scenario="unfished")):
        yield (
            "These follow the papers, and the verdict does not rest on them. They take M from the estimators "
            "that the study adopts, never from a species' own, and take the catch curve's slope for Z, which "
            "gives a λ near 1 whatever the stock does."
        )
    if len(falling := unfished[unfished["lambda"] < 1]):
        yield f"Those of {_species(falling)} decline even with no fishing, so their fished λ means nothing."
    fished = select(read("demography/summary"), scenario="fished").merge(
        read("assessment/fishing"), on="species", suffixes=("", "_assessed")
    )
    if len(differ := fished[(fished["lambda"] - 1) * (fished["lambda_assessed"] - 1) < 0]):
        yield (
            f"For {_species(differ)} the assessment puts λ on the other side of 1, because it has its own M, "
            "and allows for the gear's selection and the stock's trend."
        )


def thresholds(read: Read) -> Sentences:
    if (
        len(
            ranked := read("mortality/thresholds")
            .dropna(subset="vulnerability_rank")
            .sort_values("vulnerability_rank")
        )
        > 1
    ):
        yield (
            "From the least rebound potential to the most, the order is "
            f"{_species(ranked)}. It does not depend "
            "on the litter size, so the assessment compares species by r_max."
        )


def productivity(read: Read) -> Sentences:
    table = read("assessment/productivity")
    if len(ranked := table.dropna(subset="rank").sort_values("rank")):
        yield (
            "r_max is the rate at which a population grows when it is rare and "
            "unfished: the lower it is, the "
            "less fishing the species can bear."
            + f" From the lowest r_max to the highest, the order is {_species(ranked)}."
            * (len(ranked) > 1)
        )
    for words, rows in ranked.groupby("advice", sort=False):
        yield f"For {_species(rows)}, {words}."


def pressure(read: Read) -> Sentences:
    if read("assessment/fishing")["spr"].count():
        yield (
            "F is the yearly rate of death by fishing, and Z that from all causes. SPR is the share of her "
            "unfished pups that a female has under that F, and λ the factor by which the stock "
            "would change each "
            "year, even when rare. Gear that misses large sharks looks like heavy fishing."
        )


def published(read: Read) -> Sentences:
    if len(table := read("published/comparison")):
        counts = table["verdict"].value_counts()
        fitted = select(table, verdict="reproduced")["fitted_inputs"].sum()
        yield (
            f"Of {len(table)} values, {counts.get('reproduced', 0)} are reproduced, {fitted} of them "
            "only with an input fitted to the paper's own tables. "
            f"Another {counts.get('differs', 0)} differ, {counts.get('not_computable', 0)} cannot be "
            f"computed, {counts.get('inferred', 0)} are inferred "
            f"and {counts.get('assumed', 0)} rest on our assumptions; "
            f"{(~select(table, verdict='assumed')['agrees']).sum()} of those miss. None uses this "
            "study's data."
        )


FINDINGS = {
    finding.__name__: finding
    for finding in (
        screening,
        trend,
        red_list,
        index_checks,
        trends,
        boundary,
        sensitivity,
        mixed,
        reading,
        periodicity,
        growth,
        life_tables,
        thresholds,
        total,
        productivity,
        pressure,
        published,
    )
}


def left_out(study: Study) -> Sentences:
    has = study.inputs.present()
    if "logbooks" not in has:
        yield "Catch rates are left out: the study has no logbooks."
    elif not study.units.counts:
        yield "The thesis's catch rates are left out: its model needs whole counts of sharks."
    if not {"logbooks", "indices"} & set(has):
        yield "The trend in abundance is left out: the study has no logbooks and no published indices."
    if "vertebrae" not in has:
        yield (
            "Ages, fitted growth curves, keys and the papers' catch curves are left out: the study has "
            "no vertebrae."
        )
    elif "lengths" not in has:
        yield "Age compositions and the papers' catch curves are left out: the study has no measured lengths."
    if "life_history" not in has:
        yield "Natural mortality and demography are left out: the study has no life-history table."


def _setting(value: object) -> str:
    return (
        listed(f"{key}: {entry}" for key, entry in value.items()) if isinstance(value, dict) else str(value)
    )


def methods(study: Study) -> Sentences:
    has, cpue = study.inputs.present(), study.cpue
    if "logbooks" in has:
        yield (
            "The index is the year effect of a "
            f"{'negative-binomial' if study.units.counts else 'Tweedie'} model of each species and phase, "
            "with log hooks "
            "as offset and these covariates where the logbooks have them: "
            f"{listed(cpue.covariates, 30) or 'none'}. "
            "Position and other numbers are smooths, and vessels, trips and stations are random "
            "effects. Where the "
            "zeros are not trusted, the likelihood is zero-truncated."
            + " Each vessel's mean year guards against a drift in the fleet's skill."
            * cpue.vessel_drift
        )
    if {"logbooks", "indices"} & set(has):
        yield (
            "The trend is a random walk with drift under all of a species' indices, each phase and each "
            "published index with its own catchability (Winker, Pacoureau and Sherley 2020). Its estimates "
            "are posterior medians."
        )
    if "life_history" in has:
        yield (
            "The assessment's M is a species' own, or else the mean of "
            f"{listed(study.mortality.assess, 30)} with "
            "a lognormal error (SD 0.31; Hamel and Cope 2022). Of "
            f"{study.demography.draws:,} draws of each life history, those that can grow when "
            "unfished are kept."
        )
    if {"vertebrae", "lengths"} & set(has):
        yield (
            "F comes from a catch curve with logistic selectivity, whose year classes follow the trend in "
            "abundance. Its estimates are medians of draws that carry M, growth, the key, the trend and the "
            "scatter of the samples."
        )
    if "logbooks" in has and study.units.counts:
        selection = (
            "Terms were dropped backward by likelihood ratio at 0.05."
            if cpue.selection == "backward"
            else "No term was dropped by selection."
        )
        yield (
            "In the thesis's analysis, positive catches were modelled as zero-truncated negative "
            "binomial with log hooks as "
            f"offset (Barreto 2015), on {listed(['year', *cpue.covariates], 30)}. "
            f"{selection} Flags needed catches in {cpue.min_flag_years} years, and a fit "
            f"{cpue.min_positive} sets."
            + f" Random intercepts ({listed(cpue.mixed)}) used the Laplace approximation." * bool(cpue.mixed)
            + " A hurdle model added the chance of a catch." * cpue.hurdle
        )
    if "vertebrae" in has:
        yield (
            "Ages came from the file's agreed age or else by protocol "
            f"({_setting(study.ageing.protocol)}), with band deposition taken as "
            f"{_setting(study.ageing.deposition)}. "
            f"Growth was fitted by least squares with {study.growth.error} error and "
            f"{study.growth.bootstrap:,} bootstrap resamples, and the sexes compared after Kimura "
            "(1980)."
            + f" Bayesian fits followed Doño (2013), with {study.bayes.draws:,} importance draws and "
            f"{study.bayes.kept:,} kept."
            * study.bayes.enabled
            + (
                " The thesis read again every age class with an average percent error above 10; this "
                "study lists only the vertebrae whose readings disagree."
            )
            * (not study.ageing.read_again_above_ape)
        )
    if {"vertebrae", "lengths"} <= set(has):
        yield (
            f"Keys had classes of {_setting(study.age_structure.class_width)} cm, with "
            f"{study.age_structure.assignment} assignment. The limb ran from "
            f"{_setting(study.catch_curve.first_age)} to the last age with "
            f"{study.catch_curve.min_count:g} animals, and Z is Chapman and Robson's (1960). "
            + (
                "Smaller age classes within it were dropped, as in the thesis."
                if study.catch_curve.drop_small_classes
                else "Smaller age classes within it were kept; the thesis dropped them."
            )
            + (
                " Life stages follow the age at maturity, where the study does not fix their ages as "
                "the thesis did."
            )
        )
    if "life_history" in has:
        yield (
            f"In the papers' life tables, M is the mean of {listed(study.mortality.adopt, 30)}. Life "
            "tables are of females, with a "
            "birth pulse and first birth a year after maturity unless the "
            f"life history says otherwise. Limits on λ are from {study.demography.draws:,} draws "
            f"unfished and {study.demography.resamples:,} resamples fished."
        )
    yield f"Every random draw came from the seed {study.seed}."
