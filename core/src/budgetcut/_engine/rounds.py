"""`rounds:` gives a group of steps growing amounts of work, so that none starves another."""

import math
from collections.abc import Iterator
from typing import Any

import attrs

from .step import Step

_FIRST_WORK = 1e7
_GROWTH = 2
_FAVOUR = 3


@attrs.define(eq=False)
class Member:
    index: int  # In the schedule.
    step: Step
    first_work: float
    saved: dict[str, Any]
    work: float = math.inf  # For this round.
    done: bool = False
    bound: float = -math.inf  # The last that it gave the problem, negated for `max`.


def turns(members: list[Member], threads: int) -> Iterator[list[Member]]:
    """The members that run at once, turn by turn, until the caller has marked them all as done."""
    scale = 1.0
    while members := [member for member in members if not member.done]:
        for member in members:
            first = _FIRST_WORK if member.first_work == math.inf else max(member.first_work, 1)
            member.work = first * scale if len(members) > 1 else math.inf
        for turn in _side_by_side(members, threads):
            yield turn
            # The one that holds the bound is the likeliest to close the gap, so it goes again.
            leader = max(members, key=lambda member: member.bound)
            if leader in turn and leader.bound > -math.inf and not leader.done:
                leader.work *= _FAVOUR
                yield [leader]
        scale *= _GROWTH


def _side_by_side(members: list[Member], threads: int) -> Iterator[list[Member]]:
    turn: list[Member] = []
    for member in members:
        if turn and (len(turn) == threads or member.step.uses_threads or turn[0].step.uses_threads):
            yield turn
            turn = []
        turn.append(member)
    yield turn
