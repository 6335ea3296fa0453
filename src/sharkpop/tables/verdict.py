"""The tables of the verdict, and what is set beside it, by rule."""

from sharkpop.tables import shared
from sharkpop.tables.declarations import Column, Rule, Table

RULES = [
    Rule(
        "published",
        needs=[["published"]],
        tables=[
            Table(
                "published/comparison",
                "The papers' printed values against ours",
                [
                    Column("id", "string", "Paper, table and value"),
                    Column("published", "number", "The printed value", "the paper's"),
                    Column("computed", "number", "Ours, from the printed inputs", "the paper's"),
                    Column(
                        "tolerance",
                        "number",
                        "The difference allowed, from the printed precision",
                        "the paper's",
                    ),
                    Column(
                        "verdict",
                        "string",
                        "reproduced; differs; inferred (an input was fitted to the result); assumed "
                        "(an input the paper omits was assumed); or not_computable",
                    ),
                    Column("agrees", "boolean", "Whether the two are within the tolerance"),
                    Column(
                        "fitted_inputs",
                        "boolean",
                        "Whether an input was fitted to one of the paper's own tables",
                    ),
                    Column("citation", "string", "The paper and place"),
                    shared.NOTE,
                ],
                key=("id",),
            ),
            Table(
                "published/adjustments",
                "Inputs that were adjusted or assumed to match a paper",
                [Column("citation", "string", "The paper"), shared.NOTE],
            ),
            Table(
                "published/needs_raw_data",
                "Printed tables that need unpublished raw data",
                [
                    Column("citation", "string", "The paper and place"),
                    Column("content", "string", "What it shows"),
                    Column(
                        "output", "string", "The table that the same analysis writes for a study's own data"
                    ),
                ],
            ),
        ],
    ),
    Rule(
        "verdict",
        needs=[],
        tables=[
            Table(
                "verdict",
                "The verdict on each species",
                [
                    shared.SPECIES,
                    Column("name", "string", "Scientific name"),
                    Column(
                        "trend",
                        "string",
                        "declining, increasing or no clear trend, in the latest phase with an index",
                    ),
                    shared.PHASE,
                    shared.FIRST_YEAR,
                    shared.LAST_YEAR,
                    *shared.PERCENT,
                    shared.Z,
                    *shared.Z_LIMITS,
                    shared.LAMBDA,
                    *shared.LAMBDA_LIMITS,
                    shared.P_DECLINE,
                    Column(
                        "outlook",
                        "string",
                        "declining, growing or uncertain, by the interval of the fished λ; a "
                        "direction needs an index that agrees, or a Z that was measured some other way",
                    ),
                    Column(
                        "n_warnings",
                        "integer",
                        "Warnings about this species, less those about the papers' analyses",
                    ),
                    Column("sentence", "string", "The verdict in words"),
                    Column(
                        "overall_trend",
                        "string",
                        "declining, increasing or no clear trend, over the whole series",
                    ),
                    Column("overall_first_year", "integer", "First year with an index"),
                    Column("overall_last_year", "integer", "Last year with an index"),
                    Column("overall_percent_change", "number", "Change over the whole series", "%"),
                    Column(
                        "overall_percent_change_lower",
                        "number",
                        "Lower 95% limit of the change over the whole series",
                        "%",
                    ),
                    Column(
                        "overall_percent_change_upper",
                        "number",
                        "Upper 95% limit of the change over the whole series",
                        "%",
                    ),
                    Column("absence", "string", "no longer caught or no longer reported, where that is so"),
                    *shared.R_MAX_AND_LIMITS,
                    *shared.SPR_AND_LIMITS,
                    shared.FISHING,
                    Column(
                        "risk_rank",
                        "integer",
                        "1 is most at risk; blank for a species with no trend, r_max or estimate of fishing",
                    ),
                ],
                key=("species",),
            ),
            Table(
                "evidence",
                "Change over three generations by each line of evidence (no formal assessment)",
                [
                    shared.SPECIES,
                    Column("evidence", "string", "catch rate or demography"),
                    Column("basis", "string", "The years or scenario behind it"),
                    Column("r", "number", "The yearly log change", "per year"),
                    Column("three_generations", "number", "Three times the generation length", "years"),
                    Column(
                        "percent_change",
                        "number",
                        "Change over three generations; blank unless a long enough series of "
                        "indices stands behind it",
                        "%",
                    ),
                    Column("percent_change_lower", "number", "Lower 95% limit of the change", "%"),
                    Column("percent_change_upper", "number", "Upper 95% limit of the change", "%"),
                    Column(
                        "threshold",
                        "string",
                        "The highest of the Red List's 30, 50 and 80% declines that the estimate reaches",
                    ),
                    shared.NOTE,
                ],
                key=("species", "evidence"),
            ),
        ],
    ),
    Rule(
        "all_warnings",
        needs=[],
        tables=[
            Table(
                "warnings",
                "Warnings",
                [
                    shared.SPECIES,
                    Column("table", "string", "The table to look in"),
                    Column("subject", "string", "The rows that it concerns"),
                    Column("message", "string", "The warning"),
                    Column(
                        "severity",
                        "string",
                        "serious where it could change a verdict; minor where it is about single "
                        "years, the papers' analyses or a file's layout",
                    ),
                ],
            ),
        ],
    ),
    Rule(
        "compare",
        needs=[["compare_with"]],
        tables=[
            Table(
                "compared",
                "This study's results beside printed or true values",
                [
                    Column("source", "string", "Where the given value comes from"),
                    Column("table", "string", "The table that has ours"),
                    Column("row", "string", "The row, by its columns' values"),
                    Column("column", "string", "The column"),
                    Column("given", "number", "The printed or true value", "the column's"),
                    Column("ours", "number", "This study's", "the column's"),
                    *shared.LIMITS,
                    Column(
                        "agrees",
                        "boolean",
                        "Whether the two are within the given tolerance or, with none, the given "
                        "value is within our limits",
                    ),
                    shared.NOTE,
                ],
            ),
        ],
    ),
    Rule(
        "assessment_figures",
        needs=[["trend", "fishing"]],
        tables=[
            Table("figures/assessment", "Figures of the assessment", [*shared.FIGURES], key=("figure",)),
        ],
    ),
]
