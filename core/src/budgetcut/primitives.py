"""The graph algorithms that plugins share. They work on the problem that a step is given."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import attrs
import numpy as np

from . import _kernels
from ._graph import Graph
from ._numbers import MAX_TOTAL
from ._problem import Problem
from ._search import Cut, Search, as_mask
from ._types import Mask, Side, Values, Vertices

__all__ = [
    "Chord",
    "Mask",
    "Values",
    "Vertices",
    "chord_search",
    "components",
    "measure",
    "minimum_cut",
]


@attrs.frozen
class Chord:
    """A bound on the lightest affordable cut, and the last blend `(a, b)` that was solved."""

    bound: int
    blend: tuple[int, int]
    converged: bool


def measure(graph: Graph, side: Side) -> Cut:
    """The weight and cost of a side's boundary, whatever the budget."""
    mask = as_mask(side, graph.n)
    weight, cost, _ = _kernels.measure(graph, mask)
    return Cut(weight, cost, mask)


def components(graph: Graph, edges: Any = slice(None)) -> tuple[int, Vertices]:
    """The number of connected pieces and each vertex's piece, using `edges` (a mask) or all."""
    u, v = np.ascontiguousarray(graph.u[edges]), np.ascontiguousarray(graph.v[edges])
    return _kernels.components(graph.n, u, v)


def minimum_cut(problem: Problem, search: Search, blend: tuple[int, int] = (1, 0)) -> Cut | None:
    """A cut of least `a*weight + b*cost` that parts the terminals, or None if stopped.

    The budget, the sense and `min_side` are ignored.
    """
    if not all(0 <= factor <= MAX_TOTAL + 1 for factor in blend):
        raise ValueError(f"a blend's factors must lie between 0 and 2^62 + 1, not {blend}")
    found = _kernels.minimum_cut(problem, search, *blend)
    return Cut(*found) if found else None


def chord_search(
    budget: int, over: Cut, within: Cut, oracle: Callable[[tuple[int, int]], Cut | None]
) -> Chord:
    """Finds the best multiplier `b / a` on the budget, for `min`.

    `over` is a lightest cut and costs too much; `within` is affordable. `oracle((a, b))` returns
    a cut of least `a*weight + b*cost`, or None to give up.
    """
    if not within.cost <= budget < over.cost:
        raise ValueError("the search needs one cut over the budget and one within it")

    def point(a: int, b: int) -> tuple[int, int] | None:
        cut = oracle((a, b))
        return (cut.weight, cut.cost) if cut else None

    ends = (over.weight, over.cost), (within.weight, within.cost)
    return Chord(*_kernels.chord_search(budget, *ends, point))
