"""sharkpop: from shark fishery data to a verdict on a population's vulnerability.

The names in `__all__` are the public interface. They load on first use, so that a job imports only what it
needs.
"""

from importlib import import_module
from typing import Any

from sharkpop.version import __version__

_PUBLIC = {
    "InputError": "errors",
    "NotEstimable": "errors",
    "load_study": "study.load",
    "reading_precision": "ageing.precision",
    "fit_growth": "growth.fit",
    "fit_truncated_nb": "cpue.fit",
    "chapman_robson": "mortality.catch_curve",
    "natural_mortality": "mortality.natural",
    "LifeTable": "demography.life_table",
}
__all__ = ["__version__", *_PUBLIC]


def __getattr__(name: str) -> Any:
    if name not in _PUBLIC:
        raise AttributeError(f"module 'sharkpop' has no attribute {name!r}")
    return getattr(import_module(f"sharkpop.{_PUBLIC[name]}"), name)
