"""The tables of the papers' mortality and demography, by rule."""

from sharkpop.tables import shared
from sharkpop.tables.declarations import Column, Rule, Table

RULES = [
    Rule(
        "natural_mortality",
        needs=[["life_history"]],
        tables=[
            Table(
                "demography/traits",
                "The life histories as used",
                [
                    *shared.LIFE_HISTORY,
                    *shared.FITTED_CORRELATIONS,
                    Column("daughters", "number", "Litter × 0.5 / cycle", "per year"),
                    Column("mature_age", "integer", "Age at maturity, rounded up", "years"),
                    Column("last_age", "integer", "Maximum age, rounded down", "years"),
                    Column("growth_source", "string", "Where the growth curve comes from"),
                    Column("maturity_source", "string", "Where the age at maturity comes from"),
                    *shared.STATE,
                ],
                key=("species",),
            ),
            Table(
                "mortality/natural",
                "Natural mortality by estimator",
                [
                    shared.SPECIES,
                    shared.ESTIMATOR,
                    Column("group", "string", "The estimator's group"),
                    Column("in_adopted", "boolean", "Whether it is in the adopted mean"),
                    shared.M,
                    *shared.STATE,
                ],
                key=("species", "estimator"),
            ),
            Table(
                "mortality/natural_by_age",
                "Natural mortality and survivorship by age",
                [shared.SPECIES, shared.ESTIMATOR, shared.AGE, shared.M, shared.SURVIVORSHIP],
                key=("species", "estimator", "age"),
            ),
        ],
    ),
    Rule(
        "catch_curves",
        needs=[["vertebrae"], ["lengths"]],
        tables=[
            Table(
                "mortality/catch_curves",
                "Total mortality from catch curves",
                [shared.SPECIES, shared.SEX, *shared.CATCH_CURVE],
                key=("species", "sex", "method"),
            ),
            Table(
                "mortality/catch_curves_by_year",
                "Catch curves by year",
                [shared.SPECIES, shared.SEX, shared.YEAR, *shared.CATCH_CURVE],
                key=("species", "sex", "year", "method"),
            ),
            Table(
                "mortality/catch_curves_by_sample",
                "Catch curves by cruise",
                [shared.SPECIES, shared.SEX, shared.SAMPLE, *shared.CATCH_CURVE],
                key=("species", "sex", "sample", "method"),
            ),
        ],
    ),
    Rule(
        "demography",
        needs=[["life_history"]],
        tables=[
            Table(
                "demography/summary",
                "Demography unfished, at equilibrium and fished",
                [*shared.DEMOGRAPHY],
                key=("species", "scenario"),
            ),
            Table(
                "demography/scenarios",
                "Demography under the study's own scenarios",
                [*shared.DEMOGRAPHY],
                key=("species", "scenario"),
            ),
            Table(
                "demography/life_tables",
                "Life tables and Leslie matrices",
                [
                    shared.SPECIES,
                    shared.SCENARIO,
                    shared.AGE,
                    Column("mortality", "number", "Mortality from this age to the next", "per year"),
                    shared.SURVIVORSHIP,
                    Column("fecundity", "number", "Births per female of this age", "daughters per year"),
                    Column("reproductive_potential", "number", "Survivorship times fecundity", "daughters"),
                    Column(
                        "matrix_fertility",
                        "number",
                        "The matrix's first row, in this age's column",
                        "daughters",
                    ),
                    Column("matrix_survival", "number", "The matrix's subdiagonal, in this age's column"),
                    Column("stable_share", "number", "Share of the stable population at this age"),
                    Column(
                        "reproductive_value", "number", "Reproductive value just after breeding", "newborns"
                    ),
                    Column("e_fertility", "number", "Elasticity of λ to this column's fertility"),
                    Column("e_survival", "number", "Elasticity of λ to this column's survival"),
                ],
                key=("species", "scenario", "age"),
            ),
            Table(
                "mortality/thresholds",
                "Mortality against what each species can bear",
                [
                    shared.SPECIES,
                    Column("vulnerability_rank", "integer", "1 has the least rebound potential at Z = 2M"),
                    shared.M,
                    shared.Z,
                    shared.F,
                    Column("zm", "number", "Brander's equilibrium mortality", "per year"),
                    Column("f_over_zm", "number", "Z − Zm", "per year"),
                    Column(
                        "selectivity_age",
                        "integer",
                        "The first fished age in f_extinct and f_critical; Z may act from a later one",
                        "years",
                    ),
                    Column(
                        "f_extinct",
                        "number",
                        "F that drives the species extinct, ignoring juvenile M",
                        "per year",
                    ),
                    Column("f_extinct_zm", "number", "The same with Zm for M", "per year"),
                    Column("f_critical", "number", "F from the same first age at which λ = 1", "per year"),
                    Column("rebound_2m", "number", "Rebound potential from Z = 2M", "per year"),
                    Column(
                        "rebound_2m_boosted", "number", "The same with fecundity raised by 25%", "per year"
                    ),
                    Column("rebound_1_5m", "number", "Rebound potential from Z = 1.5M", "per year"),
                    Column(
                        "rebound_1_5m_boosted", "number", "The same with fecundity raised by 25%", "per year"
                    ),
                    Column("rebound_2zm", "number", "Rebound potential with Zm for M", "per year"),
                    *shared.STATE,
                ],
                key=("species",),
            ),
        ],
    ),
    Rule(
        "uncertainty",
        needs=[["life_history"]],
        tables=[
            Table(
                "demography/uncertainty",
                "λ with its interval and the probability of decline",
                [
                    shared.SPECIES,
                    shared.SCENARIO,
                    shared.LAMBDA,
                    *shared.LAMBDA_LIMITS,
                    shared.P_DECLINE,
                    shared.Z,
                    *shared.Z_LIMITS,
                    Column("n_draws", "integer", "Draws made", "draws"),
                    Column("n_impossible", "integer", "Draws that were impossible and left out", "draws"),
                    *shared.STATE,
                ],
                key=("species", "scenario"),
            ),
            Table(
                "demography/monte_carlo",
                "Distributions of the demographic rates",
                [
                    shared.SPECIES,
                    shared.SCENARIO,
                    Column("quantity", "string", "A column of demography/summary.csv"),
                    Column("mean", "number", "Mean of the draws", "the quantity's"),
                    Column("sd", "number", "Standard deviation of the draws", "the quantity's"),
                    Column("median", "number", "Median of the draws", "the quantity's"),
                    *shared.LIMITS,
                ],
                key=("species", "scenario", "quantity"),
            ),
            Table(
                "demography/lambda_distribution",
                "Histograms of λ",
                [
                    shared.SPECIES,
                    shared.SCENARIO,
                    Column("lower", "number", "Lower end of the bin", "per year"),
                    Column("upper", "number", "Upper end of the bin", "per year"),
                    Column("probability", "number", "Share of draws in the bin"),
                ],
                key=("species", "scenario", "lower"),
            ),
            Table(
                "demography/impossible_draws",
                "Impossible draws by cause",
                [
                    shared.SPECIES,
                    shared.SCENARIO,
                    Column("reason", "string", "Why they are impossible"),
                    Column("n", "integer", "Draws", "draws"),
                ],
                key=("species", "scenario", "reason"),
            ),
            Table(
                "demography/contributions",
                "Where the uncertainty in λ comes from",
                [
                    shared.SPECIES,
                    shared.SCENARIO,
                    Column("source", "string", "The input that was drawn alone"),
                    Column("sd", "number", "Standard deviation of λ from it alone", "per year"),
                    Column("share", "number", "Its variance over the sum of all such variances"),
                ],
                key=("species", "scenario", "source"),
            ),
            Table(
                "demography/critical_f",
                "The F at which λ = 1 for each pattern of fishing",
                [
                    *shared.PATTERN,
                    Column("f_critical", "number", "Critical F; inf where none is too much", "per year"),
                    *shared.LIMITS,
                    Column(
                        "p_decline_unfished",
                        "number",
                        "Share of draws that decline with no fishing; these count as 0 in the limits",
                    ),
                    *shared.STATE,
                ],
                key=("species", "pattern", "first_age", "last_age"),
            ),
            Table(
                "demography/fishing",
                "λ under each pattern and rate of fishing",
                [
                    *shared.PATTERN,
                    shared.F,
                    shared.LAMBDA,
                    Column("mean", "number", "Mean λ of the draws", "per year"),
                    *shared.LIMITS,
                    shared.P_DECLINE,
                ],
                key=("species", "pattern", "first_age", "last_age", "f"),
            ),
            Table(
                "demography/gauntlet_surface",
                "λ over F and the age at last capture",
                [shared.SPECIES, shared.LAST_AGE, shared.F, shared.LAMBDA],
                key=("species", "last_age", "f"),
            ),
        ],
    ),
    Rule(
        "demography_figures",
        needs=[["life_history", "catch_curves"]],
        tables=[
            Table(
                "figures/demography",
                "Figures of mortality and demography",
                [*shared.FIGURES],
                key=("figure",),
            ),
        ],
    ),
]
