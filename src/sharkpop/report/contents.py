"""What the report shows, in order."""

from collections.abc import Sequence
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Show:
    """A column under a heading of its own, or with its limits."""

    name: str
    heading: str = ""
    limits: tuple[str, ...] = ()


@dataclass(frozen=True)
class Excerpt:
    table: str
    columns: Sequence[Show | str]
    where: str = ""
    """A pandas query."""
    folded: bool = False
    title: str = ""
    """For a part of a table, in place of the whole's."""


@dataclass(frozen=True)
class Part:
    """A heading, then its findings (from `findings.py`, by this key), tables and figures."""

    key: str
    title: str
    items: list[Excerpt | str] = field(default_factory=list)


CHANGE = Show("percent_change", "Change (%)", limits=("percent_change_lower", "percent_change_upper"))
Z = Show("z", "Z (per year)", limits=("z_lower", "z_upper"))
LAMBDA = Show("lambda", "λ", limits=("lambda_lower", "lambda_upper"))
R_MAX = Show("r_max", "r_max", limits=("r_max_lower", "r_max_upper"))
SPR = Show("spr", "SPR", limits=("spr_lower", "spr_upper"))
TESTED: list[Show | str] = ["statistic", "df", "p", "note"]
RATES: list[Show | str] = [
    Show("lambda", "λ"),
    Show("r", "r"),
    Show("r0", "R0"),
    "generation_time",
    Show("e_yoy", "Elasticity, age 0"),
    Show("e_juvenile", "Elasticity, juvenile"),
    Show("e_adult", "Elasticity, adult"),
    Show("break_even_survival", "Break-even first-year survival"),
]
CURVE: list[Show | str] = [
    "n",
    Show("linf", "Linf"),
    Show("linf_se", "SE"),
    Show("k", "k"),
    Show("k_se", "SE"),
    Show("t0", "t0"),
    Show("t0_se", "SE"),
]
VERDICT = Excerpt(
    "verdict",
    [
        "species",
        "absence",
        Show("overall_trend", "Trend"),
        Show(
            "overall_percent_change",
            "Change (%)",
            limits=("overall_percent_change_lower", "overall_percent_change_upper"),
        ),
        R_MAX,
        "fishing",
        SPR,
        LAMBDA,
        "outlook",
        Show("n_warnings", "Warnings"),
    ],
    folded=True,
)
WARNINGS = Excerpt(
    "warnings", ["severity", "species", "subject", "message", Show("table", "See")], folded=True
)
COMPARED = Excerpt(
    "compared",
    [
        "source",
        "row",
        Show("column", "Quantity"),
        "given",
        Show("ours", limits=("lower", "upper")),
        "agrees",
        "note",
    ],
)
CHAPTERS: dict[str, list[Part]] = {
    "The trend in abundance": [
        Part(
            "trend",
            "What has happened",
            [
                Excerpt(
                    "assessment/trend",
                    [
                        "species",
                        "first_year",
                        "last_year",
                        Show("n_years", "Years"),
                        Show("n_sets", "Sets"),
                        Show("n_published", "Published indices"),
                        CHANGE,
                        Show("p_decline", "P(decline)"),
                        "trend",
                        "note",
                    ],
                    "scope == 'series'",
                    title="The change in abundance over the whole series",
                ),
                Excerpt(
                    "assessment/trend",
                    [
                        "species",
                        "phase",
                        "first_year",
                        "last_year",
                        Show("n_sets", "Sets"),
                        CHANGE,
                        Show("p_decline", "P(decline)"),
                        "trend",
                    ],
                    "scope == 'phase' and phase != 'all'",
                    folded=True,
                    title="The change in abundance in each phase",
                ),
            ],
        ),
        Part(
            "red_list",
            "Change over three generations",
            [
                Excerpt(
                    "assessment/red_list",
                    [
                        "species",
                        "generation_length",
                        CHANGE,
                        Show("p_cr", "P(CR)"),
                        Show("p_en", "P(EN)"),
                        Show("p_vu", "P(VU)"),
                        Show("p_lc", "P(LC)"),
                        Show("category", "Most probable"),
                        "note",
                    ],
                ),
                Excerpt(
                    "evidence",
                    [
                        "species",
                        "evidence",
                        "basis",
                        Show("r", "r"),
                        "three_generations",
                        CHANGE,
                        "threshold",
                        "note",
                    ],
                    folded=True,
                ),
            ],
        ),
        Part(
            "index",
            "The index",
            [
                "index",
                Excerpt(
                    "assessment/index_models",
                    [
                        "species",
                        "phase",
                        "zeros",
                        Show("zeros_reason", "Why"),
                        Show("n_used", "Sets"),
                        Show("theta", "θ"),
                        Show("sd_vessel", "SD of vessels"),
                        Show("sd_trip", "SD of trips"),
                        Show("sd_station", "SD of stations"),
                        "terms",
                        "note",
                    ],
                    folded=True,
                ),
                "surface",
                Excerpt(
                    "assessment/exports",
                    ["species", "series", "files", "column", "fleet", "note"],
                    folded=True,
                ),
            ],
        ),
        Part(
            "index_checks",
            "Checks of the index",
            [
                Excerpt(
                    "assessment/index_checks",
                    ["species", "phase", "check", "statistic", "df", "p", "passed"],
                    folded=True,
                ),
                "index_residuals",
            ],
        ),
    ],
    "Vulnerability and fishing": [
        Part(
            "productivity",
            "How much each species can bear",
            [
                Excerpt(
                    "assessment/productivity",
                    [
                        "rank",
                        "species",
                        R_MAX,
                        Show("m", "M", limits=("m_lower", "m_upper")),
                        Show("m_source", "M from"),
                        Show("f_crash", "F at λ = 1", limits=("f_crash_lower", "f_crash_upper")),
                        "steepness",
                        Show("spr_mer", "SPR of most recruits"),
                        Show("r_max_pardo", "Pardo's r_max"),
                        Show("viable_share", "Draws that can grow"),
                    ],
                )
            ],
        ),
        Part(
            "pressure",
            "How hard it is fished",
            [
                Excerpt(
                    "assessment/fishing",
                    [
                        "species",
                        "fishing",
                        Show("f", "F", limits=("f_lower", "f_upper")),
                        Z,
                        SPR,
                        LAMBDA,
                        Show("p_decline", "P(λ < 1)"),
                        Show("immature_share", "Share immature"),
                    ],
                    "z.notna()",
                ),
                Excerpt(
                    "assessment/fishing",
                    [
                        "species",
                        "basis",
                        "sex",
                        Show("n_aged", "Aged"),
                        Show("n_measured", "Measured"),
                        Show("r", "Trend", limits=("r_lower", "r_upper")),
                        Show("a50", "Age half selected"),
                        "dome_to_reverse",
                        "advice",
                        "note",
                    ],
                    folded=True,
                    title="What each estimate of fishing rests on",
                ),
            ],
        ),
    ],
    "Data quality": [
        Part(
            "screening",
            "Screening",
            [
                Excerpt("screening/summary", ["input", "files", "rows_read", "rows_kept", "rows_rejected"]),
                Excerpt("screening/reasons", ["input", "reason", "rows"]),
                Excerpt("screening/warnings", ["file", "sheet", "line", "column", "rows", "message"]),
            ],
        ),
    ],
    "The thesis's catch rates": [
        Part(
            "logbooks",
            "The logbooks",
            [
                Excerpt("cpue/totals", ["species", "kind", "catch", Show("n_positive", "Sets with a catch")]),
                Excerpt(
                    "cpue/reporting",
                    [
                        "species",
                        "phase",
                        Show("n_sets", "Sets"),
                        Show("percent_zero", "Zeros"),
                        Show("percent_blank", "Blanks"),
                        "nominal_rate",
                    ],
                    folded=True,
                ),
                "monthly",
                "fleet_mosaic",
                "effort_maps",
                "zeros_and_blanks",
            ],
        ),
        Part(
            "trends",
            "Trends and annual indices",
            [
                Excerpt(
                    "cpue/trends",
                    [
                        "species",
                        "phase",
                        Show("n_positive", "Sets"),
                        "year_effect",
                        Show("year_effect_se", "SE"),
                        Show("year_effect_se_clustered", "SE by vessel"),
                        CHANGE,
                        Show("theta", "θ"),
                        "status",
                        "boundary",
                    ],
                ),
                "trends",
                Excerpt(
                    "cpue/trends",
                    [
                        "species",
                        "phase",
                        "terms",
                        "typical_set",
                        Show("theta", "θ"),
                        Show("theta_se", "SE"),
                        Show("loglik", "Log-likelihood"),
                        "note",
                    ],
                    folded=True,
                    title="The trend models",
                ),
                Excerpt(
                    "cpue/coefficients",
                    [
                        "species",
                        "phase",
                        "term",
                        "estimate",
                        Show("se", "SE"),
                        Show("se_clustered", "SE by vessel"),
                        "p",
                        "note",
                    ],
                    folded=True,
                ),
                Excerpt(
                    "cpue/selection",
                    ["species", "phase", "step", "term", "statistic", "df", "p"],
                    "dropped == True",
                    folded=True,
                    title="Terms dropped by backward selection",
                ),
            ],
        ),
        Part(
            "boundary",
            "Change between phases, and the bound on θ",
            [
                Excerpt(
                    "cpue/changes",
                    ["species", "from_year", "to_year", "measure", CHANGE, "status", "note"],
                    folded=True,
                ),
                "theta_bounds",
            ],
        ),
        Part("sensitivity", "Sensitivity", ["sensitivity", "fleets"]),
        Part(
            "mixed",
            "Mixed models",
            [
                Excerpt(
                    "cpue/mixed",
                    [
                        "species",
                        "phase",
                        "structure",
                        "year_effect",
                        Show("year_effect_se", "SE"),
                        Show("sd_flag", "SD of flags"),
                        Show("sd_vessel", "SD of vessels"),
                        Show("theta", "θ"),
                        Show("aic", "AIC"),
                        "status",
                    ],
                    folded=True,
                ),
                "mixed",
            ],
        ),
        Part(
            "hurdle",
            "With the zeros included",
            [
                Excerpt(
                    "cpue/hurdle_trends",
                    [
                        "species",
                        "phase",
                        "probability_change",
                        "rate_given_catch_change",
                        CHANGE,
                        "status",
                        "note",
                    ],
                ),
                "hurdle",
            ],
        ),
        Part("diagnostics", "Diagnostics", ["residuals", "rootograms", "steps", "influence"]),
    ],
    "Age and growth": [
        Part(
            "sample",
            "The sample",
            [
                Excerpt(
                    "sample/sex_comparisons",
                    [
                        "species",
                        "input",
                        "test",
                        Show("n_females", "Females"),
                        Show("n_males", "Males"),
                        *TESTED,
                    ],
                    folded=True,
                ),
                "length_frequencies",
                "cumulative_lengths",
            ],
        ),
        Part(
            "reading",
            "Reading",
            [
                Excerpt(
                    "ageing/precision",
                    [
                        "species",
                        "readings",
                        "comparison",
                        "n",
                        Show("ape", "APE"),
                        Show("cv", "CV"),
                        "agreement",
                        Show("ape_over_classes", "APE over classes"),
                        "note",
                    ],
                ),
                Excerpt("ageing/symmetry", ["species", "readings", "test", *TESTED], folded=True),
                "age_bias",
            ],
        ),
        Part(
            "periodicity",
            "When bands form",
            [
                Excerpt(
                    "ageing/periodicity_tests",
                    ["species", "period", "age_group", "test", "n", *TESTED],
                    folded=True,
                ),
                "marginal_increments",
                "edges",
            ],
        ),
        Part(
            "growth",
            "Growth",
            [
                Excerpt("growth/adopted", ["species", "sex", "model", *CURVE, "longest", "status"]),
                "growth_curves",
                Excerpt("growth/sex_tests", ["species", "test", *TESTED], folded=True),
                Excerpt(
                    "growth/models",
                    [
                        "species",
                        "sex",
                        "model",
                        Show("aicc", "AICc"),
                        Show("delta_aicc", "ΔAICc"),
                        "weight",
                        "note",
                    ],
                    folded=True,
                ),
                "growth_models",
                Excerpt(
                    "growth/deposition",
                    ["species", "sex", "deposition", "in_use", *CURVE, "status"],
                    folded=True,
                ),
                "deposition",
            ],
        ),
        Part(
            "back_calculation",
            "Back-calculation",
            [
                "length_radius",
                Excerpt("growth/length_radius_tests", ["species", "scale", "test", *TESTED], folded=True),
                Excerpt(
                    "growth/least_squares",
                    [
                        "species",
                        "sex",
                        "data",
                        "parameter",
                        Show("estimate", limits=("lower", "upper")),
                        "n",
                        "status",
                    ],
                    "data != 'observed' and estimate.notna()",
                    folded=True,
                    title="Von Bertalanffy curves from class means and back-calculated lengths",
                ),
                Excerpt(
                    "growth/back_calculated_means",
                    ["species", "age", "n", "mean", Show("sd", "SD")],
                    "sex == 'all' and age_class == 'all'",
                    folded=True,
                    title="Mean back-calculated length at age, of all animals",
                ),
                Excerpt(
                    "growth/lee_phenomenon",
                    ["species", "sex", "n", "slope", "p", "finding", "note"],
                    folded=True,
                ),
                "back_calculation",
            ],
        ),
        Part(
            "bayes",
            "Bayesian growth",
            [
                Excerpt(
                    "growth/posteriors",
                    [
                        "species",
                        "sex",
                        "model",
                        "parameter",
                        Show("estimate", limits=("lower", "upper")),
                        "status",
                    ],
                    folded=True,
                ),
                Excerpt(
                    "growth/landmarks",
                    [
                        "species",
                        "sex",
                        "parameter",
                        Show("probability", "P(exists)"),
                        Show("estimate", limits=("lower", "upper")),
                    ],
                    folded=True,
                ),
                Excerpt(
                    "growth/sampling",
                    [
                        "species",
                        "sex",
                        "method",
                        "attempts",
                        "effective_size",
                        Show("r_hat", "R-hat"),
                        "largest_weight",
                        "entropy",
                        "note",
                    ],
                    folded=True,
                ),
                "bayesian_growth",
                "schnute_regions",
                "schnute_posteriors",
            ],
        ),
        Part(
            "maturity",
            "Maturity and longevity",
            [
                Excerpt(
                    "growth/maturity",
                    ["species", "sex", "method", "length_at_maturity", "length_source", "age", "note"],
                ),
                Excerpt(
                    "growth/ogives",
                    [
                        "species",
                        "sex",
                        "by",
                        "n",
                        Show("midpoint", limits=("lower", "upper")),
                        "slope",
                        "note",
                    ],
                    folded=True,
                ),
                "ogives",
                Excerpt("growth/longevity", ["species", "sex", "method", "age", "status"], folded=True),
            ],
        ),
        Part(
            "shepherd",
            "Growth from length frequencies",
            [
                Excerpt(
                    "growth/shepherd",
                    [
                        "species",
                        "n",
                        Show("linf", "Linf"),
                        Show("k", "k"),
                        Show("t0", "t0"),
                        "p",
                        "status",
                        "note",
                    ],
                ),
                "shepherd",
            ],
        ),
        Part(
            "keys",
            "Keys and life stages",
            [
                Excerpt(
                    "age_structure/coverage",
                    [
                        "species",
                        "sex",
                        Show("n_aged", "Aged"),
                        Show("n_measured", "Measured"),
                        Show("n_outside", "Outside the key"),
                        "note",
                    ],
                    folded=True,
                ),
                "keys",
                "composition",
                "composition_by_year",
                "life_stages",
            ],
        ),
    ],
    "The papers' mortality and demography": [
        Part(
            "natural",
            "Natural mortality",
            [
                Excerpt(
                    "demography/traits",
                    [
                        "species",
                        "age_at_maturity",
                        "maturity_source",
                        "max_age",
                        "litter_size",
                        Show("cycle_years", "Cycle"),
                        "daughters",
                        "note",
                    ],
                ),
                Excerpt(
                    "mortality/natural",
                    ["species", "estimator", Show("m", "M"), "note"],
                    "m.notna() or estimator == 'adopted'",
                    folded=True,
                ),
                "natural_mortality",
                "survivorship",
                "mortality_by_age",
            ],
        ),
        Part(
            "total",
            "Total mortality",
            [
                Excerpt(
                    "mortality/catch_curves",
                    [
                        "species",
                        "sex",
                        "first_age",
                        "last_age",
                        "n",
                        Z,
                        "survival",
                        Show("f", "F"),
                        "exploitation_rate",
                        "note",
                    ],
                    "method == 'chapman_robson' and n.notna()",
                    title="Total mortality by Chapman and Robson's method",
                ),
                "catch_curves",
                "catch_curves_by_sample",
                "z_by_year",
            ],
        ),
        Part(
            "thresholds",
            "The thesis's thresholds",
            [
                Excerpt(
                    "mortality/thresholds",
                    [
                        Show("vulnerability_rank", "Rank"),
                        "species",
                        Show("m", "M"),
                        Show("zm", "Zm"),
                        Show("z", "Z"),
                        Show("f", "F"),
                        Show("f_extinct", "F extinct"),
                        Show("f_critical", "F at λ = 1"),
                        Show("rebound_2m", "Rebound potential"),
                    ],
                ),
                "thresholds",
                "rebound",
            ],
        ),
        Part(
            "life_tables",
            "Life tables and Leslie matrices",
            [
                Excerpt("demography/summary", ["species", "scenario", *RATES, "status"]),
                Excerpt("demography/scenarios", ["species", "scenario", *RATES, "status"], folded=True),
                "elasticities",
                "survival",
                "reproductive_potential",
                "stable_ages",
                "reproductive_values",
            ],
        ),
        Part(
            "uncertainty",
            "Uncertainty in λ",
            [
                Excerpt(
                    "demography/uncertainty",
                    [
                        "species",
                        "scenario",
                        LAMBDA,
                        Show("p_decline", "P(decline)"),
                        Show("n_draws", "Draws"),
                        Show("n_impossible", "Impossible"),
                        "note",
                    ],
                ),
                "growth_rate",
                "contributions",
            ],
        ),
        Part(
            "fishing",
            "Patterns of fishing",
            [
                Excerpt(
                    "demography/critical_f",
                    [
                        "species",
                        "pattern",
                        "first_age",
                        "last_age",
                        Show("f_critical", "Critical F (per year)", limits=("lower", "upper")),
                        "note",
                    ],
                    "pattern in ['uniform', 'slot']",
                    title="The F at which λ = 1, for uniform fishing and harvest slots",
                ),
                "uniform_fishing",
                "gauntlet",
            ],
        ),
    ],
    "The published results": [
        Part(
            "published",
            "Printed values recomputed",
            [
                Excerpt(
                    "published/comparison",
                    ["id", "published", "computed", "verdict", "note"],
                    "verdict in ['differs', 'not_computable']",
                    title="Printed values that do not follow from the printed inputs",
                ),
                Excerpt(
                    "published/comparison",
                    ["id", "published", "computed", "tolerance", "verdict", "citation"],
                    folded=True,
                ),
                Excerpt("published/adjustments", ["citation", Show("note", "Adjustment")]),
                Excerpt("published/needs_raw_data", ["citation", "content", "output"], folded=True),
            ],
        ),
    ],
}
