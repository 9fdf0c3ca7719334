"""The question put to a pipeline."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal, Self

import attrs
import numpy as np

from .._base.errors import InputError, at, quoted, unknown
from .._base.numbers import exact_argument, for_user
from .._base.types import Sense, Values
from .features import NO_FEATURES, RULES, check_cut, expanded
from .graph import Graph
from .quadratic import ising_graph, qubo_graph
from .rules.connected import Connected
from .rules.limits import Limit
from .rules.rule import Rule
from .rules.side_sums import SideSum
from .selection import chosen_vertices

if TYPE_CHECKING:
    from .._answers.result import Result


@attrs.frozen(eq=False, init=False, slots=False)
class Problem:
    """Find the cut of least or greatest weight whose cost is at most the budget.

    `source` and `target` each take a vertex, a collection or a mask, and are kept as tuples.
    Each side must hold `min_side` vertices, a number or a share such as "10%"; with
    `vertex_weight`, that much of the vertex attribute so named, or of one number for each vertex.
    `limits` maps edge columns to further budgets, and `max_edges` limits the cut's size.
    `each_side` maps vertex attributes to the `(least, most)` that they add up to on each side, and
    `balance` keeps one within `tolerance` of half its total. With `connected`, each side is whole.
    With `directed` only arcs from the first side count, and `cut="vertices"` removes vertices, by
    their `vertex_weight` and `vertex_cost`.
    """

    graph: Graph
    budget: Any
    sense: Sense
    source: tuple[Any, ...]
    target: tuple[Any, ...]
    min_side: Any
    vertex_weight: Any
    limits: Any
    max_edges: Any
    each_side: Any
    balance: Any
    tolerance: Any
    connected: Any
    directed: bool
    cut: str
    vertex_cost: Any

    def __init__(
        self,
        graph: Graph | Any,
        budget: Any = math.inf,
        sense: Sense = "min",
        source: Any = None,
        target: Any = None,
        *,
        min_side: Any = 0,
        vertex_weight: Any = None,
        limits: Any = (),
        max_edges: Any = None,
        each_side: Any = (),
        balance: Any = None,
        tolerance: Any = None,
        connected: Any = False,
        directed: bool = False,
        cut: Literal["edges", "vertices"] = "edges",
        vertex_cost: Any = None,
    ) -> None:
        if hasattr(graph, "adj") and hasattr(graph, "is_multigraph"):
            graph = Graph.from_networkx(graph, directed=bool(directed))
        if not isinstance(graph, Graph):
            raise InputError(
                f"expected a budgetcut Graph, not {type(graph).__name__};"
                " make one with read_graph, Graph.from_networkx or Graph.from_edges"
            )
        if sense not in ("min", "max"):
            raise unknown("sense", sense, ("min", "max"))
        if directed not in (True, False, None):
            raise InputError(f"directed: expected True or False, not {quoted(directed)}")
        check_cut(cut)
        if type(budget) is not int or budget < 0:
            budget = math.inf if budget is None else for_user(exact_argument("budget", budget))
        source, target = _vertices(graph, source, "source"), _vertices(graph, target, "target")
        if source and (shared := set(source).intersection(target)):
            example = next(name for name in source if name in shared)
            others = f" (and {len(shared) - 1} more)" if len(shared) > 1 else ""
            raise InputError(f"vertex {quoted(example)}{others} is both a source and a target")
        rules = (
            min_side or 0,
            vertex_weight,
            limits,
            max_edges,
            each_side,
            balance,
            tolerance,
            connected,
        )
        self.__attrs_init__(
            graph, budget, sense, source, target, *rules, bool(directed), cut, vertex_cost
        )

    @staticmethod
    def from_qubo(Q: Any, sense: Sense = "min", *, offset: Any = 0) -> Problem:
        """The best `offset + sum(Q[i, j] * x[i] * x[j])`, with each `x[i]` 0 or 1.

        `Q` is a square matrix, or a mapping from pairs of variables. Every entry counts.
        """
        graph = qubo_graph(Q, offset)
        return Problem(graph, math.inf, sense, *graph.names[:2])

    @staticmethod
    def from_ising(h: Any, J: Any, sense: Sense = "min", *, offset: Any = 0) -> Problem:
        """The best `offset + sum(h[i] * s[i]) + sum(J[i, j] * s[i] * s[j])`, with spins -1 or 1.

        `h` is a sequence, a mapping or None, and `J` is like `from_qubo`'s `Q`.
        """
        graph = ising_graph(h, J, offset)
        return Problem(graph, math.inf, sense, *graph.names[:2])

    @property
    def terminals(self) -> tuple[int, int] | None:
        """For a step: the source and the target, if there are any."""
        return (self.source[0], self.target[0]) if self.source and self.target else None

    @cached_property
    def features(self) -> frozenset[str]:
        """The names of the rules and traits that are in force."""
        on_vertices = self.cut == "vertices"  # Its rules speak of another graph.
        rules = () if on_vertices else (rule.name for rule in self._rules)
        traits = {"directed": self.directed or on_vertices, "signed": self.graph._is_signed}
        return frozenset((*rules, *(name for name, holds in traits.items() if holds)))

    def evaluate(self, side: Any) -> Result:
        """The cut around these vertices, which under direction are those that its arcs leave.

        Its status is `feasible`, or `unknown` with a `reason` that says what it breaks.
        """
        from .._questions.evaluate import evaluate, given_side

        return evaluate(self, given_side(self, side, "evaluate"))

    def contract(self, labels: Any) -> PlainProblem:
        """For a step: the problem left when each vertex `x` is merged into vertex `labels[x]`.

        A side of it lifts as `side[labels]`. The source and the target must stay apart.
        """
        graph, labels = self._graph.contract(labels), np.asarray(labels, np.int32)
        source, target = (tuple(labels[list(ends)].tolist()) for ends in (self.source, self.target))
        if set(source) & set(target):
            raise InputError(f"vertex {source[0]} is both a source and a target")
        rules = [rule.contracted(self._graph, labels, graph.n) for rule in self._rules]
        return PlainProblem._of(graph, self.budget, self.sense, source, target, rules)

    def _unhandled(self, declared: Iterable[str]) -> frozenset[str]:
        """For kernels, those built elsewhere too."""
        return self.features - expanded(declared)

    def _changed(self, **changes: Any) -> Self:
        """Like `attrs.evolve`, but nothing is checked or read again. It also takes `_rules`."""
        twin = object.__new__(type(self))
        vars(twin).update(vars(self), **{"_rules": self._rules, **changes})
        vars(twin).pop("features", None)
        return twin

    @property
    def _graph(self) -> Graph:
        """The graph, counting its cuts by direction if the problem does."""
        return self.graph._oriented(self.directed)

    @cached_property
    def _rules(self) -> tuple[Rule, ...]:
        given = {keyword: getattr(self, keyword) for keyword in NO_FEATURES}
        return tuple(filter(None, (rule.of(self.graph, given) for rule in RULES)))


class PlainProblem(Problem):
    """A problem as a step sees it.

    Vertices are 0..n-1, there are no loops or parallel edges, all numbers are integers, and there
    is either one source and one target or neither. A feature is there only if the step handles it.
    Under direction every edge is an arc, opposite arcs stay apart, and a terminal may stand alone.
    """

    budget: int
    source: tuple[int, ...]
    target: tuple[int, ...]
    min_side: int
    vertex_weight: Values  # If `min_side` is positive.
    limits: tuple[Limit, ...]
    each_side: tuple[SideSum, ...]
    connected: Connected | Literal[False]

    @classmethod
    def _of(
        cls,
        graph: Graph,
        budget: int,
        sense: Sense,
        source: tuple[int, ...],
        target: tuple[int, ...],
        rules: Iterable[Rule] = (),
    ) -> PlainProblem:
        problem, arguments = cls.__new__(cls), dict(NO_FEATURES)
        vars(problem)["_rules"] = rules = tuple(rules)
        for rule in rules:
            arguments.update(rule.arguments())
        problem.__attrs_init__(
            graph,
            budget,
            sense,
            source,
            target,
            **arguments,
            directed=graph.one_way is not None,
            cut="edges",
            vertex_cost=None,
        )
        return problem

    def _keeping(self, rules: Iterable[Rule]) -> PlainProblem:
        return self._of(self.graph, self.budget, self.sense, self.source, self.target, rules)


def _vertices(graph: Graph, given: Any, role: str) -> tuple[Hashable, ...]:
    if given is None:
        return ()
    with at(role):
        return chosen_vertices(graph, given)
