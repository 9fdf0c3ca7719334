"""The exact step."""

import attrs

import budgetcut as bc
from budgetcut.primitives import Mask

from . import _kernels

_NO_LIMIT = 2**60
_WORK_PER_STATE = 2000
_REASONS = {
    "width": "the graph is too wide",
    "memory": "it would need more than its memory",
    "work": "there are too many partial cuts for its number of states",
}


@attrs.frozen
class Treewidth:
    """Solves narrow graphs exactly at any budget, by priced dynamic programming."""

    states: int | None = attrs.field(
        default=None, validator=attrs.validators.optional(attrs.validators.ge(1))
    )
    megabytes: int = attrs.field(default=1200, validator=attrs.validators.ge(1))

    def solve(self, problem: bc.Problem, search: bc.Search) -> None:
        _step_aside_if_limited(_kernels.solve(problem, search, *self._limits()), search)

    def frontier(self, problem: bc.Problem, search: bc.Search) -> list[Mask]:
        """A side for each non-dominated cost and weight within the budget."""
        ending, sides = _kernels.frontier(problem, search, *self._limits())
        _step_aside_if_limited(ending, search)
        return sides

    def _limits(self) -> tuple[int, int, int]:
        states = min(self.states or _NO_LIMIT, _NO_LIMIT)
        work = min(states * _WORK_PER_STATE, _NO_LIMIT)
        return states, min(self.megabytes * 10**6, _NO_LIMIT), work


def _step_aside_if_limited(ending: str, search: bc.Search) -> None:
    if ending in _REASONS:
        search.skip(_REASONS[ending])
