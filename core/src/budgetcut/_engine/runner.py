"""Calls steps in order, for a best cut or for a frontier, and keeps a record of each."""

import functools
import math
import threading
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from .._base.errors import RuleInputError, StepError
from .._model.plain import PlainProblem
from .._plugins.declarations import method
from .._plugins.hooks import STEP_METHODS
from .incumbent import CutIncumbent
from .rounds import Carried, Member, Paused, turns
from .schedule import Record, Records, Schedule, StepCall, WorkLimit, work_left
from .search import Search, Skipped
from .shortlist import ListingIncumbent
from .staircase import Staircase
from .state import RunState
from .step import Step, candidates, check_steps, facts, others
from .threads import side_by_side, threads_free


class Runner:
    """Serves one problem of a run, and the subproblems that it leads to."""

    def __init__(
        self, state: RunState, steps: Sequence[Step], on_step: Callable[[str], object]
    ) -> None:
        self.state, self.steps, self.records = state, tuple(steps), Records(steps)
        self.schedule = Schedule(self.steps, self.records.of, state.deadline, provers=state.provers)
        # By how many places weights and costs were scaled.
        self.decimals: tuple[float, float] = 0, 0
        self.watched: CutIncumbent | None = None  # Whose cut and bound the records show.
        self._on_step, self._thread = on_step, threading.get_ident()
        self._checked: PlainProblem | None = None

    def own_schedule(self, work: float, grace: float = 0, but: tuple[Step, ...] = ()) -> Schedule:
        """For the core's own further questions. The user's steps could have side effects."""
        steps, unseen = others(self.state.library.default_steps(), but), Record("")
        limits = (WorkLimit(work),) if work < math.inf else ()
        return Schedule(steps, lambda _: unseen, self.state.deadline + grace, limits, nested=True)

    def check(self, problem: PlainProblem) -> None:
        holding = facts(problem)
        check_steps(self.steps, problem, holding)
        self._checked, self.records.holding = problem, holding

    def execute(self, incumbent: CutIncumbent, schedule: Schedule) -> None:
        problem, paused, members = incumbent.problem, Paused(), list[Member]()
        for index, step in self._due(incumbent, schedule):
            if members and step.group != members[0].step.group:
                self._take_turns(members, incumbent, schedule)
                members = []
            if self._too_late(incumbent, schedule):
                return
            work, carried = step.work_on(problem), paused.take(step)
            if step.group is not None:
                members.append(Member(index, step, work, carried))
                continue
            if carried.is_worth(work):
                call = StepCall(schedule, index, self.state.clock(), work, carried)
                if self.perform(call, incumbent, self._solve) and call.ran_later_steps:
                    return
                if not call.used_up_its_work:
                    continue
            paused.add(step, carried)
        if members:
            self._take_turns(members, incumbent, schedule)

    def sweep(self, staircase: Staircase, schedule: Schedule) -> None:
        """Steps with a `frontier` method get the whole problem, since reductions lose points."""

        def take(sides: Any, search: Search) -> None:
            if sides is None:
                raise Skipped("its frontier method returned no list")
            for cut in filter(whole.allows, filter(None, map(whole.affordable, sides))):
                staircase.add(cut)
            if not search.spend(0):
                staircase.proved_from = 0

        whole = staircase.incumbent(staircase.problem.budget)
        for _ in self._call_each("frontier", whole, schedule, take):
            if staircase.complete:
                return
            whole.forget_proofs()
        self._lower_the_budget(staircase, schedule)

    def list_best(self, incumbent: ListingIncumbent, schedule: Schedule) -> None:
        """Asks the steps that can list the best cuts, until one has listed them all."""
        for _ in self._call_each("list_best_cuts", incumbent, schedule, lambda *_: None):
            pass

    def perform(
        self, call: StepCall, incumbent: Any, action: Callable[[StepCall, Any], object]
    ) -> bool:
        """False if the step stepped aside."""
        state, nested = self.state, call.schedule.nested
        on_own_thread = threading.get_ident() == self._thread
        if on_own_thread and not nested:
            self._on_step(call.step.name)
        outcome, note = "failed", None
        if on_own_thread:
            state.steps_running += 1
        try:
            action(call, incumbent)
            outcome = "stopped" if self._at_limit(call) else "finished"
        except Skipped as skipped:
            outcome, note = "skipped", str(skipped)
        except KeyboardInterrupt:
            outcome = "interrupted"
            state.interrupt()
        except (StepError, RuleInputError):
            raise
        except (Exception, SystemExit) as error:
            raise call.step.failure(error) from error
        finally:
            if on_own_thread:
                state.steps_running -= 1
            if not nested:
                call.record.seconds += state.clock() - call.started
                self._note(call.record, incumbent.closed, outcome, note)
        return outcome != "skipped"

    def _call_each(
        self,
        name: str,
        incumbent: CutIncumbent,
        schedule: Schedule,
        take: Callable[[Any, Search], None],
    ) -> Iterator[None]:
        """Calls the optional method of each step that has it, and yields after each."""

        def action(call: StepCall, incumbent: CutIncumbent) -> None:
            if self._admit(call, incumbent) is not incumbent:
                raise Skipped("a relaxation has another list of cuts")
            search = Search(self, incumbent, call)
            take(getattr(call.step.plugin, name)(incumbent.problem, search), search)

        for index, step in self._due(incumbent, schedule):
            # A member of `rounds:` has no limit on its work of its own, and could starve the rest.
            if step.group is None and method(step.plugin, name):
                if not self._too_late(incumbent, schedule):
                    work = step.work_on(incumbent.problem)
                    call = StepCall(schedule, index, self.state.clock(), work, Carried())
                    self.perform(call, incumbent, action)
                yield

    def _due(self, incumbent: CutIncumbent, schedule: Schedule) -> Iterator[tuple[int, Step]]:
        """The steps whose conditions hold, with their indices, for as long as any is needed."""
        problem = incumbent.problem
        holding = facts(problem)
        for index in candidates(schedule.steps, holding):
            if incumbent.closed:
                return
            if index >= schedule.first and schedule.steps[index].applies(problem, holding):
                yield index, schedule.steps[index]

    def _take_turns(
        self, members: list[Member], incumbent: CutIncumbent, schedule: Schedule
    ) -> None:
        def take_turn(member: Member, own: CutIncumbent) -> None:
            call = StepCall(schedule, member.index, self.state.clock(), member.work, member.carried)
            bound, cutoff = own.bound, own.cutoff
            stays = self.perform(call, own, self._solve) and self.state.clock() < call.deadline
            member.bound = member.bound if own.bound == bound else own.sign * own.bound
            member.improved = own.cutoff != cutoff
            member.done = not (stays and call.used_up_its_work)

        for turn in turns(members, threads_free(self.state.settings.threads)):
            if self._too_late(incumbent, schedule):
                return
            jobs = [functools.partial(take_turn, member) for member in turn]
            side_by_side(incumbent, schedule.work_limits, jobs)
            for member in () if schedule.nested else turn[1:]:
                self._show_standing(schedule.record_of(member.index))

    def _at_limit(self, limits: Schedule | StepCall) -> bool:
        return not work_left(limits.work_limits) or self.state.clock() >= limits.deadline

    def _too_late(self, incumbent: CutIncumbent, schedule: Schedule) -> bool:
        return incumbent.settled or self.state.interrupted or self._at_limit(schedule)

    def _admit(self, call: StepCall, incumbent: CutIncumbent) -> CutIncumbent:
        """What the step may work on, if it passes the gate."""
        if isinstance(problem := call.step.admit(incumbent.problem), str):
            raise Skipped(problem)
        checked = problem is self._checked and not call.schedule.nested
        if not checked and (objection := call.step.objection(problem)):
            raise Skipped(objection)
        if problem is incumbent.problem:
            return incumbent
        # What the step ruled out rests on cuts that only its last child had.
        call.carried = Carried()
        return incumbent.relaxed(problem)

    def _solve(self, call: StepCall, incumbent: CutIncumbent) -> None:
        incumbent, kind = self._admit(call, incumbent), call.step.kind
        problem, search = incumbent.problem, Search(self, incumbent, call)
        work = getattr(call.step.plugin, STEP_METHODS[kind])
        if kind == "bound":
            search.prove(work(problem, search))
        elif kind == "refiner":
            if (side := call.schedule.side) is None:
                side = search.best.side if search.best else search.skip("there is no cut to refine")
            work(problem, side, search)
        else:
            work(problem, search)

    def _lower_the_budget(self, staircase: Staircase, schedule: Schedule) -> None:
        budget, bound, exact = staircase.problem.budget, None, True
        while budget >= 0:
            incumbent = staircase.incumbent(budget, self.state.settings.gap)
            if self._too_late(incumbent, schedule):
                return
            # Earlier solves left cheaper cuts to start from, and an optimum that cannot be beaten.
            if known := staircase.best_within(budget):
                incumbent.keep(known, known.weight, known.cost)
            if bound is not None:
                incumbent.prove(bound, "an earlier one")
            self.execute(incumbent, schedule)
            outcome = incumbent.outcome()
            if exact := exact and outcome.status in ("optimal", "infeasible"):
                # The cut just found is not final yet: a cheaper one may tie with it.
                staircase.proved_from = outcome.cut.cost + 1 if outcome.cut else 0
            if outcome.cut is None:
                return
            budget, bound = outcome.cut.cost - 1, outcome.bound
        if exact:
            staircase.proved_from = 0

    def _note(self, record: Record, closed: bool, outcome: str, note: str | None) -> None:
        if outcome != "failed" and closed:
            outcome, note = "solved", None
        elif self.state.interrupted:
            outcome = "interrupted"
        # Stepping aside on one subproblem does not hide the work done on another.
        if outcome != "skipped" or record.outcome == "unused":
            record.outcome, record.note = outcome, note or record.remark
        self._show_standing(record)

    def _show_standing(self, record: Record) -> None:
        if watched := self.watched:
            record.best, record.bound = watched.best, None if watched.infeasible else watched.bound
