"""A bound on `min` with two large sides."""

import attrs

import budgetcut as bc
from budgetcut.primitives import components

from . import _kernels


@bc.handles("rules")
@attrs.frozen
class ConcurrentFlow:
    """Bounds min under `min_side` by a flow between all pairs of vertices; for wide graphs."""

    def supports(self, problem: bc.PlainProblem) -> bool | str:
        return (problem.sense == "min" and problem.min_side > 0) or "it needs min and min_side"

    def solve(self, problem: bc.PlainProblem, search: bc.Search) -> None:
        if 2 * problem.min_side > problem.vertex_weight.sum():
            return search.prove_infeasible()
        if "flow" not in search.saved:
            if components(problem.graph)[0] > 1:
                search.skip("the graph is in pieces")
            search.saved["flow"] = _kernels.ConcurrentFlow(problem, search.seed)
        search.saved["flow"].run(search)
