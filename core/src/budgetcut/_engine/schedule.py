"""The steps still to run, their limits, and the records of what they did."""

import math
import threading
from collections.abc import Callable, Iterator, Sequence

import attrs

from .._base.types import Mask
from .._model.cut import Cut
from .rounds import Carried
from .step import Conditions, Step


class Record:
    """What a step did, summed over all the subproblems that it met."""

    outcome = "unused"
    note: str | None = None
    remark: str | None = None  # The step's own note, unless it stepped aside.
    seconds = 0.0
    best: Cut | None = None
    bound: int | None = None

    def __init__(self, name: str) -> None:
        self.name = name
        self.counters: dict[str, float] = {}


class Records:
    """A pipeline has dozens of steps and a tiny problem meets few, so each is made when needed."""

    def __init__(self, steps: Sequence[Step]) -> None:
        self._steps, self._made = steps, dict[int, Record]()
        self.holding: Conditions | None = None  # For the whole problem.

    def __iter__(self) -> Iterator[Record]:
        return map(self.of, range(len(self._steps)))

    def of(self, index: int) -> Record:
        if (record := self._made.get(index)) is None:
            record = Record(self._steps[index].name)
            if self.holding is not None and not self._steps[index].when <= self.holding:
                record.outcome, record.note = "skipped", "its 'when' does not hold"
            record = self._made.setdefault(index, record)
        return record

    def gave_up(self) -> tuple[Step, ...]:
        made = self._made.items()
        return tuple(self._steps[k] for k, own in made if own.outcome in ("skipped", "stopped"))


class WorkLimit(threading.local):
    """Each thread counts for itself, so that no race decides where one stops."""

    def __init__(self, work: float) -> None:
        self.left = work


def work_left(limits: Sequence[WorkLimit]) -> float:
    least = math.inf
    for limit in limits:
        least = min(least, limit.left)
    return max(0, least)


@attrs.define
class Schedule:
    """Steps to run in order, within the limits of the run or of the step that called them."""

    steps: tuple[Step, ...]
    record_of: Callable[[int], Record]  # By a step's index.
    deadline: float
    work_limits: tuple[WorkLimit, ...] = ()
    nested: bool = False  # Called by name from another step, whose record they share.
    side: Mask | None = None  # For refiners, in place of the best cut's.
    provers: dict[str, None] = attrs.Factory(dict)  # Those of its steps that tightened a bound.
    first: int = 0  # The index of the step to begin with.


class StepCall:
    """One call of the step at an index of a schedule."""

    def __init__(
        self, schedule: Schedule, index: int, now: float, work: float, carried: Carried
    ) -> None:
        self.schedule, self.index, self.started, self.carried = schedule, index, now, carried
        self.step, self.record = step, record = schedule.steps[index], schedule.record_of(index)
        used = 0 if schedule.nested else record.seconds
        self.deadline = min(schedule.deadline, now + step.time_limit - used)
        self.own_limits = (WorkLimit(work),) if work < math.inf else ()
        self.work_limits = schedule.work_limits + self.own_limits
        self.ran_later_steps = False
        self.helpers: dict[str, None] = {}  # The provers of the subproblems that it handed over.

    @property
    def used_up_its_work(self) -> bool:
        return not work_left(self.own_limits)
