rule samples:
    input:
        plan.tables("screening/vertebrae", "screening/lengths"),
    output:
        plan.outputs("samples"),
    log:
        "results/logs/samples.log",
    conda:
        plan.environment
    threads: 1
    resources:
        mem_mb=plan.memory,
    params:
        context=plan.context("samples", "age_structure.class_width"),
    script:
        "../scripts/samples.py"


rule ageing:
    input:
        plan.tables("screening/vertebrae"),
    output:
        plan.outputs("ageing"),
    log:
        "results/logs/ageing.log",
    conda:
        plan.environment
    threads: 1
    resources:
        mem_mb=plan.memory,
    params:
        context=plan.context("ageing", "ageing"),
    script:
        "../scripts/ageing.py"


rule growth:
    input:
        plan.tables("ageing/ages"),
    output:
        plan.outputs("growth"),
    log:
        "results/logs/growth.log",
    conda:
        plan.environment
    threads: 1
    resources:
        mem_mb=plan.memory,
    params:
        context=plan.context("growth", "growth", "ageing", "seed"),
    script:
        "../scripts/growth.py"


rule bayesian_growth:
    input:
        plan.tables("ageing/ages"),
    output:
        plan.outputs("bayesian_growth"),
    log:
        "results/logs/bayesian_growth.log",
    conda:
        plan.environment
    threads: cores.stage
    resources:
        mem_mb=plan.memory,
    params:
        context=plan.context("bayesian_growth", "bayes", "growth.reference_ages", "growth.priors", "seed"),
    script:
        "../scripts/bayesian_growth.py"


rule growth_parameters:
    input:
        plan.tables("growth/least_squares", "growth/posteriors"),
    output:
        plan.outputs("growth_parameters"),
    log:
        "results/logs/growth_parameters.log",
    conda:
        plan.environment
    threads: 1
    resources:
        mem_mb=plan.memory,
    params:
        context=plan.context("growth_parameters"),
    script:
        "../scripts/growth_parameters.py"


rule length_frequency:
    input:
        plan.tables("screening/lengths"),
    output:
        plan.outputs("length_frequency"),
    log:
        "results/logs/length_frequency.log",
    conda:
        plan.environment
    threads: 1
    resources:
        mem_mb=plan.memory,
    params:
        context=plan.context("length_frequency", "length_frequency", "growth.length_at_birth", "seed"),
    script:
        "../scripts/length_frequency.py"


rule age_structure:
    input:
        plan.tables("ageing/ages", "screening/lengths"),
    output:
        plan.outputs("age_structure"),
    log:
        "results/logs/age_structure.log",
    conda:
        plan.environment
    threads: 1
    resources:
        mem_mb=plan.memory,
    params:
        context=plan.context("age_structure", "age_structure", "seed"),
    script:
        "../scripts/age_structure.py"


rule maturity:
    input:
        plan.tables(
            "ageing/ages",
            "screening/lengths",
            "screening/life_history",
            "growth/adopted",
            "age_structure/positions",
        ),
    output:
        plan.outputs("maturity"),
    log:
        "results/logs/maturity.log",
    conda:
        plan.environment
    threads: 1
    resources:
        mem_mb=plan.memory,
    params:
        context=plan.context("maturity", "maturity", "age_structure.class_width"),
    script:
        "../scripts/maturity.py"


rule growth_figures:
    input:
        plan.tables_of(
            "samples", "ageing", "growth", "bayesian_growth", "length_frequency", "age_structure", "maturity"
        ),
        plan.tables("screening/life_history"),
    output:
        plan.outputs("growth_figures"),
        report(
            directory("results/figures/growth"),
            patterns=["{figure}.png"],
            caption="../report/figure.rst",
            category="Age and growth",
        ),
    log:
        "results/logs/growth_figures.log",
    conda:
        plan.environment
    threads: cores.stage
    resources:
        mem_mb=plan.memory,
    params:
        context=plan.context("growth_figures", "species_names"),
        captions=plan.captions,
    script:
        "../scripts/growth_figures.py"
