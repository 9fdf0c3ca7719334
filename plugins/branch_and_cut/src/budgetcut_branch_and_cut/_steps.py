"""The steps. They import their machinery only when they run."""

from __future__ import annotations

from collections.abc import Callable
from typing import ClassVar

import attrs

import budgetcut as bc
from budgetcut.primitives import start_from_cheapest_cut

# Past these, one round of a relaxation is too slow to be of use or to be stopped in time.
_MOST_EDGES = 200_000
_MOST_VERTICES = 2_500
_MOST_IF_SPARSE = 320


@bc.handles("signed", "rules")
@attrs.frozen
class BranchAndCut:
    """Solves `max` exactly by linear programs on odd cycles; for sparse graphs."""

    uses_threads: ClassVar = True

    def supports(self, problem: bc.Problem) -> bool | str:
        return problem.sense == "max" or "it only maximises"

    def solve(self, problem: bc.Problem, search: bc.Search) -> None:
        if problem.graph.m > _MOST_EDGES:
            search.skip(f"the graph has more than {_MOST_EDGES:,} edges")
        from ._edge_search import edge_search

        _resume(edge_search, problem, search)


@bc.handles("signed", "rules")
@attrs.frozen
class Semidefinite:
    """Bounds cuts of a dense graph by a semidefinite program, and solves it if it is small."""

    least_degree: float = attrs.field(default=9, validator=attrs.validators.ge(0))

    uses_threads: ClassVar = True

    def solve(self, problem: bc.Problem, search: bc.Search) -> None:
        graph = problem.graph
        if graph.n > _MOST_VERTICES:
            search.skip(f"the graph has more than {_MOST_VERTICES:,} vertices")
        if 2 * graph.m < self.least_degree * graph.n and not _is_small_and_hard(problem):
            search.skip(f"the mean degree is under {self.least_degree:g}")
        from ._vector_search import vector_search

        _resume(vector_search, problem, search)


@bc.handles("directed")
@attrs.frozen
class CutSets:
    """Finds the greatest flow that the budget can buy, by local search and branch and cut."""

    def max_flow(self, problem: bc.Problem, search: bc.FlowSearch) -> None:
        from ._flow_search import search_flows

        if not search.stopped:
            search_flows(problem, search)


def _is_small_and_hard(problem: bc.Problem) -> bool:
    """Odd cycles know nothing of the sides' sizes, and say little where signs mix."""
    is_hard = problem.min_side or problem.each_side or problem.graph.is_signed
    return problem.sense == "max" and problem.graph.n <= _MOST_IF_SPARSE and bool(is_hard)


def _resume(
    begin: Callable[[bc.Problem, bc.Search], Callable[[bc.Search], object]],
    problem: bc.Problem,
    search: bc.Search,
) -> None:
    start_from_cheapest_cut(problem, search)
    if not search.stopped:
        if "explore" not in search.saved:
            search.saved["explore"] = begin(problem, search)
        search.saved["explore"](search)
