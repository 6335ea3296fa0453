rule index:
    input:
        plan.tables("screening/logbooks"),
    output:
        plan.outputs("index"),
    log:
        "results/logs/index.log",
    priority: 1
    conda:
        plan.environment
    threads: cores.index
    resources:
        mem_mb=plan.memory,
    params:
        context=plan.context("index", "phases", "seed", "cpue", "species_groups"),
    script:
        "../scripts/index.py"


rule productivity:
    input:
        plan.tables("demography/traits"),
    output:
        plan.outputs("productivity"),
    log:
        "results/logs/productivity.log",
    conda:
        plan.environment
    threads: 1
    resources:
        mem_mb=plan.memory,
    params:
        context=plan.context("productivity", "mortality", "demography", "seed"),
    script:
        "../scripts/productivity.py"


rule trend:
    input:
        plan.tables(
            "assessment/index",
            "assessment/other_index",
            "assessment/index_covariance",
            "screening/indices",
            "assessment/productivity",
        ),
    output:
        plan.outputs("trend"),
    log:
        "results/logs/trend.log",
    conda:
        plan.environment
    threads: 1
    resources:
        mem_mb=plan.memory,
    params:
        context=plan.context("trend", "phases", "seed", "trend"),
    script:
        "../scripts/trend.py"


rule fishing:
    input:
        plan.tables("assessment/index", "assessment/index_covariance", "screening/indices"),
        plan.tables("demography/traits", "ageing/ages", "screening/lengths"),
        plan.tables("growth/sex_tests", "sample/sex_comparisons"),
    output:
        plan.outputs("fishing"),
    log:
        "results/logs/fishing.log",
    conda:
        plan.environment
    threads: 1
    resources:
        mem_mb=plan.memory,
    params:
        context=plan.context(
            "fishing", "phases", "seed", "mortality", "demography", "catch_curve", "age_structure"
        ),
    script:
        "../scripts/fishing.py"


rule exports:
    input:
        plan.tables("assessment/series"),
    output:
        plan.outputs("exports"),
        folder=directory("results/exports"),
    log:
        "results/logs/exports.log",
    conda:
        plan.environment
    threads: 1
    resources:
        mem_mb=plan.memory,
    params:
        context=plan.context("exports"),
    script:
        "../scripts/exports.py"


rule assessment_figures:
    input:
        plan.tables_of("index", "trend", "productivity", "fishing"),
        plan.tables("screening/life_history", "cpue/years", "cpue/phases", "verdict"),
    output:
        plan.outputs("assessment_figures"),
        report(
            directory("results/figures/assessment"),
            patterns=["{figure}.png"],
            caption="../report/figure.rst",
            category="The assessment",
        ),
    log:
        "results/logs/assessment_figures.log",
    conda:
        plan.environment
    threads: cores.stage
    resources:
        mem_mb=plan.memory,
    params:
        context=plan.context("assessment_figures", "species_names", "language"),
        captions=plan.captions,
    script:
        "../scripts/assessment_figures.py"
