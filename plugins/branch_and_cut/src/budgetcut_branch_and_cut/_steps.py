"""The steps. They import their machinery only when they run."""

import attrs

import budgetcut as bc
from budgetcut.primitives import start_from_cheapest_cut

# Past these, one round of a relaxation is too slow to be of use or to be stopped in time.
_MOST_EDGES = 200_000
_MOST_VERTICES = 2_500


@bc.handles("signed")
@attrs.frozen
class BranchAndCut:
    """Solves `max` exactly by linear programs on odd cycles; for sparse graphs."""

    def supports(self, problem: bc.Problem) -> bool | str:
        return problem.sense == "max" or "it only maximises"

    def solve(self, problem: bc.Problem, search: bc.Search) -> None:
        if problem.graph.m > _MOST_EDGES:
            search.skip(f"the graph has more than {_MOST_EDGES:,} edges")
        if _begin(problem, search):
            from ._edge_search import search_edges

            search_edges(problem, search)


@bc.handles("signed")
@attrs.frozen
class Semidefinite:
    """Bounds `max` on a dense graph by a semidefinite program, and solves it if it is small."""

    least_degree: float = attrs.field(default=9, validator=attrs.validators.ge(0))

    def supports(self, problem: bc.Problem) -> bool | str:
        return problem.sense == "max" or "it only maximises"

    def solve(self, problem: bc.Problem, search: bc.Search) -> None:
        graph = problem.graph
        if graph.n > _MOST_VERTICES:
            search.skip(f"the graph has more than {_MOST_VERTICES:,} vertices")
        if 2 * graph.m < self.least_degree * graph.n:
            search.skip(f"the mean degree is under {self.least_degree:g}")
        if _begin(problem, search):
            from ._vector_search import search_vectors

            search_vectors(problem, search)


def _begin(problem: bc.Problem, search: bc.Search) -> bool:
    """Whether to search on. There is then a cut to beat, which the empty cut never does."""
    start_from_cheapest_cut(problem, search)
    return search.best is not None and not search.stopped
