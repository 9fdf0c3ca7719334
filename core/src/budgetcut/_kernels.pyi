from collections.abc import Callable

from ._base.types import Mask, Values, Vertices
from ._engine.search import Search
from ._model.graph import Graph
from ._model.problem import Problem

def measure(graph: Graph, side: Mask, /) -> tuple[int, int, int]: ...
def contract(
    graph: Graph, count: int, labels: Vertices, /
) -> tuple[Vertices, Vertices, Values, Values]: ...
def components(n: int, u: Vertices, v: Vertices, /) -> tuple[int, Vertices]: ...
def reachable(u: Vertices, v: Vertices, starts: Mask, /) -> Mask: ...
def minimum_cut(
    problem: Problem, search: Search, a: int, b: int, /
) -> tuple[int, int, Mask] | None: ...
def chord_search(
    budget: int,
    over: tuple[int, int],
    within: tuple[int, int],
    oracle: Callable[[int, int], tuple[int, int] | None],
    /,
) -> tuple[int, tuple[int, int], bool]: ...
