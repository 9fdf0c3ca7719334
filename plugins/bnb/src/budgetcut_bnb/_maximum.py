"""`max` on a tight budget: packing pieces, and the simplest bound."""

import enum

import attrs

import budgetcut as bc

from . import _kernels

# In arcs touched, so that the step gives up at the same point on every machine.
_WORK = 100_000_000
_WORK_PER_EDGE = 500


class _Proof(enum.IntEnum):
    NONE, HEAVIEST, HEAVIEST_AND_CHEAPEST = range(3)


@bc.handles()
@attrs.frozen
class Pieces:
    """Solves `max` on a tight budget exactly, by packing the connected sets that it can afford."""

    effort: float = attrs.field(default=1.0, validator=attrs.validators.gt(0))

    def supports(self, problem: bc.Problem) -> bool | str:
        return problem.sense == "max" or "it only maximises"

    def solve(self, problem: bc.Problem, search: bc.Search) -> None:
        work = min(self.effort * _WORK + _WORK_PER_EDGE * problem.graph.m, search.work_left, 2**62)
        proof = _kernels.pack(problem, search, int(work), search.cost_to_beat)
        if proof == _Proof.HEAVIEST_AND_CHEAPEST:
            search.prove_cheapest()
        elif proof == _Proof.NONE and not search.stopped:
            search.skip("the budget affords too many pieces")


@bc.handles()
@attrs.frozen
class RatioBound:
    """Bounds max by spending the budget on the edges with the most weight for their cost."""

    def supports(self, problem: bc.Problem) -> bool | str:
        return problem.sense == "max" or "it bounds max only, since a cut need not spend the budget"

    def bound(self, problem: bc.Problem, search: bc.Search) -> int:
        return _kernels.ratio_bound(problem, search)
