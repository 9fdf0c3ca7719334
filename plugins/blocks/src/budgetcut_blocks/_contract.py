"""The preprocessor `contract`."""

import math

import attrs

import budgetcut as bc

from . import _kernels
from ._contracted import prove_lower, solve_contracted


@bc.handles("min_side")
@attrs.frozen
class Contract:
    """Merges vertices that a best affordable cut need not part."""

    def preprocess(self, problem: bc.Problem, search: bc.Search) -> None:
        count, labels = _kernels.contract_safely(problem, search)
        if count == problem.graph.n:
            search.skip("no vertices can be merged")
        search.count("merged", problem.graph.n - max(count, 1))
        bound = solve_contracted(problem, search, labels) if count else math.inf
        if problem.sense == "min" or bound == math.inf:
            prove_lower(search, bound)
        else:
            search.prove(int(bound))
