"""A cut that the user brings: its figures, and what it breaks."""

import math
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from .._answers.result import Result
from .._answers.translator import details_of
from .._base.amounts import Amounts
from .._base.decimals import Indices
from .._base.errors import InputError, at, option, quoted
from .._base.numbers import exact
from .._base.types import Mask
from .._model.cut import as_mask
from .._model.graph import Graph
from .._model.problem import Problem
from .._model.rules.rule import Rule
from .._model.selection import chosen_vertices
from .removals import terminal_masks


def given_side(problem: Problem, given: Any, what: str) -> Mask:
    """`what` names the argument in errors. Without direction, the source's side is returned."""
    if problem.cut == "vertices":
        raise InputError(f"{what} does not go with {option('cut', 'vertices')}")
    graph = problem.graph
    with at(what):
        if isinstance(given, str | bytes) or not isinstance(given, Iterable):
            raise InputError(
                f"expected the vertices of one side, such as ['a', 'b'], not {quoted(given)}"
            )
        side = as_mask(map(graph.number, chosen_vertices(graph, given)), graph.n)
        if not side.any():
            raise InputError("the set of vertices is empty")
        if side.all():
            raise InputError(f"the side holds all {graph.n} vertices, so nothing is cut")
    if problem.directed:
        return side
    if problem.source:
        return side if side[graph.number(problem.source[0])] else ~side
    return ~side if problem.target and side[graph.number(problem.target[0])] else side


def evaluate(problem: Problem, side: Mask) -> Result:
    """It proves nothing about the problem, so the status is `feasible` or `unknown`."""
    graph = problem._graph
    edges = graph.cut_edges(side)
    weight, cost = _total(graph._weights, edges), _total(graph._costs, edges)
    rules = [words for rule in problem._rules for words in _broken(rule, graph, side)]
    faults = [*_misplaced_terminals(problem, side)]
    if math.inf in (weight, cost):
        what = "weight" if weight == math.inf else "cost"
        faults.append(f"it cuts an edge of {what} inf, which must stay whole")
    elif exact(cost) > exact(problem.budget):
        faults.append(f"it costs {cost}, over the budget of {problem.budget}")
    faults += [f"it breaks the rule {words}" for words in rules]
    return Result(
        status="unknown" if faults else "feasible",
        sense=problem.sense,
        budget=problem.budget,
        weight=weight,
        cost=cost,
        rules_in_the_way=rules or None,
        reason="; ".join(faults) or None,
        labels=graph._label_of,
        **details_of(problem, side),
    )._answering(problem)


def _total(amounts: Amounts, edges: Indices) -> float:
    return math.inf if amounts._infinite()[edges].any() else amounts.total(edges)


def _misplaced_terminals(problem: Problem, side: Mask) -> Iterator[str]:
    sources, targets = terminal_masks(problem)
    for role, wrong, place in (
        ("source", sources & ~side, "second"),
        ("target", targets & side, "first"),
    ):
        if count := int(np.count_nonzero(wrong)):
            name = quoted(problem.graph.names[int(wrong.argmax())])
            more = f" (and {count - 1} more)" * (count > 1)
            yield f"the {role} {name}{more} is on the {place} side"


def _broken(rule: Rule, graph: Graph, side: Mask) -> Iterator[str]:
    """Each demand is judged alone, by dropping the rule's others."""
    for words in rule.parts():
        alone = rule
        while rest := next((r for other, r in alone.parts().items() if other != words), None):
            alone = rest
        if not alone.allows(graph, side):
            yield words
