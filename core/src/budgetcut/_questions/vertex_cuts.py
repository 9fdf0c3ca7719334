"""Removing vertices, as a directed cut of the graph in which each is split in two."""

from __future__ import annotations

import functools
from collections.abc import Callable, Hashable, Iterator
from itertools import compress
from typing import Any

import attrs
import numpy as np

from .._answers.translator import Translator
from .._base.amounts import Amounts
from .._base.decimals import Indices
from .._base.errors import InputError, option, quoted
from .._base.types import Mask
from .._model.cut import Cut, components, reachable
from .._model.problem import Problem
from .._model.rules.side_sums import SideSum
from .._model.scaling import Scaled
from . import removals
from .regions import Region
from .rewriting import Rewriting


class VertexCuts(Rewriting):
    stated_rules = ("limits",)

    def __init__(self, given: Problem) -> None:
        question = option("cut", "vertices")
        removals.refuse_other_rules(given, question, ())
        if bool(given.source) != bool(given.target):
            raise InputError(f"{question} needs both a source and a target, or neither")
        self.given, n = given, given.graph.n
        self.tails, self.heads, _ = removals.arcs_of(given)
        self.sources, self.targets = removals.terminal_masks(given)

        def padded(amounts: Amounts, infinite: bool = False) -> Amounts:
            return amounts.joined(amounts.filler(n + len(self.tails), infinite=infinite))

        weights = padded(removals.vertex_measure(given, "weight", given.vertex_weight))
        costs = padded(removals.vertex_measure(given, "cost", given.vertex_cost), True)
        # Without terminals, the first side needs a vertex's exit and the second an entrance.
        halves = np.repeat([[1, 0], [0, 1]], n, axis=1)
        sums = [SideSum(f"half {k}", own, 1, n) for k, own in enumerate(halves)]
        self.problem = Problem(
            removals.split_graph(given, weights, costs),
            given.budget,
            "min",
            *removals.split_terminals(given),
            directed=True,
            limits=removals.vertex_limits(given, padded),
            each_side=() if given.source else sums,
        )

    def translator(self, problem: Problem, scaled: Scaled) -> Translator:
        return _VertexTranslator(problem, scaled, self)

    def whole_region(self, scaled: Scaled) -> Region:
        ends = np.arange(2 * self.given.graph.n) if scaled.labels is None else scaled.labels
        return _Separators(
            **attrs.asdict(Region.whole(scaled.problem), recurse=False), ends=ends.reshape(2, -1)
        )

    def fields_without_a_cut(self, status: str) -> dict[str, Any]:
        direct = np.flatnonzero(self.sources[self.tails] & self.targets[self.heads])
        if status != "infeasible" or not len(direct):
            return {}
        ends = (quoted(self.given.graph.names[own[direct[0]]]) for own in (self.tails, self.heads))
        return {"reason": "the terminals {} and {} are adjacent".format(*ends)}

    def first_side(self, removed: Mask, hint: Mask) -> Mask | None:
        """What the sources still reach, unless a target. Without terminals, `hint` has a start."""
        kept = ~(removed[self.tails] | removed[self.heads])
        tails, heads = self.tails[kept], self.heads[kept]
        if self.given.source:
            side = reachable(tails, heads, self.sources)
            return None if (side & self.targets).any() else side
        start = np.arange(len(removed)) == (hint & ~removed).argmax()
        for side in reachable(tails, heads, start), ~reachable(heads, tails, start) & ~removed:
            if side.any() and not (side | removed).all():
                return side
        return None

    def minimal(self, removed: Mask, side: Mask) -> tuple[Mask, Mask]:
        """Those of the removed vertices that are needed, and the first side that they leave."""
        if self.given.source:
            # A vertex is needed if it is next to what the sources reach, and likewise the targets.
            for tails, heads, ends in (
                (self.tails, self.heads, self.sources),
                (self.heads, self.tails, self.targets),
            ):
                kept = ~removed[heads]
                reached = reachable(tails[kept], heads[kept], ends)
                removed = removed & (np.bincount(heads[reached[tails]], minlength=len(removed)) > 0)
        else:
            for vertex in np.flatnonzero(removed).tolist() * 2:
                fewer = removed & (np.arange(len(removed)) != vertex)
                removed = removed if self.first_side(fewer, side) is None else fewer
        first = self.first_side(removed, side)
        assert first is not None
        return removed, first


class _VertexTranslator(Translator):
    _DETAILS = (*Translator._DETAILS, "removed_vertices")

    def __init__(self, problem: Problem, scaled: Scaled, cuts: VertexCuts) -> None:
        super().__init__(problem, scaled)
        self._cuts = cuts
        self._minimal = functools.lru_cache(maxsize=1)(self._pruned)

    def belongs_in_a_list(self, cut: Cut) -> bool:
        return self.fits(cut) and len(self.edges(cut)) == self._minimal(cut)[0].sum()

    def _result(self, status: Any, cut: Cut, bound: float | None, **fields: Any) -> Any:
        """An optimal cut can hold a needless vertex only if that weighs nothing."""
        removed, graph = np.flatnonzero(self._minimal(cut)[0]), self._graph
        totals = {"weight": graph._weights.total(removed), "cost": graph._costs.total(removed)}
        return super()._result(status, cut, bound, **totals, **fields)

    def _details(self, cut: Cut) -> dict[str, Any]:
        graph, (removed, first) = self._cuts.given.graph, self._minimal(cut)
        second = ~(first | removed)
        _, piece = components(
            graph, (first[graph.u] & first[graph.v]) | (second[graph.u] & second[graph.v])
        )
        details = {
            "sides": tuple(list(compress(graph.names, side)) for side in (first, second)),
            "pieces": tuple(len(np.unique(piece[side])) for side in (first, second)),
            "removed_vertices": list(compress(graph.names, removed)),
            "edges": [],
            "side_sums": None,
        }
        return details | removals.usage(self._problem, np.flatnonzero(removed))

    def _labels(self) -> dict[Hashable, str] | None:
        return self._cuts.given.graph._label_of

    def _pruned(self, cut: Cut) -> tuple[Mask, Mask]:
        entered, left = self.side(cut).reshape(2, -1)
        return self._cuts.minimal(entered & ~left, left)


@attrs.frozen(eq=False)
class _Separators(Region):
    """Another minimal cut spares one of this one's vertices, so only those are branched on."""

    ends: Indices = attrs.field(kw_only=True)  # Each vertex's entrance and exit, in the whole.

    def without(self, cut: Cut, islands: bool) -> Iterator[Callable[[], Region | None]]:
        entrances, exits = self.labels[self.ends]
        forced = np.isin(entrances, self.problem.source) & np.isin(exits, self.problem.target)
        free = np.flatnonzero(cut.side[entrances] & ~cut.side[exits] & ~forced)
        for count in range(len(free)):
            yield functools.partial(
                self._sparing, entrances[free[: count + 1]], exits[free[: count + 1]]
            )

    def _sparing(self, entrances: Indices, exits: Indices) -> Region | None:
        """The last vertex stays, and those before it go."""
        problem = self.problem
        source, target = (
            (*problem.source, *entrances[:-1].tolist()),
            (*problem.target, *exits[:-1].tolist()),
        )
        return self._narrowed(
            problem._changed(source=source, target=target), [int(entrances[-1]), int(exits[-1])]
        )
