"""From the steps' cuts and bounds back to the user's names and units."""

from __future__ import annotations

import math
from collections.abc import Hashable
from itertools import compress
from typing import Any

from ._numbers import exact, unscaled
from ._problem import Problem
from ._result import Result, StepReport
from ._run import Record, Run
from ._scaling import Plain
from ._search import Cut, Outcome
from ._types import Mask


class Translator:
    def __init__(self, problem: Problem, plain: Plain | None) -> None:
        self._problem = problem
        self._graph = problem.graph
        self._plain = plain

    @property
    def rounds_costs(self) -> bool:
        return self._graph._costs.rounded is not None

    def fits(self, cut: Cut) -> bool:
        """Whether the cut is within the budget on the original, unrounded costs."""
        if not self.rounds_costs or self._problem.budget == math.inf:
            return True
        return exact(self.cost(cut)) <= exact(self._problem.budget)

    def weight(self, cut: Cut) -> float:
        weights = self._graph._weights
        if weights.rounded is None:
            return unscaled(cut.weight, weights.decimals)
        return weights.total(self._graph.cut_edges(self._side(cut)))

    def cost(self, cut: Cut) -> float:
        costs = self._graph._costs
        if costs.rounded is None:
            return unscaled(cut.cost, costs.decimals)
        return costs.total(self._graph.cut_edges(self._side(cut)))

    def bound(self, bound: int | None) -> float | None:
        return None if bound is None else unscaled(bound, self._graph._weights.decimals)

    def result(self, outcome: Outcome, run: Run, **fields: Any) -> Result:
        graph, cut, bound = self._graph, outcome.cut, self.bound(outcome.bound)
        if cut:
            side, weight = self._side(cut), self.weight(cut)
            fields.update(
                weight=weight,
                cost=self.cost(cut),
                gap=relative_gap(weight, bound),
                sides=(self._names(side), self._names(~side)),
                edges=graph._describe(graph.cut_edges(side)),
            )
        units = [unit for unit in (graph._weights.unit, graph._costs.unit) if unit is not None]
        return Result(
            status=outcome.status,
            bound=bound,
            unit=max(units, default=None),
            interrupted=run.interrupted,
            steps=[self._report(record) for _, record in run.plan],
            seconds=run.clock() - run.started,
            **fields,
        )

    def _side(self, cut: Cut) -> Mask:
        """The source's side; without terminals, that of the first vertex."""
        assert self._plain
        side, problem = self._plain.lift(cut.side), self._problem
        if problem.source:
            first = side[self._graph.number(problem.source[0])]
        elif problem.target:
            first = not side[self._graph.number(problem.target[0])]
        else:
            first = side[0]
        return side if first else ~side

    def _names(self, side: Mask) -> list[Hashable]:
        return list(compress(self._graph.names, side.tobytes()))

    def _report(self, record: Record) -> StepReport:
        weight = self.weight(record.best) if record.best else None
        return StepReport(
            record.name,
            record.outcome,
            record.seconds,
            weight,
            self.bound(record.bound),
            record.counters,
            record.note,
        )


def relative_gap(weight: float | None, bound: float | None) -> float | None:
    if weight is None or bound is None:
        return None
    return abs(weight - bound) / max(weight, bound) if weight != bound else 0.0
