"""Steps that take several turns. `rounds:` gives each ever more work, so that none starves."""

import math
from collections.abc import Iterator
from typing import Any

import attrs

from .step import Step

_FIRST_WORK = 1e7
_GROWTH = 2
_FAVOUR = 3


@attrs.define(eq=False)
class Carried:
    """What a step that used up its work takes to its next turn on the same problem."""

    saved: dict[str, Any] = attrs.Factory(dict)
    expected_work: float = 0  # Until it ends, if it has said.

    def is_worth(self, work: float) -> bool:
        return not _FAVOUR * work < self.expected_work  # A guess of NaN holds no step back.


class Paused:
    """A step that stands twice in a pipeline, with the same options, is one step."""

    def __init__(self) -> None:
        self._steps: list[tuple[Step, Carried]] = []

    def add(self, step: Step, carried: Carried) -> None:
        self._steps.append((step, carried))

    def take(self, step: Step) -> Carried:
        for index, (earlier, _) in enumerate(self._steps):
            if earlier.plugin == step.plugin:
                return self._steps.pop(index)[1]
        return Carried()


@attrs.define(eq=False)
class Member:
    index: int  # In the schedule.
    step: Step
    first_work: float
    carried: Carried
    work: float = math.inf  # For this round.
    done: bool = False
    bound: float = -math.inf  # The last that it gave the problem, negated for `max`.
    improved: bool = False  # Whether its last turn beat the best cut.


def turns(members: list[Member], threads: int) -> Iterator[list[Member]]:
    """The members that run at once, turn by turn, until the caller has marked them all as done."""
    scale = 1.0
    while members := [member for member in members if not member.done]:
        for member in members:
            first = _FIRST_WORK if member.first_work == math.inf else max(member.first_work, 1)
            member.work = first * scale if len(members) > 1 else math.inf
        due = [member for member in members if member.carried.is_worth(member.work)]
        for turn in _side_by_side(due, threads):
            yield turn
            for member in turn:
                if not member.done and _is_promising(member, members):
                    member.work *= _FAVOUR
                    yield [member]
                while member.improved and not member.done:
                    yield [member]
        scale *= _GROWTH


def _is_promising(member: Member, members: list[Member]) -> bool:
    """Whether it expects to end soon, or else holds the bound."""
    if member.carried.expected_work:
        return member.carried.is_worth(member.work * _GROWTH)
    return member.bound == max(other.bound for other in members) > -math.inf


def _side_by_side(members: list[Member], threads: int) -> Iterator[list[Member]]:
    turn: list[Member] = []
    for member in members:
        if turn and (len(turn) == threads or member.step.uses_threads or turn[0].step.uses_threads):
            yield turn
            turn = []
        turn.append(member)
    if turn:
        yield turn
