"""Small problems, and their answers by trying every split."""

from __future__ import annotations

from collections.abc import Sequence

import attrs
import numpy as np
from hypothesis import strategies as st

from .._graph import Graph
from .._problem import Problem
from .._search import Cut
from .._types import Sense

# Tiny ranges give ties and zeros; the last needs 128-bit blends.
_VALUE_RANGES = ((1, 10), (0, 2), (1, 1), (0, 10), (1, 1000), (0, 2**55))


@attrs.frozen
class Example:
    """A problem on the vertices 0..n-1, with whole numbers. Edges are `(u, v, weight, cost)`."""

    n: int
    edges: tuple[tuple[int, int, int, int], ...]
    budget: int
    sense: Sense = "min"
    source: tuple[int, ...] = ()
    target: tuple[int, ...] = ()
    min_side: int = 0
    vertex_weight: tuple[int, ...] | None = None

    def problem(self) -> Problem:
        return Problem(
            Graph.from_edges(self.edges, range(self.n)),
            self.budget,
            self.sense,
            self.source,
            self.target,
            min_side=self.min_side,
            vertex_weight=self.vertex_weight,
        )

    def cuts(self) -> list[Cut]:
        """Every allowed split once, whatever its cost."""
        sides = (np.arange(1, 2 ** (self.n - 1))[:, None] >> np.arange(self.n) & 1).astype(bool)
        allowed = np.ones(len(sides), bool)
        for group in (self.source, self.target):
            for vertex in group:
                allowed &= sides[:, vertex] == sides[:, group[0]]
        if self.source and self.target:
            allowed &= sides[:, self.source[0]] != sides[:, self.target[0]]
        sizes = np.array(self.vertex_weight or [1] * self.n)
        allowed &= np.minimum(sides @ sizes, ~sides @ sizes) >= self.min_side
        sides = sides[allowed]
        u, v, weight, cost = np.array(self.edges, np.int64).reshape(-1, 4).T
        crossing = sides[:, u] != sides[:, v]
        return list(map(Cut, (crossing @ weight).tolist(), (crossing @ cost).tolist(), sides))

    def affordable_cuts(self) -> list[Cut]:
        """Best first."""
        cuts = [cut for cut in self.cuts() if cut.cost <= self.budget]
        return sorted(cuts, key=lambda cut: cut.weight, reverse=self.sense == "max")

    def optimum(self) -> int | None:
        return next((cut.weight for cut in self.affordable_cuts()), None)


@st.composite
def examples(
    draw: st.DrawFn,
    *,
    senses: Sequence[Sense] = ("min", "max"),
    terminals: Sequence[bool] = (False, True),
    min_side: Sequence[bool] = (False, False, False, True),
    most_vertices: int = 9,
    largest_value: int = 2**55,
) -> Example:
    """A Hypothesis strategy, with loops, parallel edges, several pieces and binding budgets."""
    n = draw(st.sampled_from(range(2, most_vertices + 1)))
    vertices = st.sampled_from(range(n))
    ends = draw(st.lists(st.tuples(vertices, vertices), max_size=n))
    for _ in range(draw(st.sampled_from((0, 1, 1, 2, 3)))):
        ends += [(draw(st.sampled_from(range(v))), v) for v in range(1, n)]
    ranges = st.sampled_from([r for r in _VALUE_RANGES if r[1] <= largest_value])
    weights, costs = st.integers(*draw(ranges)), st.integers(*draw(ranges))
    edges = tuple((u, v, draw(weights), draw(costs)) for u, v in ends)
    example = Example(n, edges, 0, draw(st.sampled_from(senses)))

    if draw(st.sampled_from(terminals)):
        chosen = draw(st.lists(vertices, min_size=2, max_size=max(2, n // 2), unique=True))
        example = attrs.evolve(example, source=tuple(chosen[0::2]), target=tuple(chosen[1::2]))
    if draw(st.sampled_from(min_side)):
        sizes = draw(st.none() | st.tuples(*[st.integers(0, 5)] * n))
        least = draw(st.integers(1, max(1, sum(sizes or [1] * n) // 2)))
        example = attrs.evolve(example, min_side=least, vertex_weight=sizes)

    prices = sorted({cut.cost for cut in example.cuts()}) or [0]
    price = draw(st.sampled_from(prices[:6]) | st.sampled_from(prices))
    return attrs.evolve(example, budget=max(0, price - draw(st.sampled_from((0, 0, 1)))))
