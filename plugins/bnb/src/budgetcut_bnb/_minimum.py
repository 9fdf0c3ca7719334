"""`min` without terminals: contraction and enumeration, and the simplest bound."""

import attrs

import budgetcut as bc
from budgetcut.primitives import minimum_cut

from . import _kernels

# How often a listing may touch each arc before the search tries another way.
_PATIENCE = 32


@bc.handles("rules")
@attrs.frozen
class ConnectedSets:
    """Solves min without terminals under any rules, by listing the lightest cuts."""

    def supports(self, problem: bc.Problem) -> bool | str:
        return (problem.sense == "min" and not problem.terminals) or "it needs min and no terminals"

    def solve(self, problem: bc.PlainProblem, search: bc.Search) -> None:
        if problem.features and not problem.connected and _needs_two_large_sides(problem):
            _bound_without_the_rules(problem, search)
            search.skip("sums on both sides rule out too many of the lightest cuts")
        if not _kernels.lightest_cut(problem, search, _PATIENCE):
            search.skip("it reached its limit on memory")


@bc.handles()
@attrs.frozen
class MinimumCutBound:
    """Bounds min by the lightest cut, whatever it costs."""

    def supports(self, problem: bc.Problem) -> bool | str:
        return problem.sense == "min" or "it bounds min only"

    def bound(self, problem: bc.Problem, search: bc.Search) -> int:
        cut = minimum_cut(problem, search)
        return cut.weight if cut else 0


def _needs_two_large_sides(problem: bc.PlainProblem) -> bool:
    """The lightest cuts have a tiny side, so the first side's sums are near 0 or their totals."""
    rows = [row for row in problem.rows if row.edges is None]
    tiny_first = all(row.least <= 0 <= row.most for row in rows)
    tiny_second = all(row.least <= row.vertices.sum() <= row.most for row in rows)
    return bool(problem.min_side or problem.each_side) or not (tiny_first or tiny_second)


def _bound_without_the_rules(problem: bc.PlainProblem, search: bc.Search) -> None:
    outcome = search.run(problem.without(problem.features), ["connected-sets"], lambda side: side)
    if outcome.bound is None:
        search.prove_infeasible()
    else:
        search.prove(outcome.bound)
