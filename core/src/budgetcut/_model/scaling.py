"""From a problem as its author states it to the plain form that steps see."""

import math
from collections.abc import Sequence
from decimal import Decimal
from typing import Any

import attrs
import numpy as np

from .. import _kernels
from .._base.amounts import Amounts, Indices
from .._base.errors import InputError, quoted
from .._base.numbers import MAX_TOTAL, exact
from .._base.sums import Sums
from .._base.types import Mask, Values, Vertices, read_only
from .cut import Cut
from .graph import Graph
from .problem import PlainProblem, Problem

# A step may trade direction for up to four times the totals.
ROOM_FOR_ARCS = 2**60


@attrs.frozen
class Scaled:
    """A problem in plain form. Vertex `x` of the original is its vertex `labels[x]`."""

    problem: PlainProblem
    labels: Vertices | None = None
    weights: Amounts | None = None  # The original's, as they were rounded.
    exact_costs: bool = True  # Whether cuts' costs compare here as they do there.
    costs: Amounts | None = None
    cost_decimals: float = 0  # By about how many places they were scaled.
    per_weight: int = 1  # If above 1, a plain weight is this times the weight, plus the cost.

    def lift(self, cut: Cut) -> Cut:
        return cut if self.labels is None else Cut(cut.weight, cut.cost, cut.side[self.labels])

    def lowered(self, side: Mask) -> Mask | None:
        """A side of the original, unless it parts vertices that are merged here."""
        if self.labels is None:
            return side
        merged = np.zeros(self.problem.graph.n, bool)
        merged[self.labels] = side
        return merged if np.array_equal(merged[self.labels], side) else None

    def with_ties_broken_by_cost(self) -> "Scaled":
        """For `min`, and if the numbers fit: of the lightest cuts, only the cheapest stay best."""
        graph, per_weight = self.problem.graph, self.problem.budget + 1
        room = ROOM_FOR_ARCS if self.problem.directed else MAX_TOTAL
        if per_weight * (int(graph.weight.sum()) + 1) + int(graph.cost.sum()) > room:
            return self
        problem = self.problem._changed(graph=graph._with(graph.weight * per_weight + graph.cost))
        return attrs.evolve(self, problem=problem, per_weight=per_weight)


def plain_form(
    problem: Problem,
    heaviest: float = math.inf,
    cheaper_than: Indices | None = None,
    together: Sequence[int] = (),
) -> Scaled | None:
    """Merges terminal sets and uncuttable edges. None if that leaves no cut.

    Long decimals are rounded so that no cut is lost and bounds stay true, and more finely if cuts
    above `heaviest` are of no use. `cheaper_than` rules out the cut with those edges, and keeps
    all that cost less. The vertices numbered in `together` are merged too.
    """
    graph, directed = problem._graph, problem.directed
    weights = graph._weights if graph._is_signed else graph._weights.up_to(heaviest)
    costs = graph._costs.up_to(problem.budget)
    source, target = graph._numbers_of(problem.source), graph._numbers_of(problem.target)
    _refuse_unbounded(problem)
    tied = [edges for edges in (weights.infinite, costs.infinite) if edges is not None]
    barred, room, cost_room = None, MAX_TOTAL, MAX_TOTAL
    if graph.one_way is not None:
        # The ends of an uncuttable arc may still be parted, the other way round.
        barred = np.any([np.zeros(graph.m, bool), *tied], axis=0) & graph.one_way
        tied, room = [edges & ~barred for edges in tied], ROOM_FOR_ARCS // 2
        cost_room = room // (2 + int(barred.sum()))
        weights, costs = weights.within(room // 2), costs.within(cost_room)
    count, labels = _merged_vertices(graph, [source, target, together], tied)
    if labels is not None:
        source, target = labels[source[:1]].tolist(), labels[target[:1]].tolist()
    if count < 2 or (source and source == target):
        return None
    if not (directed or (source and target)):
        source = target = []

    cost, budget, exact_costs, cost_decimals = whole_costs(
        costs, problem.budget, cheaper_than, cost_room
    )
    if budget < 0:
        return None
    rules = [rule.scaled(room) for rule in problem._rules]
    changed = cost is not graph.cost or weights is not graph._weights
    if labels is not None or changed or not graph._known_simple:
        merge = np.arange(count, dtype=np.int32) if labels is None else labels
        rules = [rule.contracted(graph, merge, count) for rule in rules]
        weight = weights.scaled if problem.sense == "min" else weights.rounded_up()
        if barred is not None:
            budget = min(budget, int(cost.sum()))
            weight, cost = _with_barred_arcs(graph, barred, weight, cost, budget, problem.sense)
        graph = graph._with(weight, cost)._contract(count, merge)
    budget = min(budget, int(graph.cost.sum()))
    plain = PlainProblem._of(graph, budget, problem.sense, tuple(source), tuple(target), rules)
    return Scaled(plain, labels, weights, exact_costs, costs, cost_decimals)


def _with_barred_arcs(
    graph: Graph, barred: Mask, weight: Values, cost: Values, budget: int, sense: str
) -> tuple[Values, Values]:
    """Each costs more than the budget. For `min` it is heavy too, so that every bound shuns it."""
    assert graph.one_way is not None
    count, sizes = int(barred.sum()), np.abs(weight)
    weight_total, cost_total = (
        int(own.sum()) + int(own[~graph.one_way].sum()) for own in (sizes, cost)
    )
    if max(weight_total, cost_total + count * (budget + 1)) > ROOM_FOR_ARCS:
        raise InputError(
            "under direction, or with vertices removed, the weights and the costs may each add up"
            " to 2^60, where an arc that cannot be cut costs the budget; use a larger unit"
        )
    heavy = min(weight_total + 1, (ROOM_FOR_ARCS - weight_total) // max(1, count)) * (
        sense == "min"
    )
    return read_only(np.where(barred, heavy, weight)), read_only(np.where(barred, budget + 1, cost))


def whole_costs(
    costs: Amounts,
    budget: float | Decimal,
    cheaper_than: Indices | None = None,
    room: int = MAX_TOTAL,
) -> tuple[Values, int, bool, float]:
    """The costs and the budget in whole numbers, whether they compare exactly, and their scale."""
    if costs.rounded is None and type(budget) is int and cheaper_than is None:
        return costs.scaled, budget * 10**costs.decimals, True, costs.decimals
    sums = Sums.of(costs, room)
    scale = (
        sums.exact,
        math.log10(sums.per_unit * sums.unit.denominator) - math.log10(sums.unit.numerator),
    )
    if cheaper_than is None:
        return sums.low, sums.at_most(exact(budget)), *scale
    # A cheaper cut trades some of these edges for cheaper ones, so it still gains on them here.
    cost = sums.low.copy()
    cost[cheaper_than] = sums.high[cheaper_than]
    return read_only(cost), int(cost[cheaper_than].sum()) - 1, *scale


def _merged_vertices(
    graph: Graph, groups: list[Sequence[int]], uncuttable: list[Mask]
) -> tuple[int, Vertices | None]:
    ties: list[tuple[Any, Any]] = [(ends[:-1], ends[1:]) for ends in groups if ends[1:]]
    ties += [(graph.u[edges], graph.v[edges]) for edges in uncuttable]
    if not ties:
        return graph.n, None
    tails, heads = (np.concatenate(ends).astype(np.int32) for ends in zip(*ties, strict=True))
    return _kernels.components(graph.n, tails, heads)


def _refuse_unbounded(problem: Problem) -> None:
    graph = problem.graph
    heavy, dear = graph._weights.infinite, graph._costs.infinite
    if heavy is None or problem.sense == "min":
        return
    unbounded = heavy & (graph.u != graph.v) & (True if dear is None else ~dear)
    if unbounded.any():
        edge = graph._describe(np.flatnonzero(unbounded)[:1])[0]
        raise InputError(
            f"the edge from {quoted(edge['source'])} to {quoted(edge['target'])} has weight inf"
            f" ({unbounded.sum()} in all), so no cut is heaviest; give such edges a finite"
            " weight, or a cost of inf to keep them uncut"
        )
