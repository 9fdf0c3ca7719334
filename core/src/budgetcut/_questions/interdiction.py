"""`interdict`: what flow an attack leaves. Each edge is either paid for, or its capacity counts."""

from __future__ import annotations

import functools
import math
from collections.abc import Hashable
from itertools import compress
from typing import Any

import attrs
import numpy as np

from .. import _flow_kernels
from .._answers.progress import ProgressCallback
from .._answers.result import Result
from .._answers.translator import Translator
from .._base.amounts import Amounts
from .._base.decimals import Indices
from .._base.errors import InputError, option
from .._base.numbers import exact
from .._base.types import Mask
from .._engine.base_search import UNSTOPPED
from .._model.cut import Cut, reachable
from .._model.flow_network import refuse_unless_capacities
from .._model.graph import Graph
from .._model.problem import Problem
from .._model.rules.limits import Limits
from .._model.scaling import Scaled
from .._pipelines.registry import PipelineLike, RegistryLike
from . import removals
from .frontier import NonDominated
from .question import checked, new_run
from .rewriting import Rewriting
from .solve import BestCut


def interdict(
    problem: Problem,
    frontier: bool = False,
    *,
    pipeline: PipelineLike = "auto",
    time_limit: float | None = None,
    gap: float | None = None,
    seed: int | None = None,
    threads: int | None = None,
    registry: RegistryLike = None,
    progress: ProgressCallback = None,
    cheapest: bool | None = None,
) -> Any:
    """Removes edges, or vertices, within the budget, so that the least flow is left.

    Weights are capacities. The answer is a `Result`, or with `frontier` the `Frontier` of flow
    against budget. The other options are those of `solve`.
    """
    if frontier not in (True, False):
        raise InputError("frontier: expected True or False; give a pipeline as pipeline=...")
    limits = {"time_limit": time_limit, "gap": gap, "seed": seed, "threads": threads}
    run = new_run(pipeline, registry, cheapest=cheapest, **limits)
    attack = Interdiction(checked(problem))
    return (NonDominated if frontier else BestCut)(attack, run, progress).ask()


class Interdiction(Rewriting):
    """Arc `x` of the rewritten graph stands for removing the edge, or the vertex, `x`."""

    def __init__(self, given: Problem) -> None:
        self.given, self.on_vertices = given, given.cut == "vertices"
        question = "interdiction" + f" with {option('cut', 'vertices')}" * self.on_vertices
        removals.refuse_other_rules(given, question, () if self.on_vertices else ("max_edges",))
        refuse_unless_capacities(given)
        if not (given.source and given.target):
            raise InputError("interdiction needs both a source and a target")
        self.sources, self.targets = removals.terminal_masks(given)
        self.problem = self._removing_vertices() if self.on_vertices else self._removing_edges()

    def translator(self, problem: Problem, scaled: Scaled) -> Translator:
        return _AttackTranslator(problem, scaled, self)

    def fields_without_a_cut(self, status: str) -> dict[str, Any]:
        reason = "edges of weight inf join the terminals after any attack within the limits"
        return {
            "value_before": self.value_before,
            "reason": reason if status == "infeasible" else None,
        }

    @functools.cached_property
    def value_before(self) -> float:
        return self.flow(np.zeros(self.given.graph.m, bool), edge_by_edge=False).value

    def gone(self, removed: Mask) -> Mask:
        """The edges that are out of use."""
        graph = self.given.graph
        return removed[graph.u] | removed[graph.v] if self.on_vertices else removed

    def flow(self, gone: Mask, edge_by_edge: bool = True) -> _Remainder:
        """On the user's own graph."""
        graph, n = self.given._graph, self.given.graph.n
        weights = graph._weights
        limit = int(weights.scaled.sum()) + 1
        capacity = np.where(weights._infinite(), limit, weights.scaled)
        labels = np.where(self.sources, n, np.where(self.targets, n + 1, np.arange(n))).astype(
            np.int32
        )
        u, v = labels[graph.u], labels[graph.v]
        left = Graph(range(n + 2), u, v, Amounts(capacity * ~gone * (u != v)), graph._costs)
        left.one_way = graph.one_way
        found = _flow_kernels.maximum_flow(left, n, n + 1, limit, UNSTOPPED, edge_by_edge)
        assert found
        value, along, side = found
        backwards = capacity if graph.one_way is None else capacity * ~graph.one_way
        room = np.append(capacity - along, backwards + along) > 0
        bottleneck = graph.cut_edges(side[labels])
        bottleneck = bottleneck[~gone[bottleneck]]
        total = math.inf if value == limit else weights.total(bottleneck)
        return _Remainder(total, side[labels], bottleneck, room)

    def needed(self, removed: Mask, flow: _Remainder) -> Mask:
        """Without the removals whose undoing would let no more flow through."""
        graph = self.given.graph
        tails, heads = np.append(graph.u, graph.v), np.append(graph.v, graph.u)
        usable = flow.room & ~np.tile(self.gone(removed), 2)
        # Most removals lie between what the sources reach and what reaches the targets.
        enters = flow.room & reachable(tails[usable], heads[usable], self.sources)[tails]
        leaves = flow.room & reachable(heads[usable], tails[usable], self.targets)[heads]
        between: Any
        if self.on_vertices:
            between = np.intersect1d(heads[enters & removed[heads]], tails[leaves & removed[tails]])
        else:
            between = np.flatnonzero(enters & leaves) % graph.m
        for undone in np.setdiff1d(np.flatnonzero(removed), between).tolist():
            fewer = removed & (np.arange(len(removed)) != undone)
            usable = flow.room & ~np.tile(self.gone(fewer), 2)
            if not (reachable(tails[usable], heads[usable], self.sources) & self.targets).any():
                removed = fewer
        return removed

    def _removing_edges(self) -> Problem:
        """An edge becomes two in series: the first has its cost, and the second its capacity."""
        given, graph = self.given, self.given.graph
        middle = np.arange(graph.n, graph.n + graph.m, dtype=np.int32)

        def padded(amounts: Amounts) -> Amounts:
            return amounts.joined(amounts.filler(graph.m))

        weights = graph._weights.filler(graph.m).joined(graph._weights)
        ends = np.append(graph.u, middle), np.append(middle, graph.v)
        series = Graph(range(graph.n + graph.m), *ends, weights, padded(graph._costs))
        series._two_way = None if graph._two_way is None else np.tile(graph._two_way, 2)
        limits = next((rule for rule in given._rules if isinstance(rule, Limits)), None)
        columns = (
            attrs.evolve(c, amounts=padded(c.amounts)) for c in (limits.columns if limits else ())
        )
        terminals = (np.pad(mask, (0, graph.m)) for mask in (self.sources, self.targets))
        return Problem(
            series,
            given.budget,
            "min",
            *terminals,
            directed=given.directed,
            limits=Limits(tuple(columns)),
        )

    def _removing_vertices(self) -> Problem:
        given, n, (_, _, edges) = self.given, self.given.graph.n, removals.arcs_of(self.given)
        capacity = given.graph._weights
        weights = capacity.filler(n).joined(capacity.filler(n, infinite=True), capacity.take(edges))

        def padded(amounts: Amounts) -> Amounts:
            return amounts.joined(amounts.filler(n + len(edges)))

        graph = removals.split_graph(
            given, weights, padded(removals.vertex_measure(given, "cost", given.vertex_cost))
        )
        limits = removals.vertex_limits(given, padded)
        return Problem(
            graph,
            given.budget,
            "min",
            *removals.split_terminals(given),
            directed=True,
            limits=limits,
        )


@attrs.frozen(eq=False)
class _Remainder:
    """A maximum flow after an attack. `room` says which edges could carry more, and then back."""

    value: float
    side: Mask
    bottleneck: Indices
    room: Mask


class _AttackTranslator(Translator):
    _DETAILS = (*Translator._DETAILS, "removed_vertices", "bottleneck")

    def __init__(self, problem: Problem, scaled: Scaled, attack: Interdiction) -> None:
        super().__init__(problem, scaled)
        self._attack = attack
        self._outcome = functools.lru_cache(maxsize=1)(self._recomputed)

    def entry(self, status: Any, cut: Cut, bound: float | None, **fields: Any) -> Result:
        """A proved point of a frontier is what it seems, so its flow can wait."""
        known = {"weight": self.weight(cut), "cost": self.cost(cut)} if status == "optimal" else {}
        return super().entry(status, cut, bound, **known, **fields)

    def _result(self, status: Any, cut: Cut, bound: float | None, **fields: Any) -> Result:
        """An attack that is not optimal may leave less than its cut weighs."""
        if "weight" not in fields:
            removed, flow = self._outcome(cut)
            fields.update(weight=flow.value, cost=self._graph._costs.total(np.flatnonzero(removed)))
        if bound is not None and exact(fields["weight"]) <= exact(bound):
            status = "optimal"
        return super()._result(
            status,
            cut,
            bound,
            value=fields["weight"],
            value_before=self._attack.value_before,
            **fields,
        )

    def _details(self, cut: Cut) -> dict[str, Any]:
        attack, graph, (removed, flow) = self._attack, self._attack.given.graph, self._outcome(cut)
        left = ~removed if attack.on_vertices else np.ones(graph.n, bool)
        details = {
            "sides": tuple(
                list(compress(graph.names, side & left)) for side in (flow.side, ~flow.side)
            ),
            "pieces": None,
            "removed_vertices": list(compress(graph.names, removed))
            if attack.on_vertices
            else None,
            "edges": [] if attack.on_vertices else graph._describe(np.flatnonzero(removed)),
            "bottleneck": graph._describe(flow.bottleneck),
        }
        return details | removals.usage(self._problem, np.flatnonzero(removed))

    def _labels(self) -> dict[Hashable, str] | None:
        return self._attack.given.graph._label_of

    def _recomputed(self, cut: Cut) -> tuple[Mask, _Remainder]:
        attack, graph = self._attack, self._attack.given.graph
        removed = np.zeros(graph.n if attack.on_vertices else graph.m, bool)
        arcs = self.edges(cut)
        removed[arcs[arcs < len(removed)]] = True
        flow = attack.flow(attack.gone(removed))
        needed = attack.needed(removed, flow)
        return needed, flow if needed is removed else attack.flow(
            attack.gone(needed), edge_by_edge=False
        )
