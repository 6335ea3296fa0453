"""sharkpop: from shark fishery data to a verdict on a population's vulnerability.

The names in `__all__` are the public interface. They load on first use, so that a job imports only what it
needs.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from sharkpop.version import __version__

if TYPE_CHECKING:
    from sharkpop.ageing.precision import reading_precision
    from sharkpop.cpue.fit import fit_truncated_nb
    from sharkpop.demography.life_table import LifeTable
    from sharkpop.equations.natural_mortality import natural_mortality
    from sharkpop.errors import InputError, NotEstimable
    from sharkpop.growth.fit import fit_growth
    from sharkpop.mortality.catch_curve import chapman_robson
    from sharkpop.notebook.analyses import (
        estimate_catch_curve,
        estimate_catch_rates,
        estimate_growth,
        estimate_index,
        estimate_productivity,
        estimate_trend,
    )
    from sharkpop.notebook.result import Result, open_results
    from sharkpop.study.load import load_study

_PUBLIC = {
    "InputError": "errors",
    "NotEstimable": "errors",
    "load_study": "study.load",
    "reading_precision": "ageing.precision",
    "fit_growth": "growth.fit",
    "fit_truncated_nb": "cpue.fit",
    "chapman_robson": "mortality.catch_curve",
    "natural_mortality": "equations.natural_mortality",
    "LifeTable": "demography.life_table",
    "estimate_index": "notebook.analyses",
    "estimate_catch_rates": "notebook.analyses",
    "estimate_trend": "notebook.analyses",
    "estimate_growth": "notebook.analyses",
    "estimate_productivity": "notebook.analyses",
    "estimate_catch_curve": "notebook.analyses",
    "open_results": "notebook.result",
    "Result": "notebook.result",
}
__all__ = [
    "__version__",
    "InputError",
    "NotEstimable",
    "load_study",
    "reading_precision",
    "fit_growth",
    "fit_truncated_nb",
    "chapman_robson",
    "natural_mortality",
    "LifeTable",
    "estimate_index",
    "estimate_catch_rates",
    "estimate_trend",
    "estimate_growth",
    "estimate_productivity",
    "estimate_catch_curve",
    "open_results",
    "Result",
]


def __getattr__(name: str) -> Any:
    if name not in _PUBLIC:
        raise AttributeError(f"module 'sharkpop' has no attribute {name!r}")
    return getattr(import_module(f"sharkpop.{_PUBLIC[name]}"), name)
