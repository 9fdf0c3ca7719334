"""The best solution and the best bound for one problem. They know no step and no clock."""

from __future__ import annotations

import copy
from collections.abc import Callable
from typing import Any, Generic, Self, TypeVar

import attrs

from .. import _kernels
from .._base.errors import StepError
from .._base.types import Mask, Side, Status, read_only
from .._model.constraints import first_side
from .._model.cut import Cut, as_mask
from .._model.plain import PlainProblem

Solution = TypeVar("Solution")


@attrs.frozen(eq=False)
class Outcome:
    """How a child search ended. `bound` is None only if the subproblem is infeasible."""

    status: Status
    cut: Cut | None
    bound: int | None


@attrs.define(eq=False, getstate_setstate=False)  # So that a copy has all a subclass adds.
class Incumbent(Generic[Solution]):
    """A subclass for another kind of solution defines `adopt_best`, and may `loosest_bound`."""

    problem: PlainProblem
    parent: Incumbent[Any] | None = None  # Once that is settled, so is this.
    cutoff: int | None = None
    gap: float = 0
    on_best: Callable[[Solution], object] | None = None
    on_bound: Callable[[int], object] | None = None
    best: Solution | None = None
    bound: int = 0
    infeasible: bool = False
    closed: bool = False
    abandoned: bool = False
    sign: int = 1  # Times this, a smaller weight is better and a larger bound is tighter.
    provers: tuple[str, ...] = ()  # The step that gave the bound, and those that served it.
    _rank: tuple[int, int] = (0, 0)

    def __attrs_post_init__(self) -> None:
        self.sign = 1 if self.problem.sense == "min" else -1
        if self.sign < 0 and self.cutoff and self.cutoff < 0 and not self.problem.graph.is_signed:
            self.cutoff = None  # Every cut beats a negative weight.
        self.forget_proofs()

    @property
    def settled(self) -> bool:
        """Whether no step should go on."""
        return self.closed or self.abandoned or (self.parent is not None and self.parent.settled)

    @property
    def exhausted(self) -> bool:
        """Whether it is proved that nothing beats the cutoff, with no gap allowed."""
        cutoff = self.cutoff
        return self.infeasible or (cutoff is not None and self.sign * (cutoff - self.bound) <= 0)

    def would_keep(self, weight: int, cost: int = 0) -> bool:
        """Of two solutions that weigh the same, the cheaper is better."""
        return self.best is None or (self.sign * weight, cost) < self._rank

    def keep(self, solution: Solution, weight: int, cost: int = 0) -> bool:
        """True if the solution is the new best."""
        if not self.would_keep(weight, cost):
            return False
        self.best, self._rank = solution, (self.sign * weight, cost)
        if self.cutoff is None or self.sign * weight < self.sign * self.cutoff:
            self.cutoff = weight
        if self.on_best:
            self.on_best(solution)
        self._settle()
        return True

    def prove(self, bound: int | None, *provers: str) -> None:
        """A bound of None says that there is no solution."""
        if bound is None:
            self.infeasible, self.provers = True, provers
            self._settle()
        elif self.sign * bound > self.sign * self.bound and not self.infeasible:
            self.bound, self.provers = bound, provers
            self._settle()
            if self.on_bound:
                self.on_bound(bound)

    def fork(self) -> Self:
        """A copy for another thread. Nothing passes between the two until `merge`."""
        twin = copy.copy(self)
        twin.parent, twin.on_best, twin.on_bound = self, None, None
        return twin

    def merge(self, fork: Self) -> None:
        if fork.best is not self.best:
            self.adopt_best(fork)
        self.prove(None if fork.infeasible else fork.bound, *fork.provers)

    def adopt_best(self, fork: Self) -> None:
        raise NotImplementedError

    def forget_proofs(self) -> None:
        self.bound = self.loosest_bound()
        self.infeasible, self.provers = False, ()
        self._settle()

    def loosest_bound(self) -> int:
        graph = self.problem.graph
        if graph.is_signed:
            return int(graph.weight[self.sign * graph.weight < 0].sum())
        return 0 if self.sign > 0 else graph.totals[0]

    def _settle(self) -> None:
        cutoff, bound = self.cutoff, self.bound
        if self.best is not None and (self.infeasible or self.sign * bound > self._rank[0]):
            claim = "that no cut is affordable" if self.infeasible else f"a bound of {bound}"
            raise StepError(
                f"step {self.provers[0]!r} claimed {claim},"
                f" but {self.sign * self._rank[0]} is reached within the budget"
            )
        self.closed = self.infeasible or (
            cutoff is not None
            and self.sign * (cutoff - bound) <= self.gap * max(abs(cutoff), abs(bound))
        )


@attrs.define(eq=False)
class CutIncumbent(Incumbent[Cut]):
    """Every cut is recomputed here, and only here kept."""

    stricter: CutIncumbent | None = None  # That of the problem which this one relaxes.
    breaks_ties: bool = False  # Whether the cheapest of the best cuts is wanted,
    is_cheapest: bool = False  # and whether a step has proved that `best` is that one.

    def offer(self, side: Side) -> bool:
        if (cut := self.affordable(side)) is None:
            return False
        # Rules may be slow, so they judge only what would be kept.
        if not (self.stricter or self.would_keep(cut.weight, cut.cost)) or not self.allows(cut):
            return False
        if self.stricter:
            self.stricter.offer(cut.side)
        return self.keep(cut, cut.weight, cut.cost)

    def affordable(self, side: Side) -> Cut | None:
        """The cut, if it keeps the budget and the terminals."""
        problem, graph = self.problem, self.problem.graph
        mask = as_mask(side, graph.n)
        weight, cost, size = _kernels.measure(graph, mask)
        if cost > problem.budget or not 0 < size < graph.n:
            return None
        if problem.directed:
            if not mask[list(problem.source)].all() or mask[list(problem.target)].any():
                return None
        elif problem.source and mask[problem.source[0]] == mask[problem.target[0]]:
            return None
        return Cut(weight, cost, self.oriented(mask))

    def allows(self, cut: Cut) -> bool:
        constraints = self.problem.constraints
        return not constraints or first_side(constraints, self.problem.graph, cut.side) is not None

    def oriented(self, mask: Mask) -> Mask:
        """A copy that the step cannot change, with the source inside."""
        source = () if self.problem.directed else self.problem.source
        return read_only(~mask if source and not mask[source[0]] else mask.copy())

    def relaxed(self, problem: PlainProblem) -> CutIncumbent:
        """A child for a relaxation. Its cuts and proofs pass up, but its optimum is its own."""
        child = CutIncumbent(problem, self, self.cutoff)
        if self.best:
            child.keep(self.best, self.best.weight, self.best.cost)
        child.stricter = self
        return child

    def fork(self) -> Self:
        twin = super().fork()
        twin.stricter = None
        return twin

    def adopt_best(self, fork: Self) -> None:
        if fork.best is not None:
            self.offer(fork.best.side)

    def prove(self, bound: int | None, *provers: str) -> None:
        super().prove(bound, *provers)
        if self.stricter:
            self.stricter.prove(bound, *provers)

    def outcome(self) -> Outcome:
        if self.infeasible:
            return Outcome("infeasible", None, None)
        if self.best is None:
            return Outcome("unknown", None, self.bound)
        return Outcome(
            "optimal" if self.best.weight == self.bound else "feasible", self.best, self.bound
        )
