"""Runs steps in order on one clock, and keeps a record of each."""

from __future__ import annotations

import threading
from collections.abc import Callable, Sequence
from time import perf_counter
from typing import TYPE_CHECKING, Any

import attrs

from ._errors import InputError, StepError
from ._problem import Problem
from ._scaling import Plain, plain_form
from ._search import Cut, Outcome, Search, Skipped
from ._step import Step
from ._types import Mask

if TYPE_CHECKING:
    from ._registry import Registry
    from ._settings import Settings


@attrs.define
class Record:
    """What a step did, summed over all the subproblems that it met."""

    name: str
    outcome: str = "unused"
    note: str | None = None
    seconds: float = 0.0
    counters: dict[str, float] = attrs.Factory(dict)
    best: Cut | None = None
    bound: int | None = None


@attrs.define
class Turn:
    """One step at work on one search."""

    step: Step
    record: Record
    deadline: float
    remaining: Sequence[tuple[Step, Record]]
    remaining_deadline: float
    guest: bool  # Called by another step, whose record it shares.
    side: Mask | None = None  # For a refiner, in place of the best cut's.
    handed_over: bool = False
    lent_seconds: float = 0.0


class Run:
    def __init__(
        self,
        registry: Registry,
        steps: Sequence[Step],
        settings: Settings,
        clock: Callable[[], float] = perf_counter,
        poll_seconds: float = 0.005,
    ) -> None:
        self.clock = clock
        self.poll_seconds = poll_seconds  # How often a kernel takes the GIL to read `stopped`.
        self.started = self.clock()
        self.deadline = self.started + settings.time_limit
        self.gap, self.seed, self.threads = settings.gap, settings.seed, settings.threads
        self.registry = registry
        self.plan = [(step, Record(step.name)) for step in steps]
        self.interrupted = False
        self.lock = threading.RLock()
        self.current_step = ""

    @property
    def stopped(self) -> bool:
        return self.interrupted or self.clock() >= self.deadline

    def check(self, problem: Problem) -> None:
        for step, _ in self.plan:
            step.check(problem)

    def execute(self, search: Search) -> None:
        self._execute(search, self.plan, self.deadline, guest=False)

    def descend(
        self,
        parent: Search,
        subproblem: Problem,
        steps: Sequence[Any] | None,
        cutoff: int | None,
        on_cut: Callable[[Cut], object] | None,
        on_bound: Callable[[int], object] | None,
    ) -> Outcome:
        """Carries out `Search.run`."""
        turn = parent._turn
        plain = Plain(subproblem, None) if subproblem is parent._problem else plain_form(subproblem)
        if plain is None:
            return Outcome("infeasible", None, None)

        def lifted(cut: Cut) -> Cut:
            return Cut(cut.weight, cut.cost, plain.lift(cut.side))

        relay = on_cut and (lambda cut: on_cut(lifted(cut)))
        child = Search(plain.problem, self, parent, cutoff, relay, on_bound)
        if steps is None:
            turn.handed_over = True
            started = self.clock()
            self._execute(child, turn.remaining, turn.remaining_deadline, turn.guest)
            # The later steps' time is their own, and does not count against this step's limit.
            seconds = self.clock() - started
            turn.lent_seconds += seconds
            turn.deadline = min(turn.deadline + seconds, turn.remaining_deadline)
        else:
            self._host(child, steps, turn)
        outcome = child._outcome()
        return attrs.evolve(outcome, cut=lifted(outcome.cut)) if outcome.cut else outcome

    def delegate(self, search: Search, steps: Sequence[Any], side: Mask | None) -> None:
        turn = search._turn
        try:
            self._host(search, steps, turn, side)
        finally:
            search._turn = turn

    def _host(self, search: Search, steps: Sequence[Any], turn: Turn, side: Mask | None = None) -> None:
        plan = [(step, turn.record) for step in self.registry._steps(steps)]
        self._execute(search, plan, turn.deadline, guest=True, side=side)

    def _execute(
        self, search: Search, plan: Sequence[tuple[Step, Record]], deadline: float, guest: bool, side: Mask | None = None
    ) -> None:
        for index, (step, record) in enumerate(plan):
            now = self.clock()
            if now >= deadline or search._over():
                return
            allowance = step.time_limit if guest else step.time_limit - record.seconds
            turn = Turn(
                step, record, min(deadline, now + allowance), plan[index + 1 :], deadline, guest, side
            )
            if self.take_turn(search, turn, step.perform) and turn.handed_over:
                return

    def take_turn(
        self, search: Search, turn: Turn, action: Callable[[Problem, Search], object]
    ) -> bool:
        """False if the step stepped aside."""
        step, problem, record = turn.step, search._problem, turn.record
        if not step.applies(problem):
            if not turn.guest and record.outcome == "unused":
                record.note = "its 'when' does not hold"
            return False
        search._turn = turn
        if not turn.guest:
            self.current_step = step.name
        started = self.clock()
        outcome, note = "failed", None
        try:
            if (search._parent or turn.guest) and (objection := step.objection(problem)):
                search.skip(objection)
            action(problem, search)
            outcome = "stopped" if self.clock() >= turn.deadline else "finished"
        except Skipped as skipped:
            outcome, note = "skipped", str(skipped)
        except KeyboardInterrupt:
            self.interrupted = True
        except (StepError, InputError):
            raise
        except (Exception, SystemExit) as error:
            raise step.failure(error) from error
        finally:
            if not turn.guest:
                record.seconds += self.clock() - started - turn.lent_seconds
                self._note(record, search, outcome, note)
        return outcome != "skipped"

    def _note(self, record: Record, search: Search, outcome: str, note: str | None) -> None:
        if outcome != "failed" and search._closed:
            outcome, note = "solved", None
        elif self.interrupted:
            outcome = "interrupted"
        # Stepping aside on one subproblem does not hide the work done on another.
        if outcome != "skipped" or record.outcome == "unused":
            record.outcome, record.note = outcome, note
        while search._parent:
            search = search._parent
        record.best = search.best
        record.bound = None if search._infeasible else search.bound
