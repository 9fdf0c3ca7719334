"""Each side holds at least so many vertices, or so much of their weight."""

from __future__ import annotations

from collections.abc import Mapping
from decimal import Decimal
from functools import cached_property
from typing import Any, ClassVar

import attrs
import numpy as np

from ..._base.amounts import Amounts
from ..._base.errors import IN_COMMAND, log, option
from ..._base.numbers import EXACT, exact, exact_argument
from ..._base.sums import Sums
from ..._base.types import Mask, Vertices, read_only
from ..graph import Graph
from ..selection import side_totals, summed_by, vertex_amounts
from .rule import Key, Rule


@attrs.frozen(eq=False, slots=False)
class MinSide(Rule):
    name = "min_side"
    keywords: ClassVar = {"min_side": 0, "vertex_weight": None}
    shows = ("side_weights",)
    keys = (
        Key(
            "min_side",
            "N|P%",
            "The least number or share of vertices on each side.",
            lambda text: exact(text.strip().removesuffix("%")),
        ),
        Key("vertex_weight", "NAME", "The vertex attribute for --min-side, or for --cut vertices."),
        Key("missing_vertex_weight", "NUMBER", "For the vertices that lack it.", exact),
    )

    least: Decimal
    weights: Amounts

    @classmethod
    def of(cls, graph: Graph, given: Mapping[str, Any]) -> MinSide | None:
        if given["min_side"] == 0:
            return None
        weights = _vertex_weights(graph, given["vertex_weight"])
        if (text := str(given["min_side"]).strip()).endswith("%"):
            total = exact(weights.total(np.arange(graph.n)))
            least = EXACT.multiply(exact_argument("min_side", text[:-1]), total).scaleb(-2, EXACT)
        else:
            least = exact_argument("min_side", given["min_side"])
            if 0 < least < 1 and (
                given["vertex_weight"] is None or weights.scaled.max() >= 10**weights.decimals
            ):
                what = "vertices" if given["vertex_weight"] is None else "of the vertex weight"
                share = option("min_side", f"{(100 * least).normalize():f}%")
                log.warning(f"min_side: {least} means {least} {what}; for a share, write {share}")
        return cls(least, weights) if least > (given["vertex_weight"] is None) else None

    @classmethod
    def read(cls, graph: Graph, given: Mapping[str, Any]) -> dict[str, Any]:
        if (weights := given.get("vertex_weight")) is not None:
            missing = given.get("missing_vertex_weight")
            weights = [missing if w is None else w for w in graph.vertex_attribute(weights)]
        return {"min_side": given.get("min_side"), "vertex_weight": weights}

    def arguments(self) -> dict[str, Any]:
        return {"min_side": int(self.least), "vertex_weight": self.weights.scaled}

    def scaled(self, room: int) -> MinSide:
        least = min(self._sums.at_least(self.least), int(self._sums.high.sum()) + 1)
        return MinSide(Decimal(least), Amounts(self._sums.high))

    def contracted(self, graph: Graph, labels: Vertices, count: int) -> MinSide:
        return MinSide(self.least, summed_by(labels, self.weights, count))

    def allows(self, graph: Graph, side: Mask) -> bool:
        return min(map(exact, side_totals(self.weights, side))) >= self.least

    @property
    def rounded(self) -> bool:
        return not self._sums.exact

    def fields(self, graph: Graph, side: Mask) -> dict[str, Any]:
        return {"side_weights": side_totals(self.weights, side)}

    @cached_property
    def _sums(self) -> Sums:
        return Sums.of(self.weights)


def _vertex_weights(graph: Graph, given: Any) -> Amounts:
    if given is None:
        return Amounts(read_only(np.ones(graph.n, np.int64)))
    advice = "; --missing-vertex-weight gives them one" * IN_COMMAND.get()
    return vertex_amounts(graph, given, option("vertex_weight"), advice)
