"""Large neighbourhood search: frees the vertices near a part of the cut, and solves that exactly.

See Shaw, "Using constraint programming and local search methods to solve vehicle routing
problems" (1998).
"""

from typing import Any

import attrs
import numpy as np

import budgetcut as bc
from budgetcut.primitives import Mask, hops

_FIRST_SIZE = 60
_GROWTH, _SHRINKING = 1.1, 0.8
_WORK_PER_EDGE = 40  # Of finding and contracting a neighbourhood.
_EXACT_STEPS = [
    {"use": "flow-branching", "with": {"single_pass": True}, "work": 3e6, "when": {"sense": "min"}},
    {"use": "mini-buckets", "work": 3e6, "when": {"sense": "max"}},
]


@bc.handles("rules", "signed")
@attrs.frozen
class Neighbourhoods:
    """Improves the best cut of a large graph, by solving one region after another exactly."""

    patience: int = attrs.field(default=200, validator=attrs.validators.ge(1))

    def solve(self, problem: bc.PlainProblem, search: bc.Search) -> None:
        if problem.graph.n < 2 * _FIRST_SIZE:
            search.skip("the graph is small enough to be solved whole")
        saved = search.saved
        if search.best is None:
            saved["cheapest"] = saved.get("cheapest") or _seek_cheapest(problem, search)
            while (walk := saved["cheapest"]) and not search.best and self._goes_on(walk, search):
                walk.step(search)
        if search.best is not None:
            walk = saved["best"] = saved.get("best") or _Walk(problem, search.best, search.seed)
            walk.move_to(search.best)
            while self._goes_on(walk, search):
                walk.step(search)

    def _goes_on(self, walk: "_Walk", search: bc.Search) -> bool:
        return walk.failures < self.patience and not search.stopped


def _seek_cheapest(problem: bc.PlainProblem, search: bc.Search) -> "_Walk | None":
    """With costs as weights and no budget, any allowed cut is a start."""
    graph = problem.graph.with_integers(problem.graph.cost)
    by_cost = problem.changed(graph=graph, budget=int(graph.cost.sum()), sense="min")
    cut = search.run(by_cost, ["tabu"], lambda side: side).cut
    return _Walk(by_cost, cut, search.seed) if cut else None


class _Walk:
    """Its neighbourhoods grow while they are solved in time, and shrink when they are not."""

    def __init__(self, problem: bc.PlainProblem, start: bc.Cut, seed: int) -> None:
        self._problem, graph = problem, problem.graph
        self._side, self._weight = start.side, start.weight
        self._size, self.failures = float(_FIRST_SIZE), 0
        self._random = np.random.default_rng(seed)
        self._is_terminal = np.isin(np.arange(graph.n), [*problem.source, *problem.target])
        # A terminal may touch every vertex, which makes none of them near another.
        tails, heads, _ = graph.arcs()
        inner = ~(self._is_terminal[tails] | self._is_terminal[heads])
        self._arcs = tails[inner], heads[inner]

    def move_to(self, cut: bc.Cut) -> None:
        if cut.weight != self._weight:
            self._side, self._weight, self.failures = cut.side, cut.weight, 0

    def step(self, search: bc.Search) -> None:
        problem, side, free = self._problem, self._side, self._neighbourhood()
        search.count("neighbourhoods")
        search.spend(_WORK_PER_EDGE * problem.graph.m)
        labels = np.where(free, np.cumsum(free, dtype=np.int32) + 1, ~side)
        inner = problem.contract(labels).changed(source=(0,), target=(1,))
        found = search.run(inner, _EXACT_STEPS, lambda own: own[labels], cutoff=self._weight)
        self.failures += 1
        if found.cut and self._is_better(found.cut.weight):
            self._side, self._weight, self.failures = found.cut.side[labels], found.cut.weight, 0
        is_solved = found.bound is None or not self._is_better(found.bound)
        self._size = min(self._size * (_GROWTH if is_solved else _SHRINKING), problem.graph.n / 2)

    def _is_better(self, weight: int) -> bool:
        return weight < self._weight if self._problem.sense == "min" else weight > self._weight

    def _neighbourhood(self) -> Mask:
        """The vertices nearest to a few of the cut's edges. Each side keeps at least one other."""
        graph, random = self._problem.graph, self._random
        edges: Any = graph.cut_edges(self._side)
        if len(edges):
            edges = random.choice(edges, int(len(edges) ** (random.random() ** 2)))
        centres = np.zeros(graph.n, bool)
        centres[graph.u[edges]] = centres[graph.v[edges]] = True
        distance = hops(*self._arcs, centres) % graph.n + random.random(graph.n)
        distance[self._is_terminal] = np.inf
        for own in self._side, ~self._side:
            distance[np.where(own, distance, -1).argmax()] = np.inf
        size = max(2, int(self._size))
        free: Mask = distance < np.partition(distance, size)[size]
        return free
