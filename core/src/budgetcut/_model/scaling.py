"""From a problem as its author states it to the plain form that steps see, and back."""

from __future__ import annotations

import math
from collections.abc import Sequence
from decimal import Decimal
from typing import Any, NamedTuple

import attrs
import numpy as np

from .. import _kernels
from .._base.amounts import Amounts, Indices
from .._base.errors import InputError, quoted
from .._base.numbers import EXACT, MAX_TOTAL, exact, is_tight, signed, unscaled
from .._base.sums import Sums
from .._base.types import Mask, Values, Vertices, read_only
from .constraints import Constraint, Linear, Opaque, first_side
from .cut import Cut
from .graph import Graph
from .plain import PlainProblem
from .problem import Problem

# A step may trade direction for up to four times the totals.
ROOM_FOR_ARCS = 2**60


class WholeCosts(NamedTuple):
    cost: Values
    budget: int
    decimals: float  # By about how many places they were scaled.
    unit: float | None  # What they were rounded to, unless cuts' costs compare as they did.

    @classmethod
    def of(
        cls,
        costs: Amounts,
        budget: float | Decimal,
        cheaper_than: Indices | None = None,
        room: int = MAX_TOTAL,
    ) -> WholeCosts:
        """`cheaper_than` rules out the cut with those edges, and keeps all that cost less."""
        fits = room == MAX_TOTAL or int(costs.scaled.sum()) <= room
        if fits and costs.rounded is None and type(budget) is int and cheaper_than is None:
            return cls(costs.scaled, budget * 10**costs.decimals, costs.decimals, None)
        sums = Sums.of(costs, room)
        unit = sums.unit
        decimals = math.log10(sums.per_unit * unit.denominator) - math.log10(unit.numerator)
        rounding = None if sums.exact else int(unit) if unit.denominator == 1 else float(unit)
        if cheaper_than is None:
            return cls(sums.low, sums.at_most(exact(budget)), decimals, rounding)
        # A cheaper cut trades some of these edges for cheaper ones, so it still gains on them here.
        cost = sums.low.copy()
        cost[cheaper_than] = sums.high[cheaper_than]
        return cls(read_only(cost), int(cost[cheaper_than].sum()) - 1, decimals, rounding)


@attrs.frozen
class Scaling:
    """`problem` is `given` in plain form, where the given vertex `x` is `labels[x]`.

    Its methods take cuts and bounds of the plain form, and answer on the given numbers.
    """

    given: Problem
    problem: PlainProblem
    labels: Vertices | None
    weights: Amounts  # The given ones, as they were rounded.
    costs: WholeCosts
    per_weight: int = 1  # If above 1, a plain weight is this times the weight, plus the cost.

    @property
    def exact_costs(self) -> bool:
        return self.costs.unit is None

    @property
    def is_exact(self) -> bool:
        """Whether the plain form has just the given cuts, with their weights."""
        return self.unit is None and not any(own.rounded for own in self.problem.constraints)

    @property
    def unit(self) -> float | None:
        """The coarser of the units that weights and costs were rounded to, if either was."""
        return max(filter(None, (self.weights.unit, self.costs.unit)), default=None)

    def lift(self, cut: Cut) -> Cut:
        return cut if self.labels is None else Cut(cut.weight, cut.cost, cut.side[self.labels])

    def lowered(self, side: Mask) -> Mask | None:
        """A given side in plain form, unless it parts vertices that are merged there."""
        if self.labels is None:
            return side
        merged = np.zeros(self.problem.graph.n, bool)
        merged[self.labels] = side
        return merged if np.array_equal(merged[self.labels], side) else None

    def first_side(self, cut: Cut) -> Mask:
        """The source's side; without terminals the first vertex's, if the rules allow that."""
        side, given = self.lift(cut).side, self.given
        if given.directed:
            return side
        if ends := given.graph.numbers((given.source or given.target)[:1]):
            return side if side[ends[0]] == bool(given.source) else ~side
        side = side if side[0] else ~side
        one_sided = [own for own in given.constraints if own.one_sided]
        first = first_side(one_sided, given.graph, side) if one_sided else side
        return side if first is None else first

    def edges(self, cut: Cut) -> Indices:
        return self.given.oriented_graph.cut_edges(self.lift(cut).side)

    def weight(self, cut: Cut) -> float:
        if self.weights.rounded is None:
            return self.bound(cut.weight)
        return self.weights.total(self.edges(cut))

    def cost(self, cut: Cut) -> float:
        costs = self.given.graph.costs
        if self.costs.cost is costs.scaled and costs.rounded is None:
            return unscaled(cut.cost, costs.decimals)
        return costs.total(self.edges(cut))

    def bound(self, bound: int) -> float:
        return unscaled(bound // self.per_weight, self.weights.decimals)

    def scaled_bound(self, bound: float) -> int:
        """The way there, if it `is_exact` and ties are not broken."""
        whole = math.ceil if self.problem.sense == "min" else math.floor
        return whole(signed(bound).scaleb(self.weights.decimals, EXACT))

    def fits(self, cut: Cut) -> bool:
        """Whether a cut that the steps accepted also holds on the unrounded numbers."""
        given = self.given
        rounded = any(own.rounded for own in self.problem.constraints)
        if (
            rounded
            and first_side(given.constraints, given.oriented_graph, self.lift(cut).side) is None
        ):
            return False
        return self.exact_costs or exact(self.cost(cut)) <= exact(given.budget)

    def is_blurred(self, cut: Cut) -> bool:
        """Whether rounding changed the cut's weight visibly, and so could hide a better one."""
        rounded = self.weights.rounded is not None
        return rounded and not is_tight(self.weight(cut), self.bound(cut.weight))

    def with_ties_broken_by_cost(self) -> Scaling:
        """For `min`, and if the numbers fit: of the lightest cuts, only the cheapest stay best."""
        graph, per_weight = self.problem.graph, self.problem.budget + 1
        room = ROOM_FOR_ARCS if self.problem.directed else MAX_TOTAL
        weight, cost = graph.totals
        if per_weight * (weight + 1) + cost > room:
            return self
        graph = graph.with_integers(graph.weight * per_weight + graph.cost)
        return attrs.evolve(self, problem=self.problem.changed(graph=graph), per_weight=per_weight)

    def checked(self, below: float = math.inf) -> Scaling:
        """With one more rule if anything was rounded: that a cut holds on the exact numbers.

        It must also cost less than `below`. Fewer steps take such a rule.
        """
        given, plain, graph = self.given, self.problem, self.given.oriented_graph
        if self.exact_costs and not any(own.rounded for own in plain.constraints):
            return self
        rows = [own for own in given.constraints if isinstance(own, Linear)]

        def holds(side: Mask) -> bool:
            cost = graph.costs.exact_total(graph.cut_edges(side))
            affordable = cost <= exact(given.budget) and cost < exact(below)
            return affordable and all(row.allows(graph, side) for row in rows)

        labels = np.arange(graph.n, dtype=np.int32) if self.labels is None else self.labels
        constraints = *plain.constraints, Opaque("unrounded numbers", "", holds, labels)
        rest = plain.budget, plain.sense, plain.source, plain.target, constraints
        return attrs.evolve(self, problem=PlainProblem.of(plain.graph, *rest))


def plain_form(
    problem: Problem,
    heaviest: float = math.inf,
    cheaper_than: Indices | None = None,
    together: Sequence[int] = (),
) -> Scaling | None:
    """Merges terminal sets and uncuttable edges. None if that leaves no cut.

    Long numbers are rounded so that no cut is lost and bounds stay true, and more finely if cuts
    above `heaviest` are of no use. `cheaper_than` rules out the cut with those edges, and keeps
    all that cost less. The vertices numbered in `together` are merged too.
    """
    graph = problem.oriented_graph
    weights = graph.weights if graph.is_signed else graph.weights.up_to(heaviest)
    costs = graph.costs.up_to(problem.budget)
    source, target = graph.numbers(problem.source), graph.numbers(problem.target)
    room = (
        MAX_TOTAL if graph.one_way is None else ROOM_FOR_ARCS // (1 if graph.one_way.all() else 2)
    )
    constraints, banned, groups = _presolved(
        [own.scaled(room) for own in problem.constraints], problem
    )
    _refuse_unbounded(problem, banned)
    tied = [edges for edges in (weights.infinite, costs.infinite, *banned) if edges is not None]
    barred, cost_room = None, room
    if graph.one_way is not None:
        # The ends of an uncuttable arc may still be parted, the other way round.
        barred = np.any([np.zeros(graph.m, bool), *tied], axis=0) & graph.one_way
        tied = [edges & ~barred for edges in tied]
        if barred.any():
            cost_room = room // (1 + int(barred.sum())) - 1
        weights = weights.within(ROOM_FOR_ARCS // 4)
    count, labels = _merged_vertices(graph, [source, target, together, *groups], tied)
    if labels is not None:
        source, target = labels[source[:1]].tolist(), labels[target[:1]].tolist()
    if count < 2 or (source and source == target):
        return None
    if not (problem.directed or (source and target)):
        source = target = []

    whole = WholeCosts.of(costs, problem.budget, cheaper_than, cost_room)
    cost, budget = whole.cost, whole.budget
    limits = (own for own in constraints if isinstance(own, Linear) and own.feature == "limits")
    if budget < 0 or any(limit.most < 0 for limit in limits):
        return None
    changed = cost is not graph.cost or weights is not graph.weights or banned
    is_as_given = labels is None and not (changed or constraints) and weights.rounded is None
    if is_as_given and barred is None:
        graph = graph.simplified
    elif labels is not None or changed or not graph.known_simple:
        merge = np.arange(count, dtype=np.int32) if labels is None else labels
        constraints = [own.contracted(graph, merge, count) for own in constraints]
        weight = weights.scaled if problem.sense == "min" else weights.rounded_up()
        if barred is not None:
            budget = min(budget, int(cost.sum()))
            weight, cost = _with_barred_arcs(graph, barred, weight, cost, budget, problem.sense)
        graph = graph.with_integers(weight, cost).merged(count, merge)
    budget = min(budget, graph.totals[1])
    plain = PlainProblem.of(graph, budget, problem.sense, tuple(source), tuple(target), constraints)
    return Scaling(problem, plain, labels, weights, whole)


def _presolved(
    constraints: list[Constraint], problem: Problem
) -> tuple[list[Constraint], list[Mask], list[Sequence[int]]]:
    """Takes out the rows that only ban edges or tie vertices, so that no step need handle them."""
    left, banned, groups = list[Constraint](), list[Mask](), list[Sequence[int]]()
    for own in constraints:
        # What a step hands on keeps its numbers, which barring an arc could change.
        if not isinstance(own, Linear) or isinstance(problem, PlainProblem):
            left.append(own)
        elif own.most >= 0 and (edges := own.banned_edges) is not None:
            banned.append(edges)
        elif (vertices := own.tied_vertices) is not None:
            groups.append(vertices.tolist())
        else:
            left.append(own)
    return left, banned, groups


def _with_barred_arcs(
    graph: Graph, barred: Mask, weight: Values, cost: Values, budget: int, sense: str
) -> tuple[Values, Values]:
    """Each costs more than the budget. For `min` it is heavy too, so that every bound shuns it."""
    assert graph.one_way is not None
    sizes = np.abs(weight)
    total = int(sizes.sum()) + int(sizes[~graph.one_way].sum())
    if total > ROOM_FOR_ARCS:
        raise InputError("with arcs, the weights may add up to at most 2^60; use a larger unit")
    heavy = min(total + 1, (ROOM_FOR_ARCS - total) // max(1, int(barred.sum())))
    weight = np.where(barred, heavy if sense == "min" else 0, weight)
    return read_only(weight), read_only(np.where(barred, budget + 1, cost))


def _merged_vertices(
    graph: Graph, groups: list[Sequence[int]], uncuttable: list[Mask]
) -> tuple[int, Vertices | None]:
    ties: list[tuple[Any, Any]] = [(ends[:-1], ends[1:]) for ends in groups if ends[1:]]
    ties += [(graph.u[edges], graph.v[edges]) for edges in uncuttable]
    if not ties:
        return graph.n, None
    tails, heads = (np.concatenate(ends).astype(np.int32) for ends in zip(*ties, strict=True))
    return _kernels.components(graph.n, tails, heads)


def _refuse_unbounded(problem: Problem, banned: list[Mask]) -> None:
    graph = problem.graph
    if graph.weights.infinite is None or problem.sense == "min":
        return
    unbounded = (
        graph.weights.infinite
        & (graph.u != graph.v)
        & ~np.any([graph.costs.is_infinite(), *banned], axis=0)
    )
    if unbounded.any():
        edge = graph.edge_records(np.flatnonzero(unbounded)[:1])[0]
        raise InputError(
            f"the edge from {quoted(edge['source'])} to {quoted(edge['target'])} has weight inf"
            f" ({unbounded.sum()} in all), so no cut is heaviest; give such edges a finite"
            " weight, or a cost of inf to keep them uncut"
        )
