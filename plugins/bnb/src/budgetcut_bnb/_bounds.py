"""The two simple bounds: one for each sense."""

import attrs

import budgetcut as bc
from budgetcut.primitives import minimum_cut


@attrs.frozen
class MinimumCutBound:
    """Bounds min by the lightest cut, whatever it costs."""

    def supports(self, problem: bc.Problem) -> bool | str:
        return problem.sense == "min" or "it bounds min only"

    def bound(self, problem: bc.Problem, search: bc.Search) -> int:
        cut = minimum_cut(problem, search)
        return cut.weight if cut else 0


@attrs.frozen
class RatioBound:
    """Bounds max by spending the budget on the edges with the most weight for their cost."""

    def supports(self, problem: bc.Problem) -> bool | str:
        return problem.sense == "max" or "it bounds max only, since a cut need not spend the budget"

    def bound(self, problem: bc.Problem, search: bc.Search) -> int:
        from . import _edges_kernels

        return _edges_kernels.ratio_bound(problem, search)
