"""The vertex model: `y` is 1 on the source's side, and `x` is 1 on the edges that leave it."""

from __future__ import annotations

import numpy as np

from budgetcut.primitives import Mask, Values

from ._budget import Budget
from ._connected import keep_connected
from ._cut_model import CutModel
from ._program import Point, Rows, rows


class CompactModel(CutModel):
    def build(self) -> Values:
        problem, graph, program = self.problem, self.problem.graph, self.program
        program.reserve(graph.n + 3 * graph.m)
        self.deciding = y = program.variables(map("y_{}".format, range(graph.n)), graph.n)
        x = program.variables(map("x_{}_{}".format, graph.u, graph.v), graph.m)
        ends = np.column_stack([y[graph.u], y[graph.v], x])
        # An edge that it pays to cut must really be cut.
        tempting = ends if program.maximise else ends[graph.weight < 0]
        program.add(rows(ends, (1, -1, -1), 0))
        if problem.directed:
            program.add(rows(tempting[:, 0::2], (-1, 1), 0), rows(tempting[:, 1:], 1, 1))
        else:
            program.add(rows(ends, (-1, 1, -1), 0))
            program.add(rows(tempting, (-1, -1, 1), 0), rows(tempting, (1, 1, 1), 2))

        # Without direction a mirror image is as good, so any vertex can be the source.
        self._anchors = list(problem.source or [0] * (not problem.directed))
        program.lower[y[self._anchors]] = 1
        program.upper[y[list(problem.target)]] = 0
        if not problem.target:
            program.add(rows(y, 1, graph.n - 1))
        if not self._anchors:
            program.add(rows(y, -1, -1))
        if least := problem.min_side:
            sizes = np.minimum(problem.vertex_weight, least)
            program.add(rows(y, -sizes, -least), rows(y, sizes, int(sizes.sum()) - least))
        for _, amounts, least, most in problem.each_side:
            total = int(amounts.sum())
            program.add(rows(y, amounts, min(most, total - least)))
            program.add(rows(y, -amounts, -max(least, total - most)))
        self._limits = [Budget(program, x, limit.amounts, limit.most) for limit in problem.limits]
        if problem.connected:
            keep_connected(program, problem, y, [*self._anchors, *problem.target])
        return x

    def start(self) -> Point | None:
        return None if self.problem.connected else super().start()

    def point(self, side: Mask) -> Point:
        side = side if side[self._anchors].all() else ~side
        return np.append(side, self.cut(side)).astype(float)

    def side(self, point: Point) -> Mask:
        return point[self.deciding] > 0.5

    def exclude(self, point: Point) -> Rows:
        problem, side, y = self.problem, self.side(point), self.deciding
        if problem.min_side and problem.vertex_weight[side].sum() < problem.min_side:
            return rows(y[~side], -1, -1)
        if problem.min_side and problem.vertex_weight[~side].sum() < problem.min_side:
            return rows(y[side], 1, int(side.sum()) - 1)
        if problem.features <= {"min_side"}:
            return super().exclude(point)
        cut = self.cut(side)
        covers = (budget.cover(cut) for budget in (self.budget, *self._limits))
        return next(filter(None, covers), rows(y, np.where(side, 1, -1), int(side.sum()) - 1))
