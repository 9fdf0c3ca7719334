"""What `import budgetcut` gives."""

from ._answers.progress import Progress
from ._answers.result import FlowResult, Frontier, Result, TopCuts
from ._base.errors import InputError, StepError
from ._engine.flow_search import FlowSearch
from ._engine.incumbent import Outcome
from ._engine.search import Search
from ._model.cut import Cut
from ._model.flow_network import Flow
from ._model.graph import Graph
from ._model.problem import PlainProblem, Problem
from ._model.rules.limits import Limit
from ._model.rules.side_sums import SideSum
from ._pipelines.registry import Registry
from ._plugins.declarations import handles
from ._plugins.hooks import get_include, hookimpl
from ._questions.flow import max_flow
from ._questions.frontier import frontier
from ._questions.interdiction import interdict
from ._questions.solve import solve
from ._questions.top import top
from ._reading import read_graph
from ._writing.write import write

__all__ = [
    "Cut",
    "Flow",
    "FlowResult",
    "FlowSearch",
    "Frontier",
    "Graph",
    "InputError",
    "Limit",
    "Outcome",
    "PlainProblem",
    "Problem",
    "Progress",
    "Registry",
    "Result",
    "Search",
    "SideSum",
    "StepError",
    "TopCuts",
    "frontier",
    "get_include",
    "handles",
    "hookimpl",
    "interdict",
    "max_flow",
    "read_graph",
    "solve",
    "top",
    "write",
]
