rule published:
    output:
        plan.outputs("published"),
    log:
        "results/logs/published.log",
    conda:
        plan.environment
    threads: 1
    resources:
        mem_mb=plan.memory,
    params:
        context=plan.context("published", "seed"),
    script:
        "../scripts/published.py"


rule verdict:
    input:
        plan.tables_of("screening_summary", "screen_indices", "screen_life_history", "cpue_exploration"),
        plan.tables_of("samples", "ageing", "growth", "age_structure", "maturity", "natural_mortality"),
        plan.tables_of("index", "trend", "productivity", "fishing"),
    output:
        plan.outputs("verdict"),
    log:
        "results/logs/verdict.log",
    conda:
        plan.environment
    threads: 1
    resources:
        mem_mb=plan.memory,
    params:
        context=plan.context("verdict", "*"),
    script:
        "../scripts/verdict.py"


rule all_warnings:
    input:
        rules.verdict.input,
        plan.tables_of("cpue_trends", "cpue_mixed", "cpue_hurdle", "bayesian_growth"),
        plan.tables_of("catch_curves", "demography", "uncertainty"),
    output:
        plan.outputs("all_warnings"),
    log:
        "results/logs/all_warnings.log",
    conda:
        plan.environment
    threads: 1
    resources:
        mem_mb=plan.memory,
    params:
        context=plan.context("all_warnings", "*"),
    script:
        "../scripts/all_warnings.py"


rule compare:
    input:
        plan.tables_of(but=["compare", "published", "exports", "*_figures"]),
        plan.files("compare_with"),
    output:
        plan.outputs("compare"),
    log:
        "results/logs/compare.log",
    conda:
        plan.environment
    threads: 1
    resources:
        mem_mb=plan.memory,
    params:
        context=plan.context("compare", "compare_with", files=["compare_with"]),
    script:
        "../scripts/compare.py"


rule report:
    input:
        plan.tables_of(),
        plan.receipts("*_figures"),
    output:
        plan.outputs("report"),
        page="results/report.html",
        brief="results/brief.html",
        code=directory("results/workflow"),
    log:
        "results/logs/report.log",
    conda:
        plan.environment
    threads: 1
    resources:
        mem_mb=plan.memory,
    params:
        context=plan.context("report", "*", graph=workflow),
    script:
        "../scripts/report.py"


rule workbook:
    input:
        plan.tables_of(),
    output:
        "results/tables.xlsx",
        plan.outputs("workbook"),
    log:
        "results/logs/workbook.log",
    conda:
        plan.environment
    threads: 1
    resources:
        mem_mb=plan.memory,
    params:
        context=plan.context("workbook", "name"),
    script:
        "../scripts/workbook.py"


rule audit:
    input:
        plan.tables_of(),
        receipts=plan.receipts(),
    output:
        plan.outputs("audit"),
        datapackage="results/datapackage.json",
        manifest="results/manifest.json",
    log:
        "results/logs/audit.log",
    conda:
        plan.environment
    threads: 1
    resources:
        mem_mb=plan.memory,
    params:
        context=plan.context("audit", "*"),
    script:
        "../scripts/audit.py"
