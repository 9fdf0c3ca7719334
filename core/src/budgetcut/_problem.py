"""The question put to a pipeline."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable
from typing import Any

import attrs
import numpy as np

from ._errors import InputError, quoted, unknown
from ._graph import Graph
from ._numbers import exact_argument, for_user
from ._types import Sense, Values, read_only


@attrs.frozen(eq=False, init=False)
class Problem:
    """Find the cut of least or greatest weight whose cost is at most the budget.

    `source` and `target` each take a vertex or a collection of vertices, and are kept as tuples.
    Each side must hold `min_side` vertices, a number or a share such as "10%"; with
    `vertex_weight`, that much of the vertex attribute so named, or of one number for each vertex.

    A step gets the problem in plain form. Vertices are 0..n-1 with n at least 2, there are no
    loops or parallel edges, all numbers are integers, the budget is at most the total cost, and
    there is either one source and one target or neither. If `min_side` is positive,
    `vertex_weight` is an array.
    """

    graph: Graph
    budget: Any
    sense: Sense
    source: tuple[Any, ...]
    target: tuple[Any, ...]
    min_side: Any
    vertex_weight: Any

    def __init__(
        self,
        graph: Graph,
        budget: Any = math.inf,
        sense: Sense = "min",
        source: Any = None,
        target: Any = None,
        *,
        min_side: Any = 0,
        vertex_weight: Any = None,
    ) -> None:
        if not isinstance(graph, Graph):
            raise InputError(
                f"expected a budgetcut Graph, not {type(graph).__name__};"
                " make one with read_graph, Graph.from_networkx or Graph.from_edges"
            )
        if sense not in ("min", "max"):
            raise unknown("sense", sense, ("min", "max"))
        if type(budget) is not int or budget < 0:
            budget = math.inf if budget is None else for_user(exact_argument("budget", budget))
        source, target = _vertices(graph, source, "source"), _vertices(graph, target, "target")
        if source and (shared := set(source).intersection(target)):
            example = next(name for name in source if name in shared)
            others = f" (and {len(shared) - 1} more)" if len(shared) > 1 else ""
            raise InputError(f"vertex {quoted(example)}{others} is both a source and a target")
        self.__attrs_init__(graph, budget, sense, source, target, min_side or 0, vertex_weight)

    @property
    def terminals(self) -> tuple[int, int] | None:
        """For a step: the source and the target, if there are any."""
        return (self.source[0], self.target[0]) if self.source and self.target else None

    def contract(self, labels: Any) -> Problem:
        """For a step: the problem left when each vertex `x` is merged into vertex `labels[x]`.

        A side of it lifts as `side[labels]`. The source and the target must stay apart.
        """
        graph = self.graph.contract(labels)
        return Problem(
            graph,
            self.budget,
            self.sense,
            [int(labels[vertex]) for vertex in self.source] or None,
            [int(labels[vertex]) for vertex in self.target] or None,
            min_side=self.min_side,
            vertex_weight=sum_by(labels, self.vertex_weight, graph.n) if self.min_side else None,
        )


def sum_by(labels: Any, values: Values, count: int) -> Values:
    sums = np.zeros(count, np.int64)
    np.add.at(sums, labels, values)
    return read_only(sums)


def _vertices(graph: Graph, given: Any, role: str) -> tuple[Hashable, ...]:
    # An empty tuple is how a problem stores "none", and attrs.evolve passes it back.
    if given is None or (isinstance(given, tuple) and not given):
        return ()
    # A tuple may itself be a vertex, as in networkx's grids.
    single = isinstance(given, str | bytes) or not isinstance(given, Iterable)
    names = [given] if single or graph._find(given) is not None else list(given)
    if not names:
        raise InputError(f"{role}: the set of vertices is empty")
    try:
        return tuple(dict.fromkeys(graph.names[graph.number(name)] for name in names))
    except InputError as error:
        raise InputError(f"{role}: {error}") from None
