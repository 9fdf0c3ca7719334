"""What a step that seeks a cut may read, report and ask of other steps."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, NoReturn, Protocol

import attrs

from .._base.types import Mask, Side
from .._model.cut import Cut, as_mask
from .._model.plain import PlainProblem
from .._model.problem import Problem
from .._model.scaling import plain_form
from .base_search import BaseSearch
from .incumbent import CutIncumbent, Outcome
from .schedule import Schedule, StepCall
from .staircase import Staircase
from .state import RunState


class Skipped(BaseException):
    """Not an Exception, so that a step's own error handling lets it pass."""


class Executor(Protocol):
    state: RunState
    decimals: tuple[float, float]

    def execute(self, incumbent: CutIncumbent, schedule: Schedule) -> None: ...
    def sweep(self, staircase: Staircase, schedule: Schedule) -> None: ...


class _Plain(NamedTuple):
    """A subproblem's plain form, with the way back for cuts and the way there for sides."""

    problem: PlainProblem
    unscaled: Callable[[Cut], Cut]
    lowered: Callable[[Mask], Mask | None]


class Search(BaseSearch[Cut]):
    """A step's handle on the best cut, the best bound and the limits, for one call."""

    _incumbent: CutIncumbent

    def __init__(self, executor: Executor, incumbent: CutIncumbent, call: StepCall) -> None:
        super().__init__(executor.state, incumbent, call)
        self._executor = executor

    @property
    def best(self) -> Cut | None:
        """The best cut so far. With terminals, its side is the source's."""
        return self._incumbent.best

    @property
    def cutoff(self) -> int | None:
        """The weight that a cut must beat to be of use: the best cut's, or the caller's."""
        return self._incumbent.cutoff

    @property
    def cost_to_beat(self) -> int | None:
        """None unless the cheapest optimum is wanted. Then the best cut's cost, or 0 if none."""
        incumbent = self._incumbent
        return (incumbent.best.cost if incumbent.best else 0) if incumbent.breaks_ties else None

    def offer(self, side: Side) -> bool:
        """Proposes vertex numbers, or a boolean mask, as one side. True if it is the new best."""
        with self._lock:
            return self._incumbent.offer(side)

    def prove_infeasible(self) -> None:
        """Reports that no cut is affordable."""
        self._prove(None)

    def prove_cheapest(self) -> None:
        """Reports that no cut which ties with the best one costs less. It spares a second solve."""
        self._incumbent.is_cheapest = True

    def report(self, name: str, value: float, *, weight: int = 0, cost: int = 0) -> None:
        """Sets a counter in the user's units, given their powers: a price has weight=1, cost=-1."""
        weight_decimals, cost_decimals = self._executor.decimals
        scale = 10 ** -(weight * weight_decimals + cost * cost_decimals)
        self._call.record.counters[name] = float(value * scale)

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
        start: Mask | None = None,
    ) -> Outcome:
        """Runs `steps`, written as in a pipeline, or else the remaining ones, on a subproblem.

        Each better side is passed through `lift` and offered here at once. Bounds are not, but
        each goes to `on_bound`. The child ends when it proves that nothing beats `cutoff`. It
        begins from the subproblem's side `start`, if that is allowed.
        """
        if (plain := self._plain(subproblem)) is None:
            return Outcome("infeasible", None, None)
        problem, unscaled, lowered = plain

        def offer_lifted(cut: Cut) -> None:
            if lift and (lifted := lift(unscaled(cut).side)) is not None:
                self.offer(lifted)

        child = CutIncumbent(problem, self._incumbent, cutoff, 0, offer_lifted, on_bound)
        if start is not None and (side := lowered(start)) is not None:
            child.offer(side)
        self._hand_over(steps, lambda schedule: self._executor.execute(child, schedule))
        outcome = child.outcome()
        return Outcome(outcome.status, outcome.cut and unscaled(outcome.cut), outcome.bound)

    def delegate(self, steps: Sequence[Any]) -> None:
        """Runs `steps`, written as in a pipeline, on this search, sharing cuts and proofs."""
        self._executor.execute(self._incumbent, self._nested(steps, self._call.schedule.provers))

    def refine(self, side: Side, steps: Sequence[Any]) -> None:
        """Like `delegate`, but refiners start from this side, which need not be affordable."""
        start = self._incumbent.oriented(as_mask(side, self._incumbent.problem.graph.n))
        schedule = self._nested(steps, self._call.schedule.provers, start)
        self._executor.execute(self._incumbent, schedule)

    def frontier(
        self, subproblem: Problem, steps: Sequence[Any] | None = None
    ) -> tuple[list[Cut], bool]:
        """A subproblem's non-dominated affordable cuts by rising cost, and whether that is all.

        As in `run`, they come from `steps`, or else from the remaining ones.
        """
        if (plain := self._plain(subproblem)) is None:
            return [], True
        staircase = Staircase(plain.problem, self._incumbent)
        self._hand_over(steps, lambda schedule: self._executor.sweep(staircase, schedule))
        return list(map(plain.unscaled, staircase.cuts)), staircase.complete

    def _plain(self, subproblem: Problem) -> _Plain | None:
        if subproblem is self._incumbent.problem:
            return _Plain(self._incumbent.problem, lambda cut: cut, lambda side: side)
        if (scaling := plain_form(subproblem)) is None:
            return None
        return _Plain(scaling.checked().problem, scaling.lift, scaling.lowered)

    def _nested(
        self, steps: Sequence[Any], provers: dict[str, None], side: Mask | None = None
    ) -> Schedule:
        call, named = self._call, self._state.library.steps(steps)
        limits = call.deadline, call.work_limits
        return Schedule(named, lambda _: call.record, *limits, True, side, provers)

    def _hand_over(self, steps: Sequence[Any] | None, work: Callable[[Schedule], None]) -> None:
        """Lets `work` use the named steps, or else those after this one."""
        if steps is not None:
            return work(self._nested(steps, self._call.helpers))
        call, schedule, started = self._call, self._call.schedule, self._state.clock()
        call.ran_later_steps = True
        try:
            work(attrs.evolve(schedule, first=call.index + 1, side=None, provers=call.helpers))
        finally:
            # The later steps' time is their own, and does not count against this step's limit.
            seconds = self._state.clock() - started
            call.started += seconds
            call.deadline = min(call.deadline + seconds, schedule.deadline)
