"""From a problem as its author states it to the plain form that steps see."""

import math

import attrs
import numpy as np

from .. import _kernels
from .._base.amounts import Amounts
from .._base.errors import InputError, quoted
from .._base.numbers import EXACT, exact
from .._base.types import Mask, Vertices
from .cut import Cut
from .graph import Graph
from .problem import PlainProblem, Problem
from .rules.rule import Rule


@attrs.frozen
class Scaled:
    """A problem in plain form. Vertex `x` of the original is its vertex `labels[x]`."""

    problem: PlainProblem
    labels: Vertices | None = None
    rules: tuple[Rule, ...] = ()  # The original's.

    def lift(self, cut: Cut) -> Cut:
        return cut if self.labels is None else Cut(cut.weight, cut.cost, cut.side[self.labels])


def plain_form(problem: Problem) -> Scaled | None:
    """Merges terminal sets and uncuttable edges. None if that leaves no cut at any budget."""
    graph, stated = problem.graph, problem._rules
    source = [graph.number(name) for name in problem.source]
    target = [graph.number(name) for name in problem.target]
    count, labels = _merged_vertices(problem, source, target)
    if labels is not None:
        source, target = labels[source[:1]].tolist(), labels[target[:1]].tolist()
    if count < 2 or (source and source == target):
        return None
    if not (source and target):
        source = target = []

    rules = [rule.scaled() for rule in stated]
    if labels is not None or not graph._known_simple:
        merge = np.arange(count, dtype=np.int32) if labels is None else labels
        rules = [rule.contracted(graph, merge, count) for rule in rules]
        graph = _rounded_safely(problem)._contract(count, merge)
    budget = scaled_budget(problem, int(graph.cost.sum()))
    plain = PlainProblem._of(graph, budget, problem.sense, tuple(source), tuple(target), rules)
    return Scaled(plain, labels, stated)


def scaled_budget(problem: Problem, total_cost: int) -> int:
    """The budget in the costs' scale, rounded down, and at most their total."""
    if problem.budget == math.inf:
        return total_cost
    decimals = problem.graph._costs.decimals
    if isinstance(problem.budget, int):
        return min(total_cost, int(problem.budget * 10**decimals))
    return min(total_cost, int(exact(problem.budget).scaleb(decimals, EXACT)))


def _rounded_safely(problem: Problem) -> Graph:
    """Weights are stored rounded down, but an upper bound needs them rounded up."""
    graph = problem.graph
    if problem.sense == "min" or graph._weights.rounded is None:
        return graph
    return Graph(graph.names, graph.u, graph.v, Amounts(graph._weights.rounded_up()), graph._costs)


def _merged_vertices(
    problem: Problem, source: list[int], target: list[int]
) -> tuple[int, Vertices | None]:
    graph = problem.graph
    ties = [(group[:-1], group[1:]) for group in (source, target) if len(group) > 1]
    if (uncuttable := _uncuttable_edges(problem)) is not None:
        ties.append((graph.u[uncuttable].tolist(), graph.v[uncuttable].tolist()))
    if not ties:
        return graph.n, None
    tails, heads = (np.concatenate(ends).astype(np.int32) for ends in zip(*ties, strict=True))
    return _kernels.components(graph.n, tails, heads)


def _uncuttable_edges(problem: Problem) -> Mask | None:
    graph = problem.graph
    heavy, dear = graph._weights.infinite, graph._costs.infinite
    if heavy is None:
        return dear
    if problem.sense == "min":
        return heavy if dear is None else heavy | dear
    unbounded = heavy & (graph.u != graph.v) & (True if dear is None else ~dear)
    if unbounded.any():
        edge = graph._describe(np.flatnonzero(unbounded)[:1])[0]
        raise InputError(
            f"the edge from {quoted(edge['source'])} to {quoted(edge['target'])} has weight inf"
            f" ({unbounded.sum()} in all), so no cut is heaviest; give such edges a finite"
            " weight, or a cost of inf to keep them uncut"
        )
    return dear
