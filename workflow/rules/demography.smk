rule natural_mortality:
    input:
        plan.tables("screening/life_history", "growth/adopted", "growth/ogives"),
    output:
        plan.outputs("natural_mortality"),
    log:
        "results/logs/natural_mortality.log",
    conda:
        plan.environment
    threads: 1
    resources:
        mem_mb=plan.memory,
    params:
        context=plan.context("natural_mortality", "mortality"),
    script:
        "../scripts/natural_mortality.py"


rule catch_curves:
    input:
        plan.tables_of("age_structure"),
        plan.tables("mortality/natural"),
    output:
        plan.outputs("catch_curves"),
    log:
        "results/logs/catch_curves.log",
    conda:
        plan.environment
    threads: 1
    resources:
        mem_mb=plan.memory,
    params:
        context=plan.context("catch_curves", "catch_curve"),
    script:
        "../scripts/catch_curves.py"


rule demography:
    input:
        plan.tables("demography/traits", "mortality/catch_curves"),
    output:
        plan.outputs("demography"),
    log:
        "results/logs/demography.log",
    conda:
        plan.environment
    threads: 1
    resources:
        mem_mb=plan.memory,
    params:
        context=plan.context(
            "demography", "mortality", "catch_curve", "demography.scenarios", "demography.selectivity_age"
        ),
    script:
        "../scripts/demography.py"


rule uncertainty:
    input:
        plan.tables(
            "demography/traits",
            "demography/summary",
            "age_structure/keys",
            "age_structure/length_classes",
            "mortality/catch_curves",
        ),
    output:
        plan.outputs("uncertainty"),
    log:
        "results/logs/uncertainty.log",
    conda:
        plan.environment
    threads: 1
    resources:
        mem_mb=plan.memory,
    params:
        context=plan.context("uncertainty", "mortality", "demography", "seed"),
    script:
        "../scripts/uncertainty.py"


rule demography_figures:
    input:
        plan.tables_of("natural_mortality", "catch_curves", "demography", "uncertainty"),
        plan.tables(
            "age_structure/composition",
            "age_structure/composition_by_sample",
            "age_structure/composition_by_year",
        ),
        plan.tables("screening/life_history"),
    output:
        plan.outputs("demography_figures"),
        report(
            directory("results/figures/demography"),
            patterns=["{figure}.png"],
            caption="../report/figure.rst",
            category="Mortality and demography",
        ),
    log:
        "results/logs/demography_figures.log",
    conda:
        plan.environment
    threads: cores.stage
    resources:
        mem_mb=plan.memory,
    params:
        context=plan.context("demography_figures", "species_names"),
        captions=plan.captions,
    script:
        "../scripts/demography_figures.py"
