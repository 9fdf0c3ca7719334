"""The non-dominated cuts of a plain problem, from any steps."""

from __future__ import annotations

import bisect
from collections.abc import Callable
from typing import TYPE_CHECKING

import attrs

from ._problem import Problem
from ._search import Cut, Search

if TYPE_CHECKING:
    from ._run import Course, Run


class Sweep:
    """`cuts` are by rising cost, and those that cost `proved_from` or more are final."""

    def __init__(
        self,
        problem: Problem,
        run: Run,
        parent: Search | None = None,
        on_change: Callable[[int], object] | None = None,
    ) -> None:
        self.cuts: list[Cut] = []
        self.proved_from: int = problem.budget + 1
        self._problem = problem
        self._run = run
        self._parent = parent
        self._on_change = on_change
        self._sign = 1 if problem.sense == "min" else -1

    @property
    def complete(self) -> bool:
        return self.proved_from == 0

    def execute(self, course: Course) -> None:
        self._ask_specialists(course)
        if not self.complete:
            self._lower_the_budget(course)

    def _ask_specialists(self, course: Course) -> None:
        """Steps with a `frontier` method get the whole problem, since reductions lose points."""
        for index, (step, _) in enumerate(course.plan):
            if (
                hasattr(step.plugin, "frontier")
                and step.applies(self._problem)
                and not self.complete
            ):
                search = Search(self._problem, self._run, self._parent, on_cut=self._add)
                if turn := self._run.turn(search, course, index):
                    self._run.take_turn(search, turn, self._take_list)

    def _take_list(self, problem: Problem, search: Search) -> None:
        for side in search._turn.step.plugin.frontier(problem, search) or ():
            if cut := search._admissible(side):
                self._add(cut)
        if not search.stopped:
            self.proved_from = 0

    def _lower_the_budget(self, course: Course) -> None:
        budget, bound, exact = self._problem.budget, None, True
        while budget >= 0:
            if self._stopped(course):
                return
            search = Search(
                attrs.evolve(self._problem, budget=budget), self._run, self._parent, None, self._add
            )
            # Earlier solves left cheaper cuts to start from, and an optimum that cannot be beaten.
            if known := self._best_within(budget):
                search.offer(known.side)
            if bound is not None:
                search._assume(bound)
            self._run.execute(search, course)
            outcome = search._outcome()
            exact = exact and outcome.status in ("optimal", "infeasible")
            if exact:
                # The cut just found is not final yet: a cheaper one may tie with it.
                self.proved_from = outcome.cut.cost + 1 if outcome.cut else 0
            if outcome.cut is None:
                return
            budget, bound = outcome.cut.cost - 1, outcome.bound
        if exact:
            self.proved_from = 0

    def _stopped(self, course: Course) -> bool:
        over = self._parent._over() if self._parent else self._run.interrupted
        return over or self._run.clock() >= course.deadline

    def _best_within(self, budget: int) -> Cut | None:
        index = bisect.bisect_right(self.cuts, budget, key=lambda cut: cut.cost)
        return self.cuts[index - 1] if index else None

    def _add(self, cut: Cut) -> None:
        weight, rival = self._sign * cut.weight, self._best_within(cut.cost)
        if rival and self._sign * rival.weight <= weight:
            return
        start = end = bisect.bisect_left(self.cuts, cut.cost, key=lambda other: other.cost)
        while end < len(self.cuts) and self._sign * self.cuts[end].weight >= weight:
            end += 1
        self.cuts[start:end] = [cut]
        if self._on_change:
            self._on_change(len(self.cuts))
