"""The budget's row, and cover inequalities: sets of edges that cannot all be paid for."""

from __future__ import annotations

import numpy as np

from budgetcut.primitives import Mask, Values

from ._program import Point, Program, Rows, rows

VIOLATION = 1e-4


class Budget:
    """Variable `columns[e]` is 1 if edge `e` is paid for."""

    def __init__(self, program: Program, columns: Values, cost: Values, limit: int) -> None:
        self.columns = columns
        self._cost = cost
        self._limit = limit
        program.upper[columns[cost > limit]] = 0
        self._priced = np.flatnonzero((cost > 0) & (cost <= limit))
        if cost[self._priced].sum() > limit:
            program.add(rows(columns[self._priced], cost[self._priced], limit))

    def not_all(self, edges: Mask) -> Rows:
        return rows(self.columns[edges], 1, int(edges.sum()) - 1)

    def at_least_one(self, edges: Mask) -> Rows:
        return rows(self.columns[edges], -1, -1)

    def cover(self, edges: Mask) -> Rows | None:
        """A row against these edges, if together they cost too much."""
        numbers = np.flatnonzero(edges)
        return self._cover(numbers[np.argsort(-self._cost[numbers], kind="stable")])

    def violated_covers(self, point: Point) -> list[Rows]:
        """Fills a cover with the edges that lose least of the violation for their cost."""
        edges = self._priced
        loss = (1 - point[self.columns[edges]]) / self._cost[edges]
        row = self._cover(edges[np.argsort(loss, kind="stable")])
        return [row] if row and point[row.columns].sum() > row.limit + VIOLATION else []

    def _cover(self, order: Values) -> Rows | None:
        """From the shortest prefix that costs too much, made minimal and then extended."""
        count = int(np.searchsorted(self._cost[order].cumsum(), self._limit, side="right")) + 1
        if count > len(order):
            return None
        chosen = order[:count][np.argsort(self._cost[order[:count]], kind="stable")]
        costs = self._cost[chosen]
        chosen = chosen[np.searchsorted(costs.cumsum(), int(costs.sum()) - self._limit) :]
        members = self._cost >= costs[-1]
        members[chosen] = True
        return rows(self.columns[members], 1, len(chosen) - 1)
