"""From the steps' cuts and bounds back to the user's names and units."""

import math
from collections.abc import Hashable
from itertools import compress
from typing import Any

from .._base.numbers import exact, unscaled
from .._base.types import Mask
from .._engine.incumbent import Outcome
from .._engine.run import Record
from .._model.cut import Cut
from .._model.problem import Problem
from .._model.scaling import Scaled
from .result import Result, StepReport, relative_gap


class Translator:
    def __init__(self, problem: Problem, scaled: Scaled | None) -> None:
        self._problem = problem
        self._graph = problem.graph
        self._scaled = scaled
        self._rules = scaled.rules if scaled else ()

    def fits(self, cut: Cut) -> bool:
        """Whether a cut that the steps accepted also holds on the unrounded numbers."""
        graph, budget = self._graph, self._problem.budget
        if any(rule.rounded and not rule.allows(graph, self._side(cut)) for rule in self._rules):
            return False
        if graph._costs.rounded is None or budget == math.inf:
            return True
        return exact(self.cost(cut)) <= exact(budget)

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

    def fields(self, outcome: Outcome) -> dict[str, Any]:
        """The fields of a Result that depend on the outcome alone."""
        graph, cut, bound = self._graph, outcome.cut, self.bound(outcome.bound)
        fields: dict[str, Any] = {
            "status": outcome.status,
            "sense": self._problem.sense,
            "budget": self._problem.budget,
            "bound": bound,
            "unit": graph._unit,
        }
        if cut:
            side, weight = self._side(cut), self.weight(cut)
            fields.update(
                weight=weight,
                cost=self.cost(cut),
                gap=relative_gap(weight, bound),
                sides=(self._names(side), self._names(~side)),
                edges=graph._describe(graph.cut_edges(side)),
                labels=graph._label_of,
            )
            for rule in self._rules:
                fields.update(rule.fields(graph, side))
        return fields

    def entry(self, outcome: Outcome, **fields: Any) -> Result:
        """A member of a list of cuts."""
        return Result(**self.fields(outcome) | fields)

    def report(self, record: Record) -> StepReport:
        weight = self.weight(record.best) if record.best else None
        bound = self.bound(record.bound)
        return StepReport(
            record.name, record.outcome, record.seconds, weight, bound, record.counters, record.note
        )

    def _side(self, cut: Cut) -> Mask:
        """The source's side; without terminals, that of the first vertex."""
        assert self._scaled
        side, problem = self._scaled.lift(cut).side, self._problem
        if problem.source:
            first = side[self._graph.number(problem.source[0])]
        elif problem.target:
            first = not side[self._graph.number(problem.target[0])]
        else:
            first = side[0]
        return side if first else ~side

    def _names(self, side: Mask) -> list[Hashable]:
        return list(compress(self._graph.names, side.tobytes()))
