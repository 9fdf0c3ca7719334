"""The state that the steps share: the best cut, the best bound and the clock."""

from __future__ import annotations

import operator
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, NoReturn

import attrs
import numpy as np

from . import _kernels
from ._errors import StepError
from ._problem import Problem
from ._types import Mask, Side, Status, read_only

if TYPE_CHECKING:
    from ._run import Run, Turn


@attrs.frozen(eq=False)
class Cut:
    """A side, as one boolean for each vertex, with the weight and cost of its boundary."""

    weight: int
    cost: int
    side: Mask


@attrs.frozen(eq=False)
class Outcome:
    """How a child search ended. `bound` is None only if the subproblem is infeasible."""

    status: Status
    cut: Cut | None
    bound: int | None


class Skipped(BaseException):
    """Not an Exception, so that a step's own error handling lets it pass."""


class Search:
    """What a step may read and report. Every cut is recomputed here, and only here kept."""

    _turn: Turn  # The step that is running.
    _bound: int
    _infeasible: bool
    _closed: bool

    def __init__(
        self,
        problem: Problem,
        run: Run,
        parent: Search | None = None,
        cutoff: int | None = None,
        on_cut: Callable[[Cut], object] | None = None,
        on_bound: Callable[[int], object] | None = None,
    ) -> None:
        """Private: the core makes searches."""
        self._problem = problem
        self._run = run
        self._poll_seconds = run.poll_seconds
        self._parent = parent
        # Every cut beats a negative weight.
        self._cutoff = None if problem.sense == "max" and cutoff and cutoff < 0 else cutoff
        self._on_cut = on_cut
        self._on_bound = on_bound
        # Times this sign, a smaller weight is better and a larger bound is tighter.
        self._sign = 1 if problem.sense == "min" else -1
        self._gap = run.gap if parent is None else 0.0
        self._best: Cut | None = None
        self._forget_proofs()

    @property
    def best(self) -> Cut | None:
        """The best cut so far. With terminals, its side is the source's."""
        return self._best

    @property
    def cutoff(self) -> int | None:
        """The weight that a cut must beat to be of use: the best cut's, or the caller's."""
        return self._cutoff

    @property
    def bound(self) -> int:
        """The proved limit on the optimum: from below for `min`, from above for `max`."""
        return self._bound

    @property
    def seed(self) -> int:
        return self._run.seed

    @property
    def threads(self) -> int:
        return self._run.threads

    @property
    def time_left(self) -> float:
        """Seconds until this step must stop; infinite without a limit."""
        return max(0.0, self._turn.deadline - self._run.clock())

    @property
    def stopped(self) -> bool:
        """Whether the step should return: time is up, the user interrupted, or all is proved."""
        return self._over() or self._run.clock() >= self._turn.deadline

    def offer(self, side: Side) -> bool:
        """Proposes vertex numbers, or a boolean mask, as one side. True if it is the new best."""
        if (cut := self._admissible(side)) is None:
            return False
        with self._run.lock:
            best, weight = self._best, cut.weight
            if best and (self._sign * weight, cut.cost) >= (self._sign * best.weight, best.cost):
                return False
            self._best = cut
            if self._cutoff is None or self._sign * weight < self._sign * self._cutoff:
                self._cutoff = weight
            if self._on_cut:
                self._on_cut(cut)
            self._settle()
        return True

    def prove(self, bound: int) -> None:
        """Reports that no affordable cut is lighter (`min`) or heavier (`max`) than the bound."""
        bound = operator.index(bound)
        with self._run.lock:
            if self._sign * bound > self._sign * self._bound and not self._infeasible:
                self._bound, self._prover = bound, f"step {self._turn.step.name!r}"
                self._settle()
                if self._on_bound:
                    self._on_bound(bound)

    def prove_infeasible(self) -> None:
        """Reports that no cut is affordable."""
        with self._run.lock:
            self._infeasible, self._prover = True, f"step {self._turn.step.name!r}"
            self._settle()

    def prove_exhausted(self) -> None:
        """Reports that no affordable cut beats `cutoff`; without a cutoff, that there is none."""
        if self._cutoff is None:
            self.prove_infeasible()
        else:
            self.prove(self._cutoff)

    def count(self, name: str, amount: float = 1) -> None:
        """Adds to one of the step's counters."""
        amount = amount.item() if isinstance(amount, np.generic) else amount
        with self._run.lock:
            counters = self._turn.record.counters
            counters[name] = counters.get(name, 0) + amount

    def report(self, name: str, value: float, *, weight: int = 0, cost: int = 0) -> None:
        """Sets a counter in the user's units, given their powers: a price has weight=1, cost=-1."""
        weight_decimals, cost_decimals = self._run.decimals
        scale = 10 ** -(weight * weight_decimals + cost * cost_decimals)
        with self._run.lock:
            self._turn.record.counters[name] = float(value * scale)

    def skip(self, reason: str) -> NoReturn:
        """Ends the step and hands over to the next. Cuts and bounds so far are kept."""
        raise Skipped(reason)

    def run(
        self,
        subproblem: Problem,
        steps: Sequence[Any] | None = None,
        lift: Callable[[Mask], Side | None] | None = None,
        *,
        cutoff: int | None = None,
        on_bound: Callable[[int], object] | None = None,
    ) -> Outcome:
        """Runs `steps`, written as in a pipeline, or else the remaining ones, on a subproblem.

        Each better side is passed through `lift` and offered here at once. Bounds are not, but
        each goes to `on_bound`. The child ends when it proves that nothing beats `cutoff`.
        """

        def offer_lifted(cut: Cut) -> None:
            if lift and (lifted := lift(cut.side)) is not None:
                self.offer(lifted)

        return self._run.descend(self, subproblem, steps, cutoff, lift and offer_lifted, on_bound)

    def delegate(self, steps: Sequence[Any]) -> None:
        """Runs `steps`, written as in a pipeline, on this search, sharing cuts and proofs."""
        self._run.delegate(self, steps, None)

    def refine(self, side: Side, steps: Sequence[Any]) -> None:
        """Like `delegate`, but refiners start from this side, which need not be affordable."""
        self._run.delegate(self, steps, self._oriented(as_mask(side, self._problem.graph.n)))

    def frontier(
        self, subproblem: Problem, steps: Sequence[Any] | None = None
    ) -> tuple[list[Cut], bool]:
        """A subproblem's non-dominated affordable cuts by rising cost, and whether that is all.

        As in `run`, they come from `steps`, or else from the remaining ones.
        """
        return self._run.sweep(self, subproblem, steps)

    def _admissible(self, side: Side) -> Cut | None:
        problem = self._problem
        mask = as_mask(side, problem.graph.n)
        weight, cost, size = _kernels.measure(problem.graph, mask)
        if cost > problem.budget or not 0 < size < problem.graph.n or not self._allowed(mask):
            return None
        return Cut(weight, cost, self._oriented(mask))

    def _oriented(self, mask: Mask) -> Mask:
        """A copy that the step cannot change, with the source inside."""
        source = self._problem.source
        return read_only(~mask if source and not mask[source[0]] else mask.copy())

    def _allowed(self, mask: Mask) -> bool:
        problem = self._problem
        if problem.source and mask[problem.source[0]] == mask[problem.target[0]]:
            return False
        if not problem.min_side:
            return True
        weights = problem.vertex_weight
        return bool(min(weights[mask].sum(), weights[~mask].sum()) >= problem.min_side)

    def _over(self) -> bool:
        """Whether no step of this search should go on, whatever the time."""
        if self._closed:
            return True
        return self._parent._over() if self._parent else self._run.interrupted

    def _settle(self) -> None:
        best, cutoff, bound = self._best, self._cutoff, self._bound
        if best and (self._infeasible or self._sign * bound > self._sign * best.weight):
            claim = "that no cut is affordable" if self._infeasible else f"a bound of {bound}"
            raise StepError(
                f"{self._prover} claimed {claim}, but an affordable cut weighs {best.weight}"
            )
        self._closed = self._infeasible or (
            cutoff is not None and self._sign * (cutoff - bound) <= self._gap * max(cutoff, bound)
        )

    def _exhausted(self) -> bool:
        """Whether it is proved that nothing beats the cutoff, with no gap allowed."""
        cutoff = self._cutoff
        return self._infeasible or (cutoff is not None and self._sign * (cutoff - self._bound) <= 0)

    def _assume(self, bound: int) -> None:
        """Starts from a bound that the steps proved for a larger budget."""
        self._bound = bound
        self._settle()

    def _forget_proofs(self) -> None:
        self._bound = 0 if self._sign > 0 else int(self._problem.graph.weight.sum())
        self._infeasible = False
        self._prover = "an earlier step"
        self._settle()

    def _outcome(self) -> Outcome:
        if self._infeasible:
            return Outcome("infeasible", None, None)
        if self._best is None:
            return Outcome("unknown", None, self._bound)
        status: Status = "optimal" if self._best.weight == self._bound else "feasible"
        return Outcome(status, self._best, self._bound)


def as_mask(side: Side, n: int) -> Mask:
    array = side if isinstance(side, np.ndarray) else np.array(list(side))
    if array.dtype == np.bool_:
        if array.shape != (n,):
            raise ValueError(f"a mask needs one entry for each of the {n} vertices")
        return np.ascontiguousarray(array)
    mask = np.zeros(n, bool)
    if array.size:
        if array.dtype.kind not in "iu" or array.min() < 0 or array.max() >= n:
            raise ValueError(f"a side holds vertex numbers from 0 to {n - 1}")
        mask[array] = True
    return mask
