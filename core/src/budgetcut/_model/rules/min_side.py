"""Each side holds at least so many vertices, or so much of their weight."""

from __future__ import annotations

import math
from collections.abc import Mapping
from decimal import Decimal
from typing import Any, ClassVar

import attrs
import numpy as np

from ..._base.amounts import Amounts
from ..._base.errors import InputError, quoted
from ..._base.numbers import EXACT, exact, exact_argument
from ..._base.types import Mask, Vertices, read_only
from ..cut import components
from ..graph import Graph
from .rule import Key, Rule


@attrs.frozen
class MinSide(Rule):
    name = "min_side"
    keywords: ClassVar = {"min_side": 0, "vertex_weight": None}
    keys = (
        Key(
            "min_side",
            "N|P%",
            "The least number or share of vertices on each side.",
            lambda text: exact(text.strip().removesuffix("%")),
        ),
        Key("vertex_weight", "NAME", "Measure --min-side by this vertex attribute.", needs=name),
        Key("missing_vertex_weight", "NUMBER", "For the vertices that lack it.", exact),
    )

    least: Decimal
    weights: Amounts

    @classmethod
    def of(cls, graph: Graph, given: Mapping[str, Any]) -> MinSide | None:
        if given["min_side"] == 0 and given["vertex_weight"] is None:
            return None
        weights = _vertex_weights(graph, given["vertex_weight"])
        if (text := str(given["min_side"]).strip()).endswith("%"):
            total = exact(weights.total(np.arange(graph.n)))
            least = EXACT.multiply(exact_argument("min_side", text[:-1]), total).scaleb(-2, EXACT)
        else:
            least = exact_argument("min_side", given["min_side"])
        return cls(least, weights) if least > (given["vertex_weight"] is None) else None

    @classmethod
    def read(cls, graph: Graph, given: Mapping[str, Any]) -> dict[str, Any]:
        if (weights := given.get("vertex_weight")) is not None:
            missing = given.get("missing_vertex_weight")
            weights = [missing if w is None else w for w in graph.vertex_attribute(weights)]
        return {"min_side": given.get("min_side"), "vertex_weight": weights}

    def arguments(self) -> dict[str, Any]:
        return {"min_side": int(self.least), "vertex_weight": self.weights.scaled}

    def scaled(self) -> MinSide:
        weights = self.weights.rounded_up()
        least = min(
            self.least.scaleb(self.weights.decimals, EXACT), Decimal(int(weights.sum()) + 1)
        )
        return MinSide(Decimal(math.ceil(least)), Amounts(weights))

    def contracted(self, graph: Graph, labels: Vertices, count: int) -> MinSide:
        sums = np.zeros(count, np.int64)
        np.add.at(sums, labels, self.weights.scaled)
        return MinSide(self.least, Amounts(read_only(sums)))

    def allows(self, graph: Graph, side: Mask) -> bool:
        return min(map(exact, self._totals(side))) >= self.least

    @property
    def rounded(self) -> bool:
        return self.weights.rounded is not None

    def fields(self, graph: Graph, side: Mask) -> dict[str, Any]:
        count, piece = components(graph, side[graph.u] == side[graph.v])
        inside = len(np.unique(piece[side]))
        return {"pieces": (inside, count - inside), "side_weights": self._totals(side)}

    def _totals(self, side: Mask) -> tuple[float, float]:
        return self.weights.total(np.flatnonzero(side)), self.weights.total(np.flatnonzero(~side))


def _vertex_weights(graph: Graph, given: Any) -> Amounts:
    if given is None:
        return Amounts(read_only(np.ones(graph.n, np.int64)))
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
