rule cpue_exploration:
    input:
        plan.tables("screening/logbooks"),
    output:
        plan.outputs("cpue_exploration"),
    log:
        "results/logs/cpue_exploration.log",
    conda:
        plan.environment
    threads: 1
    resources:
        mem_mb=plan.memory,
    params:
        context=plan.context("cpue_exploration", "phases", "species_groups"),
    script:
        "../scripts/cpue_exploration.py"


rule cpue_trends:
    input:
        plan.tables("screening/logbooks"),
    output:
        plan.outputs("cpue_trends"),
    log:
        "results/logs/cpue_trends.log",
    conda:
        plan.environment
    threads: 1
    resources:
        mem_mb=plan.memory,
    params:
        context=plan.context("cpue_trends", "phases", "seed", "cpue"),
    script:
        "../scripts/cpue_trends.py"


rule cpue_sensitivity:
    input:
        plan.tables("screening/logbooks", "cpue/trends"),
    output:
        plan.outputs("cpue_sensitivity"),
    log:
        "results/logs/cpue_sensitivity.log",
    conda:
        plan.environment
    threads: cores.stage
    resources:
        mem_mb=plan.memory,
    params:
        context=plan.context("cpue_sensitivity", "phases", "cpue"),
    script:
        "../scripts/cpue_sensitivity.py"


rule cpue_mixed:
    input:
        plan.tables("screening/logbooks", "cpue/trends"),
    output:
        plan.outputs("cpue_mixed"),
    log:
        "results/logs/cpue_mixed.log",
    conda:
        plan.environment
    threads: cores.stage
    resources:
        mem_mb=plan.memory,
    params:
        context=plan.context("cpue_mixed", "phases", "cpue"),
    script:
        "../scripts/cpue_mixed.py"


rule cpue_hurdle:
    input:
        plan.tables("screening/logbooks", "cpue/trends"),
    output:
        plan.outputs("cpue_hurdle"),
    log:
        "results/logs/cpue_hurdle.log",
    conda:
        plan.environment
    threads: 1
    resources:
        mem_mb=plan.memory,
    params:
        context=plan.context("cpue_hurdle", "phases", "cpue"),
    script:
        "../scripts/cpue_hurdle.py"


rule cpue_figures:
    input:
        plan.tables_of("cpue_exploration", "cpue_trends", "cpue_sensitivity", "cpue_mixed", "cpue_hurdle"),
        plan.tables("screening/life_history"),
    output:
        plan.outputs("cpue_figures"),
        report(
            directory("results/figures/cpue"),
            patterns=["{figure}.png"],
            caption="../report/figure.rst",
            category="Catch rates",
        ),
    log:
        "results/logs/cpue_figures.log",
    conda:
        plan.environment
    threads: cores.stage
    resources:
        mem_mb=plan.memory,
    params:
        context=plan.context("cpue_figures", "species_names"),
        captions=plan.captions,
    script:
        "../scripts/cpue_figures.py"
