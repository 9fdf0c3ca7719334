"""Runs steps in order on one clock, and keeps a record of each."""

from __future__ import annotations

import threading
from collections.abc import Callable, Sequence
from time import perf_counter
from typing import TYPE_CHECKING, Any

import attrs

from ._errors import StepError
from ._problem import Problem
from ._scaling import Plain, plain_form
from ._search import Cut, Outcome, Search, Skipped
from ._step import Step
from ._sweep import Sweep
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
class Course:
    """Steps to run in order."""

    plan: Sequence[tuple[Step, Record]]
    deadline: float
    guests: bool = False  # Called by another step, whose record they share.
    side: Mask | None = None  # For refiners, in place of the best cut's.


@attrs.define
class Turn:
    """One step of a course, at work on one search."""

    step: Step
    record: Record
    deadline: float
    course: Course
    index: int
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
        self.started = clock()
        self.deadline = self.started + settings.time_limit
        self.gap, self.seed, self.threads = settings.gap, settings.seed, settings.threads
        self.registry = registry
        self.plan = [(step, Record(step.name)) for step in steps]
        self.course = Course(self.plan, self.deadline)
        self.interrupted = False
        self.lock = threading.RLock()
        self.decimals = (0, 0)  # By how many places weights and costs were scaled.
        self.on_step: Callable[[str], object] | None = None
        self.watched: Search | None = None  # The search whose cut and bound the records show.
        self._checked: Problem | None = None

    @property
    def seconds(self) -> float:
        return self.clock() - self.started

    @property
    def stopped(self) -> bool:
        return self.interrupted or self.clock() >= self.deadline

    def check(self, problem: Problem) -> None:
        for step, record in self.plan:
            if step.applies(problem):
                step.check(problem)
            else:
                record.outcome, record.note = "skipped", "its 'when' does not hold"
        self._checked = problem

    def takes(self, problem: Problem) -> bool:
        """Whether any step would try the problem, and none would object."""
        steps = [step for step, _ in self.plan if step.applies(problem)]
        return bool(steps) and not any(step.objection(problem) for step in steps)

    def execute(self, search: Search, course: Course | None = None) -> None:
        course = course or self.course
        for index, (step, _) in enumerate(course.plan):
            if not step.applies(search._problem):
                continue
            turn = self.turn(search, course, index)
            if turn is None or (self.take_turn(search, turn, step.perform) and turn.handed_over):
                return

    def turn(self, search: Search, course: Course, index: int) -> Turn | None:
        """None if it is too late for any step."""
        step, record = course.plan[index]
        now = self.clock()
        if now >= course.deadline or search._over():
            return None
        allowance = step.time_limit if course.guests else step.time_limit - record.seconds
        return Turn(step, record, min(course.deadline, now + allowance), course, index)

    def take_turn(
        self, search: Search, turn: Turn, action: Callable[[Problem, Search], object]
    ) -> bool:
        """False if the step stepped aside."""
        step, problem, record, guest = turn.step, search._problem, turn.record, turn.course.guests
        search._turn = turn
        if self.on_step and not guest:
            self.on_step(step.name)
        started = self.clock()
        outcome, note = "failed", None
        try:
            if (guest or problem is not self._checked) and (objection := step.objection(problem)):
                search.skip(objection)
            action(problem, search)
            outcome = "stopped" if self.clock() >= turn.deadline else "finished"
        except Skipped as skipped:
            outcome, note = "skipped", str(skipped)
        except KeyboardInterrupt:
            outcome, self.interrupted = "interrupted", True
        except StepError:
            raise
        except (Exception, SystemExit) as error:
            raise step.failure(error) from error
        finally:
            if not guest:
                record.seconds += self.clock() - started - turn.lent_seconds
                self._note(record, search, outcome, note)
        return outcome != "skipped"

    def delegate(self, search: Search, steps: Sequence[Any], side: Mask | None) -> None:
        """Carries out `Search.delegate` and `Search.refine`."""
        turn = search._turn
        try:
            self.execute(search, self._guests(turn, steps, side))
        finally:
            search._turn = turn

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
        if (plain := _plain(subproblem, parent)) is None:
            return Outcome("infeasible", None, None)
        relay = on_cut and (lambda cut: on_cut(_lifted(cut, plain)))
        child = Search(plain.problem, self, parent, cutoff, relay, on_bound)
        self._lend(parent._turn, steps, lambda course: self.execute(child, course))
        outcome = child._outcome()
        return Outcome(outcome.status, outcome.cut and _lifted(outcome.cut, plain), outcome.bound)

    def sweep(
        self, parent: Search, subproblem: Problem, steps: Sequence[Any] | None
    ) -> tuple[list[Cut], bool]:
        """Carries out `Search.frontier`."""
        if (plain := _plain(subproblem, parent)) is None:
            return [], True
        sweep = Sweep(plain.problem, self, parent)
        self._lend(parent._turn, steps, sweep.execute)
        return [_lifted(cut, plain) for cut in sweep.cuts], sweep.complete

    def _guests(self, turn: Turn, steps: Sequence[Any], side: Mask | None = None) -> Course:
        plan = [(step, turn.record) for step in self.registry._steps(steps)]
        return Course(plan, turn.deadline, True, side)

    def _lend(
        self, turn: Turn, steps: Sequence[Any] | None, work: Callable[[Course], None]
    ) -> None:
        """Lets `work` use the named steps, or else those after this turn's."""
        if steps is not None:
            return work(self._guests(turn, steps))
        course, started = turn.course, self.clock()
        turn.handed_over = True
        try:
            work(Course(course.plan[turn.index + 1 :], course.deadline, course.guests))
        finally:
            # The later steps' time is their own, and does not count against this step's limit.
            seconds = self.clock() - started
            turn.lent_seconds += seconds
            turn.deadline = min(turn.deadline + seconds, course.deadline)

    def _note(self, record: Record, search: Search, outcome: str, note: str | None) -> None:
        if outcome != "failed" and search._closed:
            outcome, note = "solved", None
        elif self.interrupted:
            outcome = "interrupted"
        # Stepping aside on one subproblem does not hide the work done on another.
        if outcome != "skipped" or record.outcome == "unused":
            record.outcome, record.note = outcome, note
        if watched := self.watched:
            record.best = watched.best
            record.bound = None if watched._infeasible else watched.bound


def _plain(subproblem: Problem, parent: Search) -> Plain | None:
    return Plain(subproblem, None) if subproblem is parent._problem else plain_form(subproblem)


def _lifted(cut: Cut, plain: Plain) -> Cut:
    return cut if plain.labels is None else Cut(cut.weight, cut.cost, plain.lift(cut.side))
