"""The steps: exact tables for narrow graphs, and inexact ones for wider graphs."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import attrs

import budgetcut as bc
from budgetcut.primitives import Mask

from . import _kernels

_NO_LIMIT = 2**60
_WORK_PER_STATE, _LEAST_WORK_PER_STATE = 2000, 50
_MOST_STATES_AT_ONCE = 10**6  # Past this, smaller inexact tables are often enough.
_WORK_PER_SIZE = 8  # Each size of the tables takes about this many times the work of the last.
_DENSE_DEGREE, _SHORT_TURN = 7, 1e8
_REASONS = {
    "width": "the graph is too wide",
    "memory": "it would need more than its memory",
    "work": "it has done as much work as its options allow",
}


class _Limits(NamedTuple):
    states: int
    bytes: int
    work: int

    @classmethod
    def of(cls, states: float, megabytes: int, work: float) -> "_Limits":
        return cls(*(int(min(own, _NO_LIMIT)) for own in (states, megabytes * 10**6, work)))


class _Tables:
    """The steps differ only in their limits, and in whether they go on past exact tables."""

    def solve(self, problem: bc.Problem, search: bc.Search) -> None:
        # It starts afresh in each turn, so only one with much more work gets further.
        search.expect(_WORK_PER_SIZE * search.work_left)
        ending, limits = "width", self._limits(problem, search)
        reduced = _with_reduced_coefficients(problem)
        if problem.features <= {"min_side"}:
            best_cost = search.cost_to_beat if reduced is problem else None
            ending = _kernels.solve(reduced, search, *limits, best_cost)
        if ending == "width" and self._takes_mini_buckets(problem, search):
            # Without rules a partial cut can dominate another, unless vertices must be counted.
            dominates = not problem.features and (problem.sense == "max" or problem.terminals)
            kernel = _kernels.solve_by_mini_buckets if dominates else _kernels.list_by_prices
            ending = kernel(reduced, search, *limits._replace(states=_NO_LIMIT))
        _conclude(ending, search)

    def frontier(self, problem: bc.Problem, search: bc.Search) -> Iterator[Mask]:
        """A side for each non-dominated cost and weight within the budget."""
        if not problem.features <= {"min_side"}:
            search.skip("under these rules it finds one point at a time")
        ending, sides = _kernels.frontier(problem, search, *self._limits(problem, search))
        yield from sides
        _conclude(ending, search)

    def list_best_cuts(self, problem: bc.Problem, search: bc.Search) -> None:
        if problem.sense == "min" and not problem.features:
            search.skip("a lightest cut has few edges to branch on")
        _conclude(_kernels.list_by_prices(problem, search, *self._limits(problem, search)), search)

    def _limits(self, problem: bc.Problem, search: bc.Search) -> _Limits:
        raise NotImplementedError

    def _takes_mini_buckets(self, problem: bc.Problem, search: bc.Search) -> bool:
        raise NotImplementedError


@bc.handles("min_side")
@attrs.frozen
class Treewidth(_Tables):
    """Solves narrow graphs at any budget by exact tables, and steps aside from wide ones."""

    states: int | None = attrs.field(
        default=None, validator=attrs.validators.optional(attrs.validators.ge(1))
    )
    megabytes: int = attrs.field(default=1200, validator=attrs.validators.ge(1))

    def _limits(self, problem: bc.Problem, search: bc.Search) -> _Limits:
        states = self.states or math.inf
        return _Limits.of(states, self.megabytes, states * _WORK_PER_STATE)

    def _takes_mini_buckets(self, problem: bc.Problem, search: bc.Search) -> bool:
        return False


@bc.handles("rules", "signed")
@attrs.frozen
class MiniBuckets(_Tables):
    """Solves sparse graphs under any rules, by exact tables or else by ever larger inexact ones."""

    effort: float = attrs.field(default=math.inf, validator=attrs.validators.gt(0))
    megabytes: int = attrs.field(default=1200, validator=attrs.validators.ge(1))

    def _limits(self, problem: bc.Problem, search: bc.Search) -> _Limits:
        work = self.effort * 10**6
        # Under `min_side` each state lists its sizes too.
        per_state = 2 * _WORK_PER_STATE if problem.min_side else _LEAST_WORK_PER_STATE
        states = min(min(work, search.work_left) / per_state, _MOST_STATES_AT_ONCE)
        return _Limits.of(states, self.megabytes, work)

    def _takes_mini_buckets(self, problem: bc.Problem, search: bc.Search) -> bool:
        return True


@attrs.frozen
class Tables(MiniBuckets):
    """Like `mini-buckets`, but steps aside where inexact tables are unlikely to pay."""

    megabytes: int = attrs.field(default=800, validator=attrs.validators.ge(1))

    def _takes_mini_buckets(self, problem: bc.Problem, search: bc.Search) -> bool:
        is_dense = 2 * problem.graph.m >= _DENSE_DEGREE * problem.graph.n
        # Under rules few other methods are quick, so a short try is worth it.
        if problem.features - {"signed"} and search.work_left <= _SHORT_TURN:
            is_dense = False
        # Where a flow can solve the priced problem, it gives the same bound sooner.
        suits_flows = problem.sense == "min" and not problem.graph.is_signed
        suits_cycles = problem.features == {"signed"} and problem.graph.cost.sum() <= problem.budget
        return not (is_dense or suits_flows or suits_cycles)


def _with_reduced_coefficients(problem: bc.Problem) -> bc.Problem:
    """If the budget only limits how many of the costliest edges are cut, it becomes that count.

    Otherwise a price would buy a part of such an edge, and be too loose to prune anything.
    """
    cost, budget = problem.graph.cost, int(problem.budget)
    most = int(cost.max(initial=0))
    if not 0 < most <= budget:
        return problem
    large = cost > most // 2
    count = budget // int(cost[large].min())
    if count >= large.sum() or count * most + int(cost[~large].sum()) > budget:
        return problem
    graph = problem.graph.with_integers(problem.graph.weight, large.astype(cost.dtype))
    return problem.changed(graph=graph, budget=count)


def _conclude(ending: str, search: bc.Search) -> None:
    if ending in _REASONS:
        search.skip(_REASONS[ending])
    if ending == "cheapest":
        search.prove_cheapest()
