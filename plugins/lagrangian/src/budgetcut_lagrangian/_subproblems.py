"""Ways to find a cut of least `a*weight + b*cost`, whatever the budget."""

from typing import Any, NamedTuple

import budgetcut as bc
from budgetcut.primitives import Mask, measure, minimum_cut

Blend = tuple[int, int]

_LARGEST_TOTAL = 2**62


class Relaxed(NamedTuple):
    """What one subproblem gave."""

    cut: bc.Cut | None = None
    floor: int = 0  # Proved: no cut has a smaller blend.
    passed: Mask | None = None  # The lightest affordable side that was met on the way.


def by_minimum_cut(problem: bc.Problem, search: bc.Search, blend: Blend) -> Relaxed:
    return _solved(minimum_cut(problem, search, blend), blend)


def by_stoer_wagner(problem: bc.Problem, search: bc.Search, blend: Blend) -> Relaxed:
    if problem.terminals:
        # Stoer-Wagner cannot choose which vertices it parts, so this takes a maximum flow.
        return by_minimum_cut(problem, search, blend)
    from . import _kernels

    side, passed = _kernels.stoer_wagner(bc.Problem(problem.graph, problem.budget), search, *blend)
    return _solved(None if side is None else measure(problem.graph, side), blend, passed)


def by_solver(solver: Any, problem: bc.Problem, search: bc.Search, blend: Blend) -> Relaxed:
    """The solver may be a heuristic or run out of time, so its bound is the floor, not its cut."""
    graph, (a, b) = problem.graph, blend
    if max(a, b, a * int(graph.weight.sum()) + b * int(graph.cost.sum())) > _LARGEST_TOTAL:
        search.skip("the subproblem's weights would add up to more than 2^62")
    weight = a * graph.weight + b * graph.cost
    blended = bc.Graph.from_arrays(graph.n, graph.u, graph.v, weight, graph.cost)
    met: list[bc.Cut] = []
    outcome = search.run(
        bc.Problem(blended, source=problem.source, target=problem.target),
        [solver],
        lift=lambda side: met.append(measure(graph, side)),
    )
    affordable = (cut for cut in met if cut.cost <= problem.budget)
    passed = min(affordable, key=lambda cut: cut.weight, default=None)
    return Relaxed(met[-1] if met else None, outcome.bound or 0, passed.side if passed else None)


def _solved(cut: bc.Cut | None, blend: Blend, passed: Mask | None = None) -> Relaxed:
    return Relaxed(cut, blend[0] * cut.weight + blend[1] * cut.cost if cut else 0, passed)
