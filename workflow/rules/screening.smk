if plan.study.simulation:

    rule simulate:
        input:
            plan.files("simulation"),
        output:
            plan.simulated_files,
            plan.outputs("simulate"),
        log:
            "results/logs/simulate.log",
        priority: 1
        conda:
            plan.environment
        threads: 1
        resources:
            mem_mb=plan.memory,
        params:
            context=plan.context("simulate", "simulation", "seed", files=["simulation"]),
        script:
            "../scripts/simulate.py"


rule screen_logbooks:
    input:
        plan.files("logbooks"),
    output:
        plan.outputs("screen_logbooks"),
    log:
        "results/logs/screen_logbooks.log",
    conda:
        plan.environment
    threads: 1
    resources:
        mem_mb=plan.memory,
    params:
        context=plan.context(
            "screen_logbooks",
            "inputs.logbooks",
            "species_groups",
            "cpue.covariates",
            "cpue.categorical",
            "cpue.species",
            "cpue.effort_unit",
            "screening",
            files=["logbooks"],
        ),
    script:
        "../scripts/screen_logbooks.py"


rule screen_indices:
    input:
        plan.files("indices"),
    output:
        plan.outputs("screen_indices"),
    log:
        "results/logs/screen_indices.log",
    conda:
        plan.environment
    threads: 1
    resources:
        mem_mb=plan.memory,
    params:
        context=plan.context("screen_indices", "inputs.indices", "screening.max_rejected", files=["indices"]),
    script:
        "../scripts/screen_indices.py"


rule screen_vertebrae:
    input:
        plan.files("vertebrae"),
    output:
        plan.outputs("screen_vertebrae"),
    log:
        "results/logs/screen_vertebrae.log",
    conda:
        plan.environment
    threads: 1
    resources:
        mem_mb=plan.memory,
    params:
        context=plan.context(
            "screen_vertebrae", "inputs.vertebrae", "screening.max_rejected", files=["vertebrae"]
        ),
    script:
        "../scripts/screen_vertebrae.py"


rule screen_lengths:
    input:
        plan.files("lengths"),
    output:
        plan.outputs("screen_lengths"),
    log:
        "results/logs/screen_lengths.log",
    conda:
        plan.environment
    threads: 1
    resources:
        mem_mb=plan.memory,
    params:
        context=plan.context(
            "screen_lengths",
            "inputs.lengths",
            "length_conversions",
            "screening.max_rejected",
            files=["lengths"],
        ),
    script:
        "../scripts/screen_lengths.py"


rule screen_life_history:
    input:
        plan.files("life_history"),
    output:
        plan.outputs("screen_life_history"),
    log:
        "results/logs/screen_life_history.log",
    conda:
        plan.environment
    threads: 1
    resources:
        mem_mb=plan.memory,
    params:
        context=plan.context(
            "screen_life_history",
            "inputs.life_history",
            "screening.max_rejected",
            "demography.draws",
            files=["life_history"],
        ),
    script:
        "../scripts/screen_life_history.py"


rule screening_summary:
    input:
        plan.tables_of(
            "screen_logbooks", "screen_indices", "screen_vertebrae", "screen_lengths", "screen_life_history"
        ),
    output:
        plan.outputs("screening_summary"),
    log:
        "results/logs/screening_summary.log",
    conda:
        plan.environment
    threads: 1
    resources:
        mem_mb=plan.memory,
    params:
        context=plan.context("screening_summary"),
    script:
        "../scripts/screening_summary.py"
