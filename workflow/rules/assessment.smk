rule index:
    input:
        plan.tables("screening/logbooks"),
    output:
        plan.outputs("index"),
    log:
        "results/logs/index.log",
    conda:
        plan.environment
    threads: 1
    resources:
        mem_mb=plan.memory,
    params:
        context=plan.context("index", "phases", "seed", "cpue", "species_groups"),
    script:
        "../scripts/index.py"


rule trend:
    input:
        plan.tables(
            "assessment/index",
            "assessment/other_index",
            "assessment/index_covariance",
            "screening/indices",
            "demography/summary",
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
        plan.tables_of("index", "trend"),
        plan.tables("screening/life_history", "cpue/years", "cpue/phases"),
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
    threads: 1
    resources:
        mem_mb=plan.memory,
    params:
        context=plan.context("assessment_figures", "species_names"),
        captions=plan.captions,
    script:
        "../scripts/assessment_figures.py"
