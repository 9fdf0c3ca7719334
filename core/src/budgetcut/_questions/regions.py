"""Lawler's partition: all cuts but one, as a few problems that any solver can take."""

from __future__ import annotations

import functools
from collections.abc import Callable, Iterator, Sequence

import attrs
import numpy as np

from .._base.types import Mask, Vertices
from .._model.cut import Cut
from .._model.problem import PlainProblem
from .._model.scaling import plain_form


@attrs.frozen(eq=False)
class Region:
    """The cuts of `problem` stand for some cuts of the whole problem, each exactly once.

    Vertex `x` of the whole lies on side `side[labels[x]] ^ flipped[x]`, and every cut of the region
    also crosses edges of weight `weight` and cost `cost`.
    """

    problem: PlainProblem
    labels: Vertices
    flipped: Mask
    weight: int = 0
    cost: int = 0

    @classmethod
    def whole(cls, problem: PlainProblem) -> Region:
        n = problem.graph.n
        return cls(problem, np.arange(n, dtype=np.int32), np.zeros(n, bool))

    def lift(self, cut: Cut) -> Cut:
        side = cut.side[self.labels] ^ self.flipped
        return Cut(cut.weight + self.weight, cut.cost + self.cost, side)

    def without(self, cut: Cut, islands: bool) -> Iterator[Callable[[], Region | None]]:
        """The parts that hold every other cut. Each is built only when called.

        With `islands` they are far fewer, but one has no terminals and ignores the rules.
        """
        problem, side = self.problem, cut.side
        pinned = [*problem.source, *problem.target]
        others = () if islands else range(problem.graph.n)
        order = np.array(list(dict.fromkeys([*pinned, *self._deciding_vertices(cut), *others])))
        for position in range(len(pinned) or int(not problem.directed), len(order)):
            yield functools.partial(self._first_differing_at, side, order[: position + 1])
        if len(order) < problem.graph.n:
            yield functools.partial(self._with_islands, cut, order)

    def _deciding_vertices(self, cut: Cut) -> list[int]:
        """The ends of the cut's edges and a vertex of each side."""
        graph = self.problem.graph
        edges = graph.cut_edges(cut.side)
        ends = np.stack([graph.u[edges], graph.v[edges]], axis=1).ravel().tolist()
        return [*ends, int(cut.side.argmax()), int(cut.side.argmin())]

    def _first_differing_at(self, side: Mask, fixed: Vertices) -> Region | None:
        inside = side[fixed]
        inside[-1] ^= True
        source, target = tuple(fixed[inside].tolist()), tuple(fixed[~inside].tolist())
        return self._narrowed(self.problem._changed(source=source, target=target))

    def _with_islands(self, cut: Cut, fixed: Vertices) -> Region | None:
        """The cuts that keep the fixed vertices in place, and so cross this one's edges and more.

        What they add is the boundary of a set of free vertices: any cut, once the fixed are merged.
        """
        problem = self.problem
        islands = problem._changed(
            budget=problem.budget - cut.cost, source=tuple(fixed.tolist()), target=()
        )
        base = self.lift(cut)
        shifted = Region(problem, self.labels, base.side, base.weight, base.cost)
        return shifted._narrowed(islands)

    def _narrowed(self, problem: PlainProblem, together: Sequence[int] = ()) -> Region | None:
        if (plain := plain_form(problem, together=together)) is None:
            return None
        labels = self.labels if plain.labels is None else plain.labels[self.labels]
        return attrs.evolve(self, problem=plain.problem, labels=labels)
