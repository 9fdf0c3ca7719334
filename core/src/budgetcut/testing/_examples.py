"""Small problems, and their answers by trying every split."""

import itertools
import random
from collections.abc import Sequence
from typing import Any

import attrs
import numpy as np
from hypothesis import strategies as st

from .._base.types import Sense
from .._model.cut import Cut
from .._model.graph import Graph
from .._model.problem import Problem
from .._model.rules.limits import Limit
from .._model.rules.side_sums import SideSum

# Tiny ranges give ties and zeros; the last needs 128-bit blends.
_RANGES = ((1, 10), (0, 2), (1, 1), (0, 10), (1, 1000), (0, 2**55))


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
    limits: tuple[tuple[tuple[int, ...], int], ...] = ()  # The edges' amounts, and the most.
    each_side: tuple[tuple[tuple[int, ...], int, int], ...] = ()  # Amounts, least and most.
    connected: bool = False
    directed: bool = False

    def problem(self) -> Problem:
        return Problem(
            Graph.from_edges(self.edges, range(self.n)),
            self.budget,
            self.sense,
            self.source,
            self.target,
            min_side=self.min_side,
            vertex_weight=self.vertex_weight,
            limits=[
                Limit(f"c{k}", np.array(a, np.int64), most)
                for k, (a, most) in enumerate(self.limits)
            ],
            each_side=[
                SideSum(f"s{k}", np.array(a), *ends) for k, (a, *ends) in enumerate(self.each_side)
            ],
            connected=self.connected,
            directed=self.directed,
        )

    def cuts(self) -> list[Cut]:
        """Every allowed split once (under direction, each way round), whatever its cost."""
        count = 2**self.n - 1 if self.directed else 2 ** (self.n - 1)
        sides = (np.arange(1, count)[:, None] >> np.arange(self.n) & 1).astype(bool)
        allowed = np.ones(len(sides), bool)
        for group in (self.source, self.target):
            for vertex in group:
                allowed &= sides[:, vertex] == sides[:, group[0]]
        if self.source and self.target:
            allowed &= sides[:, self.source[0]] != sides[:, self.target[0]]
        sizes = np.array(self.vertex_weight or [1] * self.n)
        allowed &= np.minimum(sides @ sizes, ~sides @ sizes) >= self.min_side
        u, v, weight, cost = np.array(self.edges, np.int64).reshape(-1, 4).T
        crossing = parted = sides[:, u] != sides[:, v]
        if self.directed:
            crossing = parted & sides[:, u]
            allowed &= sides[:, list(self.source)].all(axis=1) & ~sides[:, list(self.target)].any(
                axis=1
            )
        for amounts, most in self.limits:
            allowed &= crossing @ np.array(amounts, np.int64) <= most
        for amounts, least, most in self.each_side:
            for sums in sides @ amounts, ~sides @ amounts:
                allowed &= (least <= sums) & (sums <= most)
        if self.connected:
            allowed &= _pieces(self.n, u, v, ~parted) == 2
        sides, crossing = sides[allowed], crossing[allowed]
        return list(map(Cut, (crossing @ weight).tolist(), (crossing @ cost).tolist(), sides))

    def affordable_cuts(self) -> list[Cut]:
        """Best first."""
        cuts = [cut for cut in self.cuts() if cut.cost <= self.budget]
        return sorted(cuts, key=lambda cut: cut.weight, reverse=self.sense == "max")

    def optimum(self) -> int | None:
        return next((cut.weight for cut in self.affordable_cuts()), None)

    def frontier(self) -> list[tuple[int, int]]:
        """The non-dominated pairs of cost and weight, by rising cost."""
        sign = 1 if self.sense == "min" else -1
        pairs: list[tuple[int, int]] = []
        for cut in sorted(self.affordable_cuts(), key=lambda cut: cut.cost):
            if not pairs or sign * cut.weight < sign * pairs[-1][1]:
                pairs.append((cut.cost, cut.weight))
        return pairs


def _pieces(n: int, u: Any, v: Any, kept: Any) -> Any:
    """For each row of kept edges, the number of pieces."""
    lowest = np.tile(np.arange(n), (len(kept), 1))
    for a, b, rows in zip(u, v, kept.T, strict=True):
        low, high = np.sort(lowest[:, [a, b]]).T[:, :, None]
        lowest = np.where(rows[:, None] & (lowest == high), low, lowest)
    return (lowest == np.arange(n)).sum(axis=1)


def examples(
    *,
    senses: Sequence[Sense] = ("min", "max"),
    terminals: Sequence[bool] = (False, True),
    min_side: Sequence[bool] = (False, False, False, True),
    most_vertices: int = 9,
    largest_value: int = 2**55,
    **features: Sequence[bool],
) -> st.SearchStrategy[Example]:
    """A Hypothesis strategy, with loops, parallel edges, several pieces and binding budgets."""
    shape = Shape(senses, terminals, min_side, most_vertices, largest_value, **features)
    dice = st.integers(0, 2**64).map(random.Random)
    return st.builds(shape.draw, dice, st.sampled_from(range(2, most_vertices + 1)))


@attrs.frozen
class Shape:
    senses: Sequence[Sense] = ("min", "max")
    terminals: Sequence[bool] = (False, True)
    min_side: Sequence[bool] = (False, False, False, True)
    most_vertices: int = 9
    largest_value: int = 2**55
    limits: Sequence[bool] = (False,)
    each_side: Sequence[bool] = (False,)
    connected: Sequence[bool] = (False,)
    directed: Sequence[bool] = (False,)
    signed: Sequence[bool] = (False,)
    slack_budget: Sequence[bool] = (False,)

    def draw(self, dice: random.Random, n: int) -> Example:
        """Hypothesis would take twenty times as long to draw each number itself."""
        ends = [(dice.randrange(n), dice.randrange(n)) for _ in range(dice.randint(0, n))]
        for _ in range(dice.choice((0, 1, 1, 2, 3))):
            ends += [(dice.randrange(v), v) for v in range(1, n)]
        weights, costs = dice.choices([r for r in _RANGES if r[1] <= self.largest_value], k=2)
        edges = tuple((u, v, dice.randint(*weights), dice.randint(*costs)) for u, v in ends)
        rules: dict[str, Any] = {}
        if any(self.signed) and dice.choice(self.signed):
            edges = tuple(
                (u, v, weight * dice.choice((1, -1)), cost) for u, v, weight, cost in edges
            )
        if any(self.directed) and dice.choice(self.directed):
            edges = tuple(
                (u, v, w, c) if dice.random() < 0.5 else (v, u, w, c) for u, v, w, c in edges
            )
            rules["directed"] = True
        if dice.choice(self.terminals):
            chosen = dice.sample(range(n), dice.choice((2, dice.randint(2, max(2, n // 2)))))
            rules.update(source=tuple(chosen[0::2]), target=tuple(chosen[1::2]))
        if dice.choice(self.min_side):
            sizes = dice.choice((None, tuple(dice.choices(range(6), k=n))))
            least = dice.randint(1 + (not sizes), max(2, sum(sizes or [1] * n) // 2))
            rules.update(min_side=least, vertex_weight=sizes)
        example = Example(n, edges, 0, dice.choice(self.senses), **rules)
        if any([*self.limits, *self.each_side, *self.connected]):
            example = self._with_further_rules(example, dice)
        if any(self.slack_budget) and dice.choice(self.slack_budget):
            return attrs.evolve(example, budget=sum(edge[3] for edge in edges))
        prices = sorted({cut.cost for cut in example.cuts()}) or [0]
        price = dice.choice(dice.choice((prices[:6], prices)))
        return attrs.evolve(example, budget=max(0, price - dice.choice((0, 0, 1))))

    def _with_further_rules(self, example: Example, dice: random.Random) -> Example:
        """Each is drawn around one cut, so that they bind and yet seldom rule out every cut."""
        example = attrs.evolve(example, connected=dice.choice(self.connected))
        cuts = example.cuts()
        side = dice.choice(cuts).side.tolist() if cuts else [True] * example.n
        ranges = [r for r in _RANGES if r[1] <= self.largest_value]
        limits, sums = [], []
        for _ in range(dice.choice(self.limits) * dice.choice((1, 1, 2))):
            ends = dice.choice(ranges)
            amounts = tuple(dice.randint(*ends) for _ in example.edges)
            use = sum(
                a
                for a, e in zip(amounts, example.edges, strict=True)
                if side[e[0]] != side[e[1]] and (side[e[0]] or not example.directed)
            )
            limits.append((amounts, max(0, use + dice.choice((0, 0, -1, ends[1])))))
        for _ in range(dice.choice(self.each_side) * dice.choice((1, 1, 2))):
            top = dice.choice(ranges)[1]
            amounts = tuple(dice.randint(dice.choice((0, -top)), top) for _ in side)
            inside = sum(itertools.compress(amounts, side))
            low, high = sorted((inside, sum(amounts) - inside))
            sums.append(
                (amounts, low - dice.choice((0, 1, 9 * top)), high + dice.choice((0, 9 * top)))
            )
        return attrs.evolve(example, limits=tuple(limits), each_side=tuple(sums))
