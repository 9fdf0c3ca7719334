"""The step `connected-sets`: the global minimum, by contraction and enumeration."""

import attrs

import budgetcut as bc

from . import _sets_kernels

# How often a listing may touch each arc before the search tries another way.
_PATIENCE = 32


@attrs.frozen
class ConnectedSets:
    """Solves `min` without terminals exactly, by contracting and listing near-minimum cuts."""

    def supports(self, problem: bc.Problem) -> bool | str:
        return (problem.sense == "min" and not problem.terminals) or "it needs min and no terminals"

    def solve(self, problem: bc.Problem, search: bc.Search) -> None:
        if problem.min_side:
            search.skip("with a least size for each side, the best side need not be connected")
        _sets_kernels.lightest_cut(problem, search, _PATIENCE)
