"""What a step may read and report, whatever kind of solution it seeks."""

import copy
import functools
import operator
from collections.abc import Callable, Sequence
from typing import Any, Generic, Self, TypeVar

import numpy as np

from .incumbent import Incumbent, Solution
from .schedule import StepCall, work_left
from .state import RunState
from .threads import side_by_side, threads_free

_Value = TypeVar("_Value")
# So that `work:` also limits a step that only polls.
_WORK_PER_POLL = 100


class BaseSearch(Generic[Solution]):
    """A subclass adds `offer`, which checks a solution and keeps it under `_lock`."""

    def __init__(self, state: RunState, incumbent: Incumbent[Solution], call: StepCall) -> None:
        """Private: the core makes one for each call of a step."""
        self._state, self._incumbent, self._call = state, incumbent, call
        self._lock, self._poll_seconds = state.lock, state.poll_seconds

    @property
    def bound(self) -> int:
        """The proved limit on the optimum: from below for `min`, from above for `max`."""
        return self._incumbent.bound

    @property
    def seed(self) -> int:
        return self._state.settings.seed

    @property
    def threads(self) -> int:
        return threads_free(self._state.settings.threads)

    @property
    def saved(self) -> dict[str, Any]:
        """If the step uses up its work, what it puts here is still here in its next turn."""
        return self._call.carried.saved

    @property
    def time_left(self) -> float:
        """Seconds until this step must stop; infinite without a limit."""
        return max(0.0, self._call.deadline - self._state.clock())

    @property
    def work_left(self) -> float:
        """Units of work until this step must stop; infinite without a limit."""
        return work_left(self._call.work_limits)

    @property
    def stopped(self) -> bool:
        """Whether the step should return: at a limit, on Ctrl-C, or because all is proved."""
        return self.spend(_WORK_PER_POLL)

    def spend(self, work: float) -> bool:
        """Counts work, in units of about one arc touched. True if the step should return."""
        for limit in self._call.work_limits:
            limit.left -= work
        return not self.work_left or self._halted

    def expect(self, work: float) -> None:
        """Guesses the work until the step ends. It sits out turns with under a third of that."""
        self._call.carried.expected_work = work

    def prove(self, bound: int) -> None:
        """Reports that nothing affordable is better than the bound."""
        self._prove(operator.index(bound))

    def prove_exhausted(self) -> None:
        """Reports that nothing affordable beats `cutoff`; without one, that there is no cut."""
        self._prove(self._incumbent.cutoff)

    def note(self, text: str) -> None:
        """Sets the step's note in the result."""
        self._call.record.remark = text

    def count(self, name: str, amount: float = 1) -> None:
        """Adds to one of the step's counters."""
        amount = amount.item() if isinstance(amount, np.generic) else amount
        with self._lock:
            counters = self._call.record.counters
            counters[name] = counters.get(name, 0) + amount

    def in_parallel(self, tasks: Sequence[Callable[[Self], _Value]]) -> list[_Value]:
        """Calls all the tasks at once, each on a thread and with a search of its own.

        A task sees only its own finds and proofs. They merge here at the end, in order.
        """

        def job(task: Callable[[Self], _Value], incumbent: Incumbent[Solution]) -> _Value:
            own = copy.copy(self)
            own._incumbent = incumbent
            return task(own)

        jobs = [functools.partial(job, task) for task in tasks]
        return side_by_side(self._incumbent, self._call.work_limits, jobs) if jobs else []

    @property
    def _halted(self) -> bool:
        """Kernels ask this by the clock, and count their work themselves."""
        state = self._state
        return self._incumbent.settled or state.interrupted or state.clock() >= self._call.deadline

    def _prove(self, bound: int | None) -> None:
        call, incumbent = self._call, self._incumbent
        with self._lock:
            if bound is None or incumbent.sign * bound > incumbent.sign * incumbent.bound:
                provers = {call.step.name: None, **call.helpers}
                call.schedule.provers.update(provers)
                incumbent.prove(bound, *provers)
