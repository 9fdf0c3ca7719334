"""From the steps' cuts and bounds back to the user's names and units."""

import math
from collections.abc import Hashable
from itertools import compress
from typing import Any

import numpy as np

from .._base.decimals import Indices
from .._base.numbers import exact, unscaled
from .._base.types import Mask, Status
from .._engine.run import Record
from .._model.cut import Cut, components
from .._model.problem import Problem
from .._model.scaling import Scaled
from .result import Result, StepReport, is_tight, relative_gap


class Translator:
    _DETAILS: tuple[str, ...] = ("sides", "edges", "pieces")

    def __init__(self, problem: Problem, scaled: Scaled) -> None:
        assert scaled.weights
        assert scaled.costs
        self._cost_unit = None if scaled.exact_costs else scaled.costs.unit
        self.scaled = scaled
        self._problem, self._graph, self._weights = problem, problem._graph, scaled.weights
        self._costs_are_plain = (
            problem.graph._costs.rounded is None and scaled.costs.rounded is None
        )

    def fits(self, cut: Cut) -> bool:
        """Whether a cut that the steps accepted also holds on the unrounded numbers."""
        problem = self._problem
        if any(r.rounded and not r.allows(self._graph, self.side(cut)) for r in problem._rules):
            return False
        if self.scaled.exact_costs or problem.budget == math.inf:
            return True
        return exact(self.cost(cut)) <= exact(problem.budget)

    def weight(self, cut: Cut) -> float:
        if self._weights.rounded is None:
            return self.bound(cut.weight)
        return self._weights.total(self.edges(cut))

    def cost(self, cut: Cut) -> float:
        costs = self._graph._costs
        if self._costs_are_plain:
            return unscaled(cut.cost, costs.decimals)
        return costs.total(self.edges(cut))

    def belongs_in_a_list(self, cut: Cut) -> bool:
        return self.fits(cut)

    def bound(self, bound: int) -> float:
        return unscaled(bound // self.scaled.per_weight, self._weights.decimals)

    def is_blurred(self, cut: Cut) -> bool:
        """Whether rounding changed the cut's weight visibly, and so could hide a better one."""
        rounded = self._weights.rounded is not None
        return rounded and not is_tight(self.weight(cut), self.bound(cut.weight))

    def edges(self, cut: Cut) -> Indices:
        return self._graph.cut_edges(self.side(cut))

    def side(self, cut: Cut) -> Mask:
        """The source's side; without terminals, that of the first vertex."""
        side, problem = self.scaled.lift(cut).side, self._problem
        if problem.directed:
            return side
        if problem.source:
            first = side[self._graph.number(problem.source[0])]
        elif problem.target:
            first = not side[self._graph.number(problem.target[0])]
        else:
            first = side[0]
        return side if first else ~side

    def result(self, status: Status, cut: Cut, bound: float | None, **fields: Any) -> Result:
        return self._result(status, cut, bound, **self._details(cut), **fields)

    def entry(self, status: Status, cut: Cut, bound: float | None, **fields: Any) -> Result:
        """A member of a list of cuts."""
        deferred = [*self._DETAILS, *(name for rule in self._problem._rules for name in rule.shows)]
        result = self._result(status, cut, bound, **fields)
        return result._defer(lambda: self._details(cut), dict.fromkeys(deferred))

    def _result(self, status: Status, cut: Cut, bound: float | None, **fields: Any) -> Result:
        problem, weight, cost = (
            self._problem,
            fields.get("weight", self.weight(cut)),
            self.cost(cut),
        )
        units = self._weights.unit, self._cost_unit
        return Result(
            status=status,
            sense=problem.sense,
            bound=bound,
            gap=relative_gap(weight, bound),
            unit=max(filter(None, units), default=None),
            labels=self._labels(),
            **{"budget": problem.budget, "weight": weight, "cost": cost, **fields},
        )

    def _details(self, cut: Cut) -> dict[str, Any]:
        return details_of(self._problem, self.side(cut))

    def _labels(self) -> dict[Hashable, str] | None:
        return self._graph._label_of


def details_of(problem: Problem, side: Mask) -> dict[str, Any]:
    """The fields of a result that describe this side's cut."""
    graph = problem._graph
    count, piece = components(graph, side.take(graph.u) == side.take(graph.v))
    inside = int(np.count_nonzero(np.bincount(piece[side])))
    details = {
        "sides": tuple(list(compress(graph.names, own.tobytes())) for own in (side, ~side)),
        "edges": graph._describe(graph.cut_edges(side)),
        "pieces": (inside, count - inside),
    }
    for rule in problem._rules:
        details.update(rule.fields(graph, side))
    return details


def report(record: Record, translator: Translator | None = None) -> StepReport:
    weight = translator.weight(record.best) if translator and record.best else None
    bound = translator.bound(record.bound) if translator and record.bound is not None else None
    return StepReport(
        record.name, record.outcome, record.seconds, weight, bound, record.counters, record.note
    )
