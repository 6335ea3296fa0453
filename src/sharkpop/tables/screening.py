"""The tables of screening, by rule."""

from sharkpop.tables import shared
from sharkpop.tables.declarations import Column, Rule, Table

RULES = [
    Rule(
        "screen_logbooks",
        needs=[["logbooks"]],
        tables=[
            Table(
                "screening/logbooks",
                "The sets that were kept",
                [
                    *shared.ORIGIN,
                    Column("lines", "string", "All lines of the set, where it may take several"),
                    shared.YEAR,
                    shared.MONTH,
                    shared.DAY,
                    shared.LAT,
                    shared.LON,
                    shared.FLAG,
                    Column("vessel", "string", "The vessel"),
                    Column("trip", "string", "The trip"),
                    Column("station", "string", "The survey station"),
                    shared.HOOKS,
                    Column(
                        "catch_*", "integer", "Count of this species or group; blank is missing", "animals"
                    ),
                    Column("covariate_*", "any", "This extra covariate", "the file's"),
                    Column("set", "string", "The set's id"),
                ],
            ),
            Table(
                "screening/losses",
                "Effort and catch on the rows that were kept and lost, filters and duplicates aside",
                [
                    shared.SPECIES,
                    Column("year", "integer", "Blank for rows with no readable year"),
                    Column("sets_kept", "integer", "Sets kept", "sets"),
                    Column("sets_lost", "integer", "Sets rejected", "sets"),
                    Column("hooks_kept", "number", "Effort kept", "hooks"),
                    Column("hooks_lost", "number", "Effort on rejected rows, where it can be read", "hooks"),
                    Column("catch_kept", "integer", "Catch kept", "animals"),
                    Column("catch_lost", "number", "Catch on rejected rows, where it can be read", "animals"),
                ],
            ),
            Table("screening/rejected_logbooks", "Rejected logbook rows", [*shared.REJECTED]),
            Table("screening/files_logbooks", "Logbook files read", [*shared.FILES]),
            Table("screening/warnings_logbooks", "Warnings about logbooks", [*shared.WARNING]),
        ],
    ),
    Rule(
        "screen_indices",
        needs=[["indices"]],
        tables=[
            Table(
                "screening/indices",
                "The published indices that were kept",
                [
                    *shared.ORIGIN,
                    shared.SPECIES,
                    Column("index", "string", "The index's name; by default its file's"),
                    shared.YEAR,
                    Column("value", "number", "The index", "the index's"),
                    shared.SE_LOG,
                ],
                key=("species", "index", "year"),
            ),
            Table("screening/rejected_indices", "Rejected index rows", [*shared.REJECTED]),
            Table("screening/files_indices", "Index files read", [*shared.FILES]),
            Table("screening/warnings_indices", "Warnings about indices", [*shared.WARNING]),
        ],
    ),
    Rule(
        "screen_vertebrae",
        needs=[["vertebrae"]],
        tables=[
            Table(
                "screening/vertebrae",
                "The vertebrae that were kept",
                [
                    *shared.ORIGIN,
                    shared.SPECIES,
                    shared.ID,
                    *shared.RECORDED_SEX,
                    shared.LENGTH,
                    shared.YEAR,
                    shared.MONTH,
                    shared.DAY,
                    Column("age", "number", "The file's agreed age", "bands"),
                    Column("age_given", "boolean", "Whether the file has an age column"),
                    Column("n_readings", "integer", "Columns of readings in the file"),
                    Column("readers", "string", "Who made each reading"),
                    *shared.COUNTS_READ,
                    Column("mir", "number", "The file's marginal increment ratio"),
                    Column("edge", "string", "The kind of edge"),
                    shared.MATURE,
                    *shared.RADII,
                    Column("plus", "boolean", "Whether the age was written with a +"),
                    Column(
                        "lines", "string", "All lines of the animal, in a file with a row per reading or band"
                    ),
                ],
            ),
            Table("screening/rejected_vertebrae", "Rejected vertebra rows", [*shared.REJECTED]),
            Table("screening/files_vertebrae", "Vertebra files read", [*shared.FILES]),
            Table("screening/warnings_vertebrae", "Warnings about vertebrae", [*shared.WARNING]),
        ],
    ),
    Rule(
        "screen_lengths",
        needs=[["lengths"]],
        tables=[
            Table(
                "screening/lengths",
                "The lengths that were kept",
                [
                    *shared.ORIGIN,
                    shared.SPECIES,
                    *shared.RECORDED_SEX,
                    shared.LENGTH,
                    Column("measured", "string", "The measure that the length was taken or converted from"),
                    Column("count", "integer", "Animals that the row stands for", "animals"),
                    shared.SAMPLE,
                    shared.YEAR,
                    shared.MONTH,
                    shared.DAY,
                    shared.LAT,
                    shared.LON,
                    shared.MATURE,
                ],
            ),
            Table("screening/rejected_lengths", "Rejected length rows", [*shared.REJECTED]),
            Table("screening/files_lengths", "Length files read", [*shared.FILES]),
            Table("screening/warnings_lengths", "Warnings about lengths", [*shared.WARNING]),
        ],
    ),
    Rule(
        "screen_life_history",
        needs=[["life_history"]],
        tables=[
            Table(
                "screening/life_history",
                "The life histories that were kept",
                [*shared.ORIGIN, *shared.LIFE_HISTORY],
                key=("species",),
            ),
            Table("screening/rejected_life_history", "Rejected life histories", [*shared.REJECTED]),
            Table("screening/files_life_history", "Life-history files read", [*shared.FILES]),
            Table("screening/warnings_life_history", "Warnings about life histories", [*shared.WARNING]),
        ],
    ),
    Rule(
        "screening_summary",
        needs=[["logbooks", "indices", "vertebrae", "lengths", "life_history"]],
        tables=[
            Table(
                "screening/summary",
                "Rows read, kept and rejected",
                [
                    shared.INPUT,
                    Column("files", "integer", "Files read", "files"),
                    shared.ROWS_READ,
                    shared.ROWS_KEPT,
                    shared.ROWS_REJECTED,
                ],
                key=("input",),
            ),
            Table(
                "screening/reasons",
                "Rejected rows by reason",
                [
                    shared.INPUT,
                    Column("reason", "string", "The kind of reason"),
                    Column("rows", "integer", "Rows rejected for it", "rows"),
                ],
                key=("input", "reason"),
            ),
            Table(
                "screening/warnings",
                "Warnings about the rows that were kept",
                [shared.INPUT, *shared.WARNING],
            ),
        ],
    ),
]
