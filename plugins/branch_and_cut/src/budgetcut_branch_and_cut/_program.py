"""The linear program: a variable for each edge, the budget, and a changing set of cycles."""

from __future__ import annotations

import contextlib
from collections.abc import Callable, Iterator
from typing import Any

import attrs
import highspy
import numpy as np

import budgetcut as bc

from ._kernels import Cycles
from ._types import OPEN, Fixings, Floats

# The budget may be passed at this price, so the program is feasible and always has duals.
_OVERDRAFT_PRICE = 1e6
# A cycle is dropped once it has been slack in this many solutions in a row.
_MOST_AGE = 3
_WORK_PER_LINE = 16  # For each row and column, in one pivot.
_OPTIONS = {
    "output_flag": False,
    "presolve": "off",
    "solver": "simplex",
    "threads": 1,
    "simplex_scale_strategy": 0,  # The rows are scaled already.
    "simplex_dual_edge_weight_strategy": 1,  # Devex, which restarts cheaply after new rows.
}


@attrs.frozen(eq=False)
class Solution:
    """What the solver claims, in the problem's units. Nothing is proved from it unchecked."""

    value: float
    x: Floats
    price: float
    duals: Floats
    pivots: int


class _Watch:
    """HiGHS hides its callback from the garbage collector, so this holds a search only briefly."""

    stops_after: Callable[[int], bool]

    def __call__(self, _kind: Any, _message: str, out: Any, reply: Any, _data: Any) -> None:
        reply.user_interrupt = self.stops_after(out.simplex_iteration_count)


class Program:
    def __init__(self, problem: bc.Problem, cycles: Cycles) -> None:
        graph = problem.graph
        self._cycles = cycles
        self._weight_unit = float(np.abs(graph.weight).mean()) or 1.0
        self._cost_unit = float(graph.cost.mean()) or 1.0
        self._fixed: Fixings = np.full(graph.m, OPEN, np.int8)
        self._ages = np.zeros(0, int)
        self._highs: Any = highspy.Highs()  # type: ignore[no-untyped-call]
        for name, value in _OPTIONS.items():
            self._highs.setOptionValue(name, value)
        self._watch = _Watch()
        self._highs.setCallback(self._watch, None)
        self._highs.startCallback(highspy.cb.HighsCallbackType.kCallbackSimplexInterrupt)
        columns = np.arange(graph.m + 1, dtype=np.int32)
        objective = np.append(graph.weight / -self._weight_unit, _OVERDRAFT_PRICE)
        costs = np.append(graph.cost / self._cost_unit, -1)
        self._highs.addVars(
            len(columns), np.zeros(len(columns)), np.append(np.ones(graph.m), np.inf)
        )
        self._highs.changeColsCost(len(columns), columns, objective)
        self._highs.addRow(-np.inf, problem.budget / self._cost_unit, len(columns), columns, costs)
        self._start_from_knapsack(problem)

    def _start_from_knapsack(self, problem: bc.Problem) -> None:
        """Without cycles the optimum is greedy, which HiGHS would take quadratic time to find."""
        graph = problem.graph
        order = np.argsort(-graph.weight / (graph.cost + 1e-9), kind="stable")
        taken = int(np.searchsorted(graph.cost[order].cumsum(), problem.budget, side="right"))
        if taken == graph.m or graph.weight[order[taken]] < 0:
            return
        status = highspy.HighsBasisStatus
        columns = np.full(graph.m + 1, status.kLower, object)
        columns[order[:taken]], columns[order[taken]] = status.kUpper, status.kBasic
        basis = highspy.HighsBasis()
        basis.col_status, basis.row_status = columns.tolist(), [status.kUpper]
        self._highs.setBasis(basis)

    def fix(self, fixed: Fixings) -> None:
        changed = np.flatnonzero(fixed != self._fixed).astype(np.int32)
        if len(changed):
            values = fixed[changed]
            self._highs.changeColsBounds(
                len(changed), changed, 1.0 * (values == 1), 1.0 * (values != 0)
            )
        self._fixed = fixed

    def solve(self, cutoff: int, search: bc.Search) -> Solution:
        """Ends early if the search is stopped, or once the value cannot beat the cutoff."""
        highs = self._highs
        highs.setOptionValue("objective_bound", -(cutoff + 0.9) / self._weight_unit)
        pivots = self._pivot(search)
        found, info = highs.getSolution(), highs.getInfo()
        if not (found.value_valid and found.dual_valid and info.basis_validity):
            highs.clearSolver()
            halves = np.full(len(self._fixed), 0.5)
            return Solution(np.inf, halves, 0, np.zeros(len(self._ages)), pivots)
        duals = np.array(found.row_dual) * -self._weight_unit
        basic = highs.getBasicVariables()[1]  # Row `r` stands as `-1 - r`.
        idle = np.zeros(len(duals), bool)
        idle[-1 - basic[basic < 0]] = True
        self._ages = (self._ages + 1) * idle[1:]
        value = info.objective_function_value * -self._weight_unit
        return Solution(
            value, np.array(found.col_value)[:-1], duals[0] / self._cost_unit, duals[1:], pivots
        )

    def _pivot(self, search: bc.Search) -> int:
        size, charged = _WORK_PER_LINE * (len(self._fixed) + len(self._ages) + 1), 0

        def charge(pivots: int) -> bool:
            nonlocal charged
            new, charged = max(0, pivots - charged), max(pivots, charged)
            return search.spend(size * new)

        self._watch.stops_after = charge
        try:
            self._highs.run()
        finally:
            del self._watch.stops_after
        charge(self._highs.getInfo().simplex_iteration_count)
        search.count("pivots", charged)
        return charged

    def cut_off(self, x: Floats, search: bc.Search) -> bool:
        """Adds cycles that `x` violates, in place of idle ones. False if there are none."""
        starts, entries = self._cycles.separate(search, x, 100 + len(x) // 2)
        if not len(starts):
            return False
        idle = np.flatnonzero(self._ages > _MOST_AGE).astype(np.int32)
        if len(idle):
            self._highs.deleteRows(len(idle), idle + 1)
            self._cycles.drop(idle)
        marked = entries & 1
        limits = np.add.reduceat(marked, starts) - 1.0
        lower = np.full(len(starts), -np.inf)
        self._highs.addRows(
            len(starts), lower, limits, len(entries), starts, entries >> 1, 2.0 * marked - 1
        )
        kept = self._ages <= _MOST_AGE
        self._ages = np.concatenate([self._ages[kept], np.zeros(len(starts), int)])
        return True


@contextlib.contextmanager
def own_scheduler() -> Iterator[None]:
    """HiGHS refuses to run if an earlier model on this thread asked for other threads."""
    highspy.Highs.resetGlobalScheduler(True)
    try:
        yield
    finally:
        highspy.Highs.resetGlobalScheduler(True)
