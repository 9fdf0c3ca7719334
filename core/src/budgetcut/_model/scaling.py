"""From a problem as its author states it to the plain form that steps see."""

import math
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


@attrs.frozen
class Scaled:
    """A problem in plain form. Vertex `x` of the original is its vertex `labels[x]`."""

    problem: PlainProblem
    labels: Vertices | None = None
    weights: Amounts | None = None  # The original's, as they were rounded.
    exact_costs: bool = True  # Whether cuts' costs compare here as they do there.
    cost_decimals: float = 0  # By about how many places they were scaled.
    per_weight: int = 1  # If above 1, a plain weight is this times the weight, plus the cost.

    def lift(self, cut: Cut) -> Cut:
        return cut if self.labels is None else Cut(cut.weight, cut.cost, cut.side[self.labels])

    def with_ties_broken_by_cost(self) -> "Scaled":
        """For `min`, and if the numbers fit: of the lightest cuts, only the cheapest stay best."""
        graph, per_weight = self.problem.graph, self.problem.budget + 1
        if (
            per_weight * int(graph.weight.sum()) + int(graph.cost.sum()) > MAX_TOTAL
            or per_weight > MAX_TOTAL
        ):
            return self
        problem = self.problem._changed(graph=graph._with(graph.weight * per_weight + graph.cost))
        return attrs.evolve(self, problem=problem, per_weight=per_weight)


def plain_form(
    problem: Problem, heaviest: float = math.inf, cheaper_than: Indices | None = None
) -> Scaled | None:
    """Merges terminal sets and uncuttable edges. None if that leaves no cut.

    Long decimals are rounded so that no cut is lost and bounds stay true, and more finely if cuts
    above `heaviest` are of no use. `cheaper_than` rules out the cut with those edges, and keeps
    all that cost less.
    """
    graph = problem.graph
    weights, costs = graph._weights.up_to(heaviest), graph._costs.up_to(problem.budget)
    source = [graph.number(name) for name in problem.source]
    target = [graph.number(name) for name in problem.target]
    _refuse_unbounded(problem)
    count, labels = _merged_vertices(graph, source, target, [weights.infinite, costs.infinite])
    if labels is not None:
        source, target = labels[source[:1]].tolist(), labels[target[:1]].tolist()
    if count < 2 or (source and source == target):
        return None
    if not (source and target):
        source = target = []

    cost, budget, exact_costs, cost_decimals = whole_costs(costs, problem.budget, cheaper_than)
    if budget < 0:
        return None
    rules = [rule.scaled() for rule in problem._rules]
    if labels is not None or not graph._known_simple or cost is not graph.cost:
        merge = np.arange(count, dtype=np.int32) if labels is None else labels
        rules = [rule.contracted(graph, merge, count) for rule in rules]
        weight = weights.scaled if problem.sense == "min" else weights.rounded_up()
        graph = graph._with(weight, cost)._contract(count, merge)
    budget = min(budget, int(graph.cost.sum()))
    plain = PlainProblem._of(graph, budget, problem.sense, tuple(source), tuple(target), rules)
    return Scaled(plain, labels, weights, exact_costs, cost_decimals)


def whole_costs(
    costs: Amounts, budget: float | Decimal, cheaper_than: Indices | None = None
) -> tuple[Values, int, bool, float]:
    """The costs and the budget in whole numbers, whether they compare exactly, and their scale."""
    if costs.rounded is None and type(budget) is int and cheaper_than is None:
        return costs.scaled, budget * 10**costs.decimals, True, costs.decimals
    sums = Sums.of(costs)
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
    graph: Graph, source: list[int], target: list[int], uncuttable: list[Mask | None]
) -> tuple[int, Vertices | None]:
    ties: list[tuple[Any, Any]] = [(ends[:-1], ends[1:]) for ends in (source, target) if ends[1:]]
    ties += [(graph.u[edges], graph.v[edges]) for edges in uncuttable if edges is not None]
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
