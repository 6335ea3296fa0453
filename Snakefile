import os
import sys
from pathlib import Path

from snakemake.utils import min_version

min_version("9.20")

# A checkout runs its own library, installed or not.
LIBRARY = Path(workflow.basedir, "src")
if LIBRARY.is_dir():
    sys.path.insert(0, str(LIBRARY))
    os.environ.update(PYTHONPATH=os.pathsep.join(filter(None, [str(LIBRARY), os.getenv("PYTHONPATH")])))

from sharkpop.pipeline.cores import Cores
from sharkpop.pipeline.keeper import Keeper
from sharkpop.pipeline.plan import Plan

plan = Plan(workflow.basedir, config)
cores = Cores(plan.study, workflow)
config.update(simulated=plan.study.simulated)  # for the caption below


report: "workflow/report/workflow.rst"


include: "workflow/rules/screening.smk"
include: "workflow/rules/cpue.smk"
include: "workflow/rules/growth.smk"
include: "workflow/rules/demography.smk"
include: "workflow/rules/assessment.smk"
include: "workflow/rules/report.smk"


rule all:
    default_target: True
    input:
        rules.report.output,
        rules.workbook.output,
        rules.audit.output,


keeper = Keeper(plan, workflow)


onstart:
    keeper.start()


onsuccess:
    keeper.conclude()


onerror:
    keeper.explain_failure()
