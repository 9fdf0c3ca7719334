"""The search for the multiplier on the budget that gives the highest bound."""

from collections.abc import Callable

import budgetcut as bc
from budgetcut.primitives import chord_search

from ._subproblems import Blend, Relaxed


class MultiplierSearch:
    """Proves each bound as it is found. What becomes of the cuts is up to `relax`."""

    def __init__(
        self, problem: bc.Problem, search: bc.Search, relax: Callable[[Blend], Relaxed]
    ) -> None:
        self._problem = problem
        self._search = search
        self._relax = relax
        self._total_weight = int(problem.graph.weight.sum())
        self._surplus = 0  # The best bound so far is this over `blend[0]`.
        self.blend: Blend = (1, 0)

    def run(self) -> None:
        budget = self._problem.budget
        lightest = self._solve((1, 0))
        if lightest is None or lightest.cost <= budget:
            return
        # At this price one unit of cost outweighs the whole graph.
        cheapest = self._solve((1, self._total_weight + 1))
        if cheapest and cheapest.cost <= budget:
            chord_search(budget, lightest, cheapest, self._solve)

    def _solve(self, blend: Blend) -> bc.Cut | None:
        if self._search.stopped:
            return None
        relaxed, (a, b) = self._relax(blend), blend
        # An affordable cut has a*weight >= floor - b*cost >= floor - b*budget.
        surplus = relaxed.floor - b * self._problem.budget
        if surplus > a * self._total_weight:
            self._search.prove_infeasible()
        elif surplus * self.blend[0] >= self._surplus * a and relaxed.floor:
            self._surplus, self.blend = surplus, blend
            self._search.prove(-(-surplus // a))
        return relaxed.cut
