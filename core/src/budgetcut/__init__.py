"""Budget-constrained cuts: the lightest or heaviest cut whose cost fits a budget."""

from ._errors import InputError, StepError
from ._flow import FlowResult, max_flow
from ._flow_search import Flow, FlowSearch
from ._frontier import frontier
from ._graph import Graph
from ._hooks import hookimpl
from ._problem import Problem
from ._progress import Progress
from ._reading import read_graph
from ._registry import Registry
from ._result import Frontier, Result, TopCuts
from ._search import Cut, Outcome, Search
from ._solve import solve
from ._top import top
from ._write import write

__all__ = [
    "Cut",
    "Flow",
    "FlowResult",
    "FlowSearch",
    "Frontier",
    "Graph",
    "InputError",
    "Outcome",
    "Problem",
    "Progress",
    "Registry",
    "Result",
    "Search",
    "StepError",
    "TopCuts",
    "frontier",
    "hookimpl",
    "max_flow",
    "read_graph",
    "solve",
    "top",
    "write",
]
