"""Each side is one piece, by the graph's own edges."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, ClassVar

import attrs
import numpy as np

from ... import _kernels
from ..._base.amounts import Amounts
from ..._base.errors import InputError, quoted
from ..._base.types import Mask, Vertices, read_only
from ..graph import Graph
from .rule import Key, Rule


@attrs.frozen(eq=False)
class Connected(Rule):
    """Link `i` joins the nodes `u[i]` and `v[i]`, and node `x` goes with the vertex `vertex[x]`.

    Merged vertices need not touch, as in a set of terminals, so a vertex may have several nodes.
    """

    name = "connected"
    keywords: ClassVar = {"connected": False}
    keys = (Key("connected", None, "Each side is one piece."),)

    u: Vertices
    v: Vertices
    vertex: Vertices

    @classmethod
    def of(cls, graph: Graph, given: Mapping[str, Any]) -> Connected | None:
        if isinstance(wanted := given["connected"], Connected):
            return wanted
        if wanted not in (True, False, None):
            raise InputError(f"connected: expected True or False, not {quoted(wanted)}")
        return (
            cls(graph.u, graph.v, read_only(np.arange(graph.n, dtype=np.int32))) if wanted else None
        )

    def contracted(self, graph: Graph, labels: Vertices, count: int) -> Connected:
        merged = labels[self.vertex]
        nodes, piece = self._pieces(merged)
        vertex = np.zeros(nodes, np.int32)
        vertex[piece] = merged
        nothing = Amounts(np.zeros(len(self.u), np.int64))
        links = Graph(range(len(merged)), self.u, self.v, nothing, nothing)._contract(nodes, piece)
        return Connected(links.u, links.v, read_only(vertex))

    def allows(self, graph: Graph, side: Mask) -> bool:
        marks = side[self.vertex]
        return self._pieces(marks)[0] == 2 and bool(marks.any() != marks.all())

    def parts(self) -> dict[str, Rule | None]:
        return {"connected sides": None}

    def _pieces(self, marks: Mask | Vertices) -> tuple[int, Vertices]:
        kept = marks.take(self.u) == marks.take(self.v)
        return _kernels.components(len(marks), self.u[kept], self.v[kept])
