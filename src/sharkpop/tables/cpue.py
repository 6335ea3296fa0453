"""The tables of the thesis's catch rates, by rule."""

from sharkpop.tables import shared
from sharkpop.tables.declarations import Column, Rule, Table

RULES = [
    Rule(
        "cpue_exploration",
        needs=[["logbooks"]],
        tables=[
            Table(
                "cpue/totals",
                "Sharks reported by species",
                [
                    shared.SPECIES,
                    Column(
                        "kind",
                        "string",
                        "species; group; or total, which counts each shark once and so leaves the groups out",
                    ),
                    shared.CATCH,
                    shared.N_POSITIVE,
                ],
            ),
            Table(
                "cpue/phases",
                "The phases",
                [shared.PHASE, shared.FIRST_YEAR, shared.LAST_YEAR],
                key=("phase",),
            ),
            Table(
                "cpue/years",
                "Effort by year and the phase that each year is in",
                [shared.YEAR, shared.PHASE, shared.N_SETS, shared.HOOKS],
                key=("year",),
            ),
            Table(
                "cpue/reporting",
                "Zeros, blanks and nominal rates by phase",
                [shared.SPECIES, shared.PHASE, *shared.REPORTING],
                key=("species", "phase"),
            ),
            Table(
                "cpue/fleets",
                "Effort by fleet and year",
                [shared.FLAG, shared.YEAR, shared.N_SETS, shared.HOOKS, shared.N_VESSELS],
                key=("flag", "year"),
            ),
            Table(
                "cpue/fleet_reporting",
                "Zeros and blanks by fleet and year",
                [shared.SPECIES, shared.FLAG, shared.YEAR, *shared.REPORTING],
                key=("species", "flag", "year"),
            ),
            Table(
                "cpue/monthly",
                "Monthly catch, effort and rate of all sharks",
                [shared.YEAR, shared.MONTH, *shared.REPORTING],
                key=("year", "month"),
            ),
            Table(
                "cpue/effort",
                "Effort by phase and map cell",
                [
                    shared.PHASE,
                    shared.LAT,
                    shared.LON,
                    Column("cell_degrees", "integer", "Side of the cell that has this centre", "degrees"),
                    shared.N_SETS,
                    shared.HOOKS,
                ],
                key=("phase", "lat", "lon"),
            ),
        ],
    ),
    Rule(
        "cpue_trends",
        needs=[["logbooks"], ["counts"]],
        tables=[
            Table(
                "cpue/trends",
                "Trends in catch rate",
                [
                    shared.SPECIES,
                    shared.PHASE,
                    *shared.FITTED,
                    shared.YEAR_EFFECT_SE_CLUSTERED,
                    Column(
                        "percent_change_clustered_lower",
                        "number",
                        "Lower 95% limit of the change, clustered by vessel",
                        "%",
                    ),
                    Column(
                        "percent_change_clustered_upper",
                        "number",
                        "Upper 95% limit of the change, clustered by vessel",
                        "%",
                    ),
                    shared.N_VESSELS,
                    *shared.CHOSEN,
                    *shared.STATE,
                ],
                key=("species", "phase"),
            ),
            Table(
                "cpue/trend_lines",
                "The fitted trend in each year",
                [shared.SPECIES, shared.PHASE, shared.YEAR, *shared.RATES, *shared.RELATIVE_RATE],
                key=("species", "phase", "year"),
            ),
            Table(
                "cpue/annual",
                "The annual index",
                [shared.SPECIES, shared.PHASE, *shared.INDEX],
                key=("species", "phase", "year"),
            ),
            Table(
                "cpue/coefficients",
                "Coefficients of the trend models",
                [
                    shared.SPECIES,
                    shared.PHASE,
                    Column("term", "string", "The term; a factor's levels are measured from its commonest"),
                    Column(
                        "estimate", "number", "Effect on ln μ per hook, for one unit of the term", "log scale"
                    ),
                    shared.SE,
                    Column("se_clustered", "number", "Standard error clustered by vessel", "log scale"),
                    shared.P,
                    shared.N_POSITIVE,
                    shared.THETA,
                    shared.THETA_SE,
                    shared.LOGLIK,
                    shared.NOTE,
                ],
                key=("species", "phase", "term"),
            ),
            Table(
                "cpue/selection",
                "Steps of backward selection",
                [
                    shared.SPECIES,
                    shared.PHASE,
                    Column("step", "integer", "The round of tests"),
                    Column("term", "string", "The term tested by likelihood ratio"),
                    *shared.TESTED,
                    Column("dropped", "boolean", "Whether this step dropped it"),
                ],
                key=("species", "phase", "step", "term"),
            ),
            Table(
                "cpue/changes",
                "Change between the last years of successive phases",
                [
                    shared.SPECIES,
                    Column("from_phase", "string", "The earlier phase"),
                    Column("to_phase", "string", "The later phase"),
                    Column("measure", "string", "rate or rate_given_catch"),
                    Column("from_year", "integer", "Last fitted year of the earlier phase"),
                    Column("to_year", "integer", "Last fitted year of the later phase"),
                    Column("from_value", "number", "The earlier trend in its last year", "per 1,000 hooks"),
                    Column("to_value", "number", "The later trend in its last year", "per 1,000 hooks"),
                    *shared.PERCENT,
                    *shared.STATE,
                ],
                key=("species", "from_phase", "to_phase", "measure"),
            ),
            Table(
                "cpue/theta_bounds",
                "The trend's last year under lower bounds on θ",
                [
                    shared.SPECIES,
                    shared.PHASE,
                    Column("theta_bound", "number", "The least θ allowed"),
                    Column("binds", "boolean", "Whether the free estimate is below the bound"),
                    shared.YEAR,
                    shared.RATE,
                    shared.RATE_GIVEN_CATCH,
                    shared.YEAR_EFFECT,
                    shared.LOGLIK,
                    Column(
                        "rate_change",
                        "number",
                        "Change in the rate from the phase before, under this bound, on a set that both have",
                        "%",
                    ),
                    Column(
                        "rate_given_catch_change",
                        "number",
                        "Change in the rate given a catch from the phase before",
                        "%",
                    ),
                    *shared.STATE,
                ],
                key=("species", "phase", "theta_bound"),
            ),
            Table(
                "cpue/residual_tests",
                "Randomised quantile residuals against the normal",
                [
                    shared.SPECIES,
                    shared.PHASE,
                    shared.YEAR_AS,
                    Column("n", "integer", "Sets with a residual", "sets"),
                    Column("residual_mean", "number", "Mean residual; 0 if the model holds"),
                    Column(
                        "residual_sd", "number", "Standard deviation of the residuals; 1 if the model holds"
                    ),
                    Column("statistic", "number", "Kolmogorov-Smirnov distance"),
                    shared.P,
                ],
                key=("species", "phase", "year_as"),
            ),
            Table(
                "cpue/residuals",
                "Quantiles of the randomised quantile residuals",
                [shared.SPECIES, shared.PHASE, shared.YEAR_AS, *shared.QUANTILES],
            ),
            Table(
                "cpue/rootogram",
                "Observed and expected frequencies of counts",
                [
                    shared.SPECIES,
                    shared.PHASE,
                    shared.YEAR_AS,
                    Column("count_from", "integer", "Least count of the bin", "animals"),
                    Column("count_to", "integer", "Greatest count of the bin; blank for the last", "animals"),
                    Column("observed", "integer", "Sets observed", "sets"),
                    Column("expected", "number", "Sets expected", "sets"),
                ],
                key=("species", "phase", "year_as", "count_from"),
            ),
            Table(
                "cpue/steps",
                "The index from the nominal rate through each added term",
                [
                    shared.SPECIES,
                    shared.PHASE,
                    Column("step", "integer", "The order of the step"),
                    Column("model", "string", "The nominal rate, or the term added"),
                    shared.YEAR,
                    Column("index", "number", "The index over its geometric mean"),
                ],
                key=("species", "phase", "step", "year"),
            ),
            Table(
                "cpue/influence",
                "Each term's influence on each year",
                [
                    shared.SPECIES,
                    shared.PHASE,
                    Column("term", "string", "The term"),
                    shared.YEAR,
                    Column(
                        "influence",
                        "number",
                        "The factor by which this term raised the year's unstandardised rate",
                    ),
                ],
                key=("species", "phase", "term", "year"),
            ),
        ],
    ),
    Rule(
        "cpue_sensitivity",
        needs=[["cpue_trends"], ["sensitivity"]],
        tables=[
            Table(
                "cpue/sensitivity",
                "Trends under other phases and without flag",
                [
                    shared.SPECIES,
                    Column(
                        "scenario", "string", "base, cutoffs_earlier, cutoffs_later, no_phases or no_flag"
                    ),
                    shared.PHASE,
                    *shared.FITTED,
                    *shared.CHOSEN,
                    *shared.STATE,
                ],
                key=("species", "scenario", "phase"),
            ),
            Table(
                "cpue/fleet_trends",
                "Trends with one model a fleet",
                [shared.SPECIES, shared.PHASE, shared.FLAG, *shared.FITTED, *shared.CHOSEN, *shared.STATE],
                key=("species", "phase", "flag"),
            ),
            Table(
                "cpue/fleet_annual",
                "The annual index of each fleet",
                [shared.SPECIES, shared.PHASE, shared.FLAG, *shared.INDEX],
                key=("species", "phase", "flag", "year"),
            ),
        ],
    ),
    Rule(
        "cpue_mixed",
        needs=[["cpue_trends"], ["mixed"]],
        tables=[
            Table(
                "cpue/mixed",
                "Trends with random intercepts",
                [
                    shared.SPECIES,
                    shared.PHASE,
                    shared.STRUCTURE,
                    *shared.FITTED,
                    *shared.RANDOM,
                    *shared.STATE,
                ],
                key=("species", "phase", "structure"),
            ),
            Table(
                "cpue/mixed_fits",
                "Mixed models with each form of year",
                [
                    shared.SPECIES,
                    shared.PHASE,
                    shared.STRUCTURE,
                    shared.YEAR_AS,
                    *shared.FITTED,
                    *shared.RANDOM,
                    *shared.STATE,
                ],
                key=("species", "phase", "structure", "year_as"),
            ),
            Table(
                "cpue/mixed_annual",
                "The mixed models' rates in each year",
                [shared.SPECIES, shared.PHASE, shared.STRUCTURE, shared.YEAR_AS, *shared.INDEX],
                key=("species", "phase", "structure", "year_as", "year"),
            ),
        ],
    ),
    Rule(
        "cpue_hurdle",
        needs=[["cpue_trends"], ["hurdle"]],
        tables=[
            Table(
                "cpue/hurdle_trends",
                "Trends with the zeros included",
                [
                    shared.SPECIES,
                    shared.PHASE,
                    shared.N_SETS,
                    shared.N_POSITIVE,
                    shared.FIRST_YEAR,
                    shared.LAST_YEAR,
                    Column("probability_change", "number", "Change in the chance of a catch", "%"),
                    Column("rate_given_catch_change", "number", "Change in the rate given a catch", "%"),
                    shared.YEAR_EFFECT,
                    shared.YEAR_EFFECT_SE,
                    *shared.PERCENT,
                    *shared.STATE,
                    shared.YEAR_EFFECT_SE_CLUSTERED,
                ],
                key=("species", "phase"),
            ),
            Table(
                "cpue/hurdle_annual",
                "The annual index with the zeros included",
                [
                    shared.SPECIES,
                    shared.PHASE,
                    shared.YEAR,
                    Column("probability", "number", "Chance of a catch on the typical set"),
                    Column(
                        "rate_given_catch",
                        "number",
                        "The mean count of a typical set that has a catch, scaled to 1,000 hooks",
                        "per 1,000 hooks",
                    ),
                    Column(
                        "hurdle_rate", "number", "That chance times the rate given a catch", "per 1,000 hooks"
                    ),
                    Column(
                        "hurdle_rate_lower", "number", "Lower 95% limit of the hurdle rate", "per 1,000 hooks"
                    ),
                    Column(
                        "hurdle_rate_upper", "number", "Upper 95% limit of the hurdle rate", "per 1,000 hooks"
                    ),
                    *shared.STATE,
                    Column("hooks", "number", "Hooks of the typical set", "hooks"),
                ],
            ),
        ],
    ),
    Rule(
        "cpue_figures",
        needs=[["logbooks"]],
        tables=[
            Table("figures/cpue", "Figures of catch rates", [*shared.FIGURES], key=("figure",)),
        ],
    ),
]
