"""The step `greedy`."""

import attrs

import budgetcut as bc
from budgetcut.primitives import start_from_cheapest_cut

from . import _kernels


@bc.handles("min_side")
@attrs.frozen
class Greedy:
    """Finds some cut at once, by one pass over the vertices or else from the cheapest cut."""

    least_edges: int = 0

    def solve(self, problem: bc.Problem, search: bc.Search) -> None:
        if problem.graph.m < self.least_edges:
            search.skip(f"the graph has fewer than {self.least_edges:,} edges")
        _kernels.greedy(problem, search)
        start_from_cheapest_cut(problem, search)
