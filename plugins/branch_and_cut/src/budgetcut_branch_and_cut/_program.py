"""The linear program: a variable for each edge, the budget, and a changing set of cycles."""

from __future__ import annotations

import attrs
import highspy
import numpy as np

import budgetcut as bc

from ._kernels import Cycles
from ._simplex import Simplex
from ._types import OPEN, Fixings, Floats

# The budget may be passed at this price, so the program is feasible and always has duals.
_OVERDRAFT_PRICE = 1e6
# A cycle is dropped once it has been slack in this many solutions in a row.
_MOST_AGE = 3


@attrs.frozen(eq=False)
class Solution:
    """What the solver claims, in the problem's units. Nothing is proved from it unchecked."""

    value: float
    x: Floats
    price: float
    duals: Floats


class Program:
    def __init__(self, problem: bc.Problem, cycles: Cycles) -> None:
        graph = problem.graph
        self._cycles = cycles
        self._weight_unit = float(np.abs(graph.weight).mean()) or 1.0
        self._cost_unit = float(graph.cost.mean()) or 1.0
        self._fixed: Fixings = np.full(graph.m, OPEN, np.int8)
        self._ages = np.zeros(0, int)
        self.simplex = Simplex()
        self._highs = self.simplex.highs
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
        found = self.simplex.run(search, enough=-(cutoff + 0.9) / self._weight_unit)
        if found is None:
            self._highs.clearSolver()
            return Solution(np.inf, np.full(len(self._fixed), 0.5), 0, np.zeros(len(self._ages)))
        duals = np.array(found.row_dual) * -self._weight_unit
        self._ages = (self._ages + 1) * self.simplex.slack_rows()[1:]
        value = self._highs.getObjectiveValue() * -self._weight_unit
        x = np.array(found.col_value)[:-1]
        return Solution(value, x, duals[0] / self._cost_unit, duals[1:])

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
