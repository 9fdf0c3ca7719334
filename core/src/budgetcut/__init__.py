"""Budget-constrained cuts: the lightest or heaviest cut whose cost fits a budget."""

from ._errors import InputError, StepError
from ._graph import Graph
from ._hooks import hookimpl
from ._problem import Problem
from ._registry import Registry
from ._result import Result
from ._search import Cut, Outcome, Search
from ._solve import solve

__all__ = [
    "Cut",
    "Graph",
    "InputError",
    "Outcome",
    "Problem",
    "Registry",
    "Result",
    "Search",
    "StepError",
    "hookimpl",
    "solve",
]
