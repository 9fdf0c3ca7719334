"""Directed `min` that lacks a terminal, by trying each vertex in its place."""

import math

import attrs
import numpy as np

import budgetcut as bc
from budgetcut.primitives import Mask, strong_components

from . import _kernels


# Under other rules flows rule out few vertices, and `undirect` is many times faster.
@bc.handles("directed", "limits", "each_side")
@attrs.frozen
class Anchors:
    """Turns a directed min without terminals into the few between terminals that flows leave."""

    def preprocess(self, problem: bc.Problem, search: bc.Search) -> None:
        if not problem.directed or problem.sense == "max":
            search.skip("it needs min and direction")
        if not all(own.least == 1 and own.amounts.min() >= 0 for own in problem.each_side):
            search.skip("the sums ask more of a side than one vertex")
        cases = _Cases(problem, search)
        if (cases.first & cases.firsts).any() and (cases.second & cases.seconds).any():
            search.skip("the problem has its terminals")
        _bound_by_one_arc(problem.graph, search)
        cases.run()
        if search.stopped:
            return
        if cases.floor == math.inf:
            search.prove_exhausted()
        else:
            search.prove(
                int(min(cases.floor, math.inf if search.cutoff is None else search.cutoff))
            )


def _bound_by_one_arc(graph: bc.Graph, search: bc.Search) -> None:
    """The cases prove nothing until the last is through, which takes long on a large graph."""
    weighty = graph.weight > 0
    if strong_components(graph.n, graph.u[weighty], graph.v[weighty])[0] == 1:
        search.prove(int(graph.weight[weighty].min()))


class _Cases:
    """Every allowed cut has one of `firsts` on its first side, and of `seconds` on the other."""

    def __init__(self, problem: bc.Problem, search: bc.Search) -> None:
        self._problem, self._search, graph = problem, search, problem.graph
        self._vertices = np.arange(graph.n)
        self.first, self.second = (
            np.isin(self._vertices, x) for x in (problem.source, problem.target)
        )
        needs = [own.amounts > 0 for own in problem.each_side] or [np.ones(graph.n, bool)]
        # Best are vertices that take others along, by arcs that cannot be cut.
        barred = graph.cost > problem.budget
        self.firsts = max(needs, key=lambda need: need[graph.u[barred]].sum())
        self.seconds = max(needs, key=lambda need: need[graph.v[barred]].sum())
        self._links = np.flatnonzero(self.seconds[graph.u] & self.firsts[graph.v] & ~barred)
        self.floor = math.inf  # Bounds the cases that the later steps left open.

    def run(self) -> None:
        """Parts the ends of one heavy arc after another, until that alone is too much."""
        graph, search = self._problem.graph, self._search
        links = self._links[np.argsort(-graph.weight[self._links], kind="stable")]
        tails, heads = (np.append(ends[links], self._vertices) for ends in (graph.u, graph.v))
        while not search.stopped:
            first, second, free = self.first, self.second, ~(self.first | self.second)
            has_first, has_second = (first & self.firsts).any(), (second & self.seconds).any()
            if has_first and has_second:
                return self._solve(first, second)
            if has_first or has_second:
                return self._sweep(first, second, forwards=bool(has_first))
            parted = first[graph.u] & second[graph.v]
            too_heavy = search.cutoff is not None and graph.weight[parted].sum() >= search.cutoff
            if too_heavy or graph.cost[parted].sum() > self._problem.budget:
                return None
            if not ((free & self.firsts).any() and (free & self.seconds).any()):
                return None
            head = self._vertices == heads[(free & self.firsts)[heads].argmax()]
            self._sweep(first | head, second, forwards=True)
            self.second = second = second | head
            if not (head & self.seconds).any():
                tail = self._vertices == tails[(free & self.seconds)[tails].argmax()]
                self._sweep(first, second | tail, forwards=False)
                self.first = first | tail
        return None

    def _sweep(self, first: Mask, second: Mask, forwards: bool) -> None:
        """Tries each vertex that could serve the other side; it then joins the growing one."""
        growing, other = (first, second) if forwards else (second, first)
        candidates = self.seconds if forwards else self.firsts
        while not self._search.stopped:
            vertex, growing = _kernels.sweep(
                self._problem, self._search, growing, other, candidates, forwards
            )
            if vertex < 0:
                return
            sides = growing, other | (self._vertices == vertex)
            self._solve(*(sides if forwards else sides[::-1]))
            growing = growing | (self._vertices == vertex)

    def _solve(self, first: Mask, second: Mask) -> None:
        """The terminals mostly imply the sums, and the steps are faster without them."""
        problem, search = self._problem, self._search
        search.count("cases")
        for sums in ((), problem.each_side)[: 1 + bool(problem.each_side)]:
            case = attrs.evolve(problem, source=first, target=second, each_side=sums)
            bound = search.run(case, None, lambda side: side, cutoff=search.cutoff).bound
            if bound is None or (search.cutoff is not None and bound >= search.cutoff):
                return
        self.floor = min(self.floor, bound or 0)
