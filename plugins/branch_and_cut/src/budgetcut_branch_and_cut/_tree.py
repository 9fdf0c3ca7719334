"""Best-bound search with dives, over any kind of node."""

from __future__ import annotations

import heapq
import itertools
from collections.abc import Callable, Sequence
from typing import Protocol, TypeVar

import budgetcut as bc

_MOST_BYTES = 400_000_000
# A dive goes on while its bound is within this share of the gap from the best bound.
_DIVE = 0.5


class Bounded(Protocol):
    bound: int


Node = TypeVar("Node", bound=Bounded)
# Lowers the node's bound, calling back each time, and returns nodes that cover its better cuts.
Expand = Callable[[Node, Callable[[], None]], Sequence[Node]]


def cutoff(search: bc.Search) -> int:
    """The steps find a cut before they search."""
    assert search.cutoff is not None
    return search.cutoff


def stalled(gaps: Sequence[float], rounds: int, share: float) -> bool:
    """Whether the last rounds together closed less than a share of the gap."""
    return len(gaps) > rounds and not gaps[-1] < gaps[-1 - rounds] - share * abs(gaps[-1 - rounds])


def explore(search: bc.Search, root: Node, expand: Expand[Node], node_bytes: int) -> None:
    """Searches until it is stopped or all is proved. Short of memory, it goes depth first."""
    heap: list[tuple[int, int, Node]] = []
    stack = [root]
    serial = itertools.count(0, -1)

    def report() -> None:
        bounds = [node.bound for node in stack] + [-entry[0] for entry in heap[:1]]
        search.prove(max([cutoff(search), *bounds]))

    while not search.stopped:
        if not stack:
            stack.append(heapq.heappop(heap)[2])
        node = stack[-1]
        children = expand(node, report) if node.bound > cutoff(search) else ()
        search.count("nodes")
        stack[-1:] = reversed(children)
        if len(heap) * node_bytes < _MOST_BYTES:
            dive = bool(children) and (
                not heap or -heap[0][0] - node.bound <= _DIVE * (-heap[0][0] - cutoff(search))
            )
            while len(stack) > dive:
                waiting = stack.pop(0)
                heapq.heappush(heap, (-waiting.bound, next(serial), waiting))
        report()
