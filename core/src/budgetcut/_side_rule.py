"""The least size of a side, from how the user states it to integers."""

from __future__ import annotations

import math
from decimal import Decimal

import attrs
import numpy as np

from ._amounts import Amounts
from ._errors import InputError, quoted
from ._numbers import EXACT, exact, exact_argument
from ._problem import Problem
from ._types import Mask


@attrs.frozen
class SideRule:
    least: Decimal
    weights: Amounts

    @classmethod
    def of(cls, problem: Problem) -> SideRule | None:
        """None if any two non-empty sides will do."""
        if problem.min_side == 0 and problem.vertex_weight is None:
            return None
        weights = _vertex_weights(problem)
        text = str(problem.min_side).strip()
        if text.endswith("%"):
            total = exact(weights.total(np.arange(problem.graph.n)))
            least = EXACT.multiply(exact_argument("min_side", text[:-1]), total).scaleb(-2, EXACT)
        else:
            least = exact_argument("min_side", problem.min_side)
        if least == 0 or (least <= 1 and problem.vertex_weight is None):
            return None
        return cls(least, weights)

    @property
    def scaled_least(self) -> int:
        """Goes with the weights rounded up, so that rounding never rules out an allowed cut."""
        beyond_all = Decimal(int(self.weights.rounded_up().sum()) + 1)
        return math.ceil(min(self.least.scaleb(self.weights.decimals, EXACT), beyond_all))

    def totals(self, side: Mask) -> tuple[float, float]:
        return self.weights.total(np.flatnonzero(side)), self.weights.total(np.flatnonzero(~side))

    def allows(self, side: Mask) -> bool:
        return min(map(exact, self.totals(side))) >= self.least


def _vertex_weights(problem: Problem) -> Amounts:
    graph, given = problem.graph, problem.vertex_weight
    if given is None:
        return Amounts(np.ones(graph.n, np.int64))
    if isinstance(given, str):
        given = graph.vertex_attribute(given)
    values = given.tolist() if isinstance(given, np.ndarray) else list(given)
    if len(values) != graph.n:
        raise InputError(f"vertex_weight: expected {graph.n} values, not {len(values)}")
    if missing := values.count(None):
        raise InputError(
            f"vertex_weight: {missing} of {graph.n} vertices have no value, such as"
            f" {quoted(graph.names[values.index(None)])}; --missing-vertex-weight gives them one"
        )

    def place(vertex: int) -> str:
        return f"the weight of vertex {quoted(graph.names[vertex])}"

    weights = Amounts.from_values(values, "the vertex weights", place)
    if weights.infinite is not None:
        raise InputError(f"{place(int(weights.infinite.argmax()))}: must be finite")
    return weights
