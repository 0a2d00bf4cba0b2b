"""Junctions, lowest common ancestors and kinship of every couple in a genealogy."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .base.problems import DataError, KinshipError, Problem, UsageError
from .version import __version__

if TYPE_CHECKING:
    from .analyses.alliances import alliances
    from .analyses.analyze import analyze
    from .analyses.census import census
    from .analyses.check import check
    from .analyses.critical import critical
    from .analyses.cross import cross
    from .analyses.descent import descent
    from .analyses.draw import draw
    from .analyses.people import people
    from .analyses.person import person
    from .analyses.relate import relate
    from .analyses.relatedness import relatedness
    from .analyses.relinking import relinking
    from .analyses.sides import sides
    from .formats.reading import read
    from .formats.writing import convert, template
    from .genealogy.network import Network
    from .reports.report import Report
    from .studies.batch import batch

# Loaded on first use, so that `kinship --help` starts without pandas and numba.
_HOMES = {
    "batch": "studies.batch",
    "people": "analyses.people",
    "person": "analyses.person",
    "relate": "analyses.relate",
    "relatedness": "analyses.relatedness",
    "analyze": "analyses.analyze",
    "alliances": "analyses.alliances",
    "relinking": "analyses.relinking",
    "sides": "analyses.sides",
    "Network": "genealogy.network",
    "Report": "reports.report",
    "census": "analyses.census",
    "check": "analyses.check",
    "cross": "analyses.cross",
    "convert": "formats.writing",
    "critical": "analyses.critical",
    "descent": "analyses.descent",
    "draw": "analyses.draw",
    "read": "formats.reading",
    "template": "formats.writing",
}

__all__ = [
    "DataError",
    "KinshipError",
    "Network",
    "Problem",
    "Report",
    "UsageError",
    "__version__",
    "alliances",
    "analyze",
    "batch",
    "census",
    "check",
    "convert",
    "critical",
    "cross",
    "descent",
    "draw",
    "people",
    "person",
    "read",
    "relate",
    "relatedness",
    "relinking",
    "sides",
    "template",
]


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'kinship' has no attribute {name!r}")
    return getattr(import_module(f".{_HOMES[name]}", __name__), name)


def __dir__() -> list[str]:
    return list(__all__)
