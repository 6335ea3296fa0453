"""What the report shows, in order."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Excerpt:
    table: str
    columns: str
    """Their names. `a[b,c]` shows a with its limits, and `a:Heading` gives a heading."""
    where: str = ""
    folded: bool = False
    title: str = ""
    """For a part of a table, in place of the whole's."""


@dataclass(frozen=True)
class Part:
    """A heading, then its findings (from `findings.py`, by this key), tables and figures."""

    key: str
    title: str
    items: list[Excerpt | str] = field(default_factory=list)


CHANGE = "percent_change[percent_change_lower,percent_change_upper]:Change_(%)"
Z = "z[z_lower,z_upper]:Z_(per_year)"
LAMBDA = "lambda[lambda_lower,lambda_upper]:λ"
TESTED = "statistic df p note"
RATES = (
    "lambda:λ r:r r0:R0 generation_time e_yoy:Elasticity,_age_0 e_juvenile:Elasticity,_juvenile "
    "e_adult:Elasticity,_adult break_even_survival:Break-even_first-year_survival"
)
CURVE = "n linf:Linf linf_se:SE k:k k_se:SE t0:t0 t0_se:SE"
R_MAX, SPR = "r_max[r_max_lower,r_max_upper]:r_max", "spr[spr_lower,spr_upper]:SPR"
VERDICT = Excerpt(
    "verdict",
    "species absence overall_trend:Trend "
    "overall_percent_change[overall_percent_change_lower,overall_percent_change_upper]:Change_(%) "
    f"{R_MAX} fishing {SPR} {LAMBDA} outlook n_warnings:Warnings",
    folded=True,
)
WARNINGS = Excerpt("warnings", "severity species subject message table:See", folded=True)
COMPARED = Excerpt("compared", "source row column:Quantity given ours[lower,upper] agrees note")
CHAPTERS: dict[str, list[Part]] = {
    "The trend in abundance": [
        Part(
            "trend",
            "What has happened",
            [
                Excerpt(
                    "assessment/trend",
                    "species first_year last_year n_years:Years n_sets:Sets "
                    f"n_published:Published_indices {CHANGE} "
                    "p_decline:P(decline) trend note",
                    "scope == 'series'",
                    title="The change in abundance over the whole series",
                ),
                Excerpt(
                    "assessment/trend",
                    f"species phase first_year last_year n_sets:Sets {CHANGE} p_decline:P(decline) trend",
                    "scope == 'phase' and phase != 'all'",
                    title="The change in abundance in each phase",
                    folded=True,
                ),
            ],
        ),
        Part(
            "red_list",
            "Change over three generations",
            [
                Excerpt(
                    "assessment/red_list",
                    f"species generation_length {CHANGE} p_cr:P(CR) p_en:P(EN) p_vu:P(VU) p_lc:P(LC) "
                    "category:Most_probable note",
                ),
                Excerpt(
                    "evidence",
                    f"species evidence basis r:r three_generations {CHANGE} threshold note",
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
                    "species phase zeros zeros_reason:Why n_used:Sets theta:θ sd_vessel:SD_of_vessels "
                    "sd_trip:SD_of_trips sd_station:SD_of_stations terms note",
                    folded=True,
                ),
                "surface",
                Excerpt("assessment/exports", "species series files column fleet note", folded=True),
            ],
        ),
        Part(
            "index_checks",
            "Checks of the index",
            [
                Excerpt("assessment/index_checks", "species phase check statistic df p passed", folded=True),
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
                    f"rank species {R_MAX} m[m_lower,m_upper]:M m_source:M_from "
                    "f_crash[f_crash_lower,f_crash_upper]:F_at_λ_=_1 steepness spr_mer:SPR_of_most_recruits "
                    "r_max_pardo:Pardo's_r_max viable_share:Draws_that_can_grow",
                ),
            ],
        ),
        Part(
            "pressure",
            "How hard it is fished",
            [
                Excerpt(
                    "assessment/fishing",
                    f"species fishing f[f_lower,f_upper]:F {Z} {SPR} {LAMBDA} p_decline:P(λ_<_1) "
                    "immature_share:Share_immature",
                    "z.notna()",
                ),
                Excerpt(
                    "assessment/fishing",
                    "species basis sex n_aged:Aged n_measured:Measured r[r_lower,r_upper]:Trend "
                    "a50:Age_half_selected dome_to_reverse advice note",
                    title="What each estimate of fishing rests on",
                    folded=True,
                ),
            ],
        ),
    ],
    "Data quality": [
        Part(
            "screening",
            "Screening",
            [
                Excerpt("screening/summary", "input files rows_read rows_kept rows_rejected"),
                Excerpt("screening/reasons", "input reason rows"),
                Excerpt("screening/warnings", "file sheet line column rows message"),
            ],
        ),
    ],
    "The thesis's catch rates": [
        Part(
            "logbooks",
            "The logbooks",
            [
                Excerpt("cpue/totals", "species kind catch n_positive:Sets_with_a_catch"),
                Excerpt(
                    "cpue/reporting",
                    "species phase n_sets:Sets percent_zero:Zeros percent_blank:Blanks nominal_rate",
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
                    "species phase n_positive:Sets year_effect year_effect_se:SE "
                    f"year_effect_se_clustered:SE_by_vessel {CHANGE} theta:θ status boundary",
                ),
                "trends",
                Excerpt(
                    "cpue/trends",
                    "species phase terms typical_set theta:θ theta_se:SE loglik:Log-likelihood note",
                    title="The trend models",
                    folded=True,
                ),
                Excerpt(
                    "cpue/coefficients",
                    "species phase term estimate se:SE se_clustered:SE_by_vessel p note",
                    folded=True,
                ),
                Excerpt(
                    "cpue/selection",
                    "species phase step term statistic df p",
                    "dropped == True",
                    title="Terms dropped by backward selection",
                    folded=True,
                ),
            ],
        ),
        Part(
            "boundary",
            "Change between phases, and the bound on θ",
            [
                Excerpt(
                    "cpue/changes", f"species from_year to_year measure {CHANGE} status note", folded=True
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
                    "species phase structure year_effect year_effect_se:SE sd_flag:SD_of_flags "
                    "sd_vessel:SD_of_vessels theta:θ aic:AIC status",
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
                    f"species phase probability_change rate_given_catch_change {CHANGE} status note",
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
                    f"species input test n_females:Females n_males:Males {TESTED}",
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
                    "species readings comparison n ape:APE cv:CV agreement "
                    "ape_over_classes:APE_over_classes note",
                ),
                Excerpt("ageing/symmetry", f"species readings test {TESTED}", folded=True),
                "age_bias",
            ],
        ),
        Part(
            "periodicity",
            "When bands form",
            [
                Excerpt("ageing/periodicity_tests", f"species period age_group test n {TESTED}", folded=True),
                "marginal_increments",
                "edges",
            ],
        ),
        Part(
            "growth",
            "Growth",
            [
                Excerpt("growth/adopted", f"species sex model {CURVE} longest status"),
                "growth_curves",
                Excerpt("growth/sex_tests", f"species test {TESTED}", folded=True),
                Excerpt(
                    "growth/models", "species sex model aicc:AICc delta_aicc:ΔAICc weight note", folded=True
                ),
                "growth_models",
                Excerpt("growth/deposition", f"species sex deposition in_use {CURVE} status", folded=True),
                "deposition",
            ],
        ),
        Part(
            "back_calculation",
            "Back-calculation",
            [
                "length_radius",
                Excerpt("growth/length_radius_tests", f"species scale test {TESTED}", folded=True),
                Excerpt(
                    "growth/least_squares",
                    "species sex data parameter estimate[lower,upper] n status",
                    "data != 'observed' and estimate.notna()",
                    title="Von Bertalanffy curves from class means and back-calculated lengths",
                    folded=True,
                ),
                Excerpt(
                    "growth/back_calculated_means",
                    "species age n mean sd:SD",
                    "sex == 'all' and age_class == 'all'",
                    title="Mean back-calculated length at age, of all animals",
                    folded=True,
                ),
                Excerpt("growth/lee_phenomenon", "species sex n slope p finding note", folded=True),
                "back_calculation",
            ],
        ),
        Part(
            "bayes",
            "Bayesian growth",
            [
                Excerpt(
                    "growth/posteriors",
                    "species sex model parameter estimate[lower,upper] status",
                    folded=True,
                ),
                Excerpt(
                    "growth/landmarks",
                    "species sex parameter probability:P(exists) estimate[lower,upper]",
                    folded=True,
                ),
                Excerpt(
                    "growth/sampling",
                    "species sex method attempts effective_size r_hat:R-hat largest_weight entropy note",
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
                Excerpt("growth/maturity", "species sex method length_at_maturity length_source age note"),
                Excerpt("growth/ogives", "species sex by n midpoint[lower,upper] slope note", folded=True),
                "ogives",
                Excerpt("growth/longevity", "species sex method age status", folded=True),
            ],
        ),
        Part(
            "shepherd",
            "Growth from length frequencies",
            [Excerpt("growth/shepherd", "species n linf:Linf k:k t0:t0 p status note"), "shepherd"],
        ),
        Part(
            "keys",
            "Keys and life stages",
            [
                Excerpt(
                    "age_structure/coverage",
                    "species sex n_aged:Aged n_measured:Measured n_outside:Outside_the_key note",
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
                    "species age_at_maturity maturity_source max_age litter_size cycle_years:Cycle "
                    "daughters note",
                ),
                Excerpt(
                    "mortality/natural",
                    "species estimator m:M note",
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
                    f"species sex first_age last_age n {Z} survival f:F exploitation_rate note",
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
                    "vulnerability_rank:Rank species m:M zm:Zm z:Z f:F f_extinct:F_extinct "
                    "f_critical:F_at_λ_=_1 rebound_2m:Rebound_potential",
                ),
                "thresholds",
                "rebound",
            ],
        ),
        Part(
            "life_tables",
            "Life tables and Leslie matrices",
            [
                Excerpt("demography/summary", f"species scenario {RATES} status"),
                Excerpt("demography/scenarios", f"species scenario {RATES} status", folded=True),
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
                    f"species scenario {LAMBDA} p_decline:P(decline) n_draws:Draws "
                    "n_impossible:Impossible note",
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
                    "species pattern first_age last_age f_critical[lower,upper]:Critical_F_(per_year) note",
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
                    "id published computed verdict note",
                    "verdict in ['differs', 'not_computable']",
                    title="Printed values that do not follow from the printed inputs",
                ),
                Excerpt(
                    "published/comparison", "id published computed tolerance verdict citation", folded=True
                ),
                Excerpt("published/adjustments", "citation note:Adjustment"),
                Excerpt("published/needs_raw_data", "citation content output", folded=True),
            ],
        ),
    ],
}
