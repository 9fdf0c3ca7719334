"""From the steps' cuts and bounds back to the user's names and units."""

from __future__ import annotations

import math
from collections.abc import Hashable
from itertools import compress
from typing import Any

import numpy as np

from ._numbers import exact, unscaled
from ._problem import Problem
from ._result import Result, StepReport, relative_gap
from ._run import Record
from ._scaling import Plain
from ._search import Cut, Outcome
from ._types import Mask
from .primitives import components


class Translator:
    def __init__(self, problem: Problem, plain: Plain | None) -> None:
        self._problem = problem
        self._graph = problem.graph
        self._plain = plain
        self._side_rule = plain.side_rule if plain else None

    def fits(self, cut: Cut) -> bool:
        """Whether a cut that the steps accepted also holds on the unrounded numbers."""
        rule, budget = self._side_rule, self._problem.budget
        if rule and rule.weights.rounded is not None and not rule.allows(self._side(cut)):
            return False
        if self._graph._costs.rounded is None or budget == math.inf:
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
            if self._side_rule:
                fields.update(pieces=self._pieces(side), side_weights=self._side_rule.totals(side))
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

    def _pieces(self, side: Mask) -> tuple[int, int]:
        graph = self._graph
        count, piece = components(graph, side[graph.u] == side[graph.v])
        inside = len(np.unique(piece[side]))
        return inside, count - inside
