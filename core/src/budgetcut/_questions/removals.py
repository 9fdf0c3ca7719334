"""What vertex cuts and interdiction share: a removal is a cut arc that stands for it."""

from collections.abc import Callable
from typing import Any

import numpy as np

from .._base.amounts import Amounts
from .._base.errors import IN_COMMAND, InputError, at, flag_of, log, option, quoted
from .._base.numbers import exact_argument
from .._base.types import Mask, Vertices
from .._model.graph import Graph
from .._model.problem import Problem
from .._model.rules.limits import Column, Limits
from .._model.selection import for_each_vertex
from .._model.vertices import find_column


def refuse_other_rules(problem: Problem, question: str, allowed: tuple[str, ...]) -> None:
    if problem.sense != "min":
        raise InputError(f"{question} does not go with {option('sense', 'max')}")
    stated = {
        "min_side": problem.min_side,
        "each_side": problem.each_side,
        "balance": problem.balance is not None,
        "connected": problem.connected,
        "max_edges": problem.max_edges is not None,
    }
    if refused := [key for key, given in stated.items() if given and key not in allowed]:
        raise InputError(f"{question} does not go with {option(refused[0])}")


def terminal_masks(problem: Problem) -> tuple[Mask, Mask]:
    masks = np.zeros((2, problem.graph.n), bool)
    for mask, names in zip(masks, (problem.source, problem.target), strict=True):
        mask[problem.graph._numbers_of(names)] = True
    return masks[0], masks[1]


def arcs_of(problem: Problem) -> tuple[Vertices, Vertices, Any]:
    """The tails and heads of all arcs, and the edge of each. Most edges are two."""
    graph = problem._graph
    back = np.arange(graph.m) if graph.one_way is None else np.flatnonzero(~graph.one_way)
    edges = np.append(np.arange(graph.m), back)
    return np.append(graph.u, graph.v[back]), np.append(graph.v, graph.u[back]), edges


def vertex_measure(problem: Problem, role: str, given: Any) -> Amounts:
    """The vertices' weights or costs."""
    if given is None and find_column(problem.graph._vertex_data, role) is None:
        log.warning(
            f"the vertices have no attribute {role!r}, so each counts 1;"
            f" {option(f'vertex_{role}', 'NAME')} names one"
        )
        return Amounts(np.ones(problem.graph.n, np.int64))
    return _of_vertices(problem, role if given is None else given, option(f"vertex_{role}"))


def vertex_limits(problem: Problem, padded: Callable[[Amounts], Amounts]) -> Limits | None:
    if not (limits := problem.limits):
        return None
    if not hasattr(limits, "items"):
        raise InputError(f"limits: expected a mapping from vertex attributes, not {quoted(limits)}")
    what = flag_of("limit") if IN_COMMAND.get() else "limits"
    return Limits(
        tuple(
            Column(
                name,
                padded(_of_vertices(problem, name, what)),
                exact_argument(f"{what}: {name}", most),
            )
            for name, most in limits.items()
        )
    )


def usage(problem: Problem, arcs: Any) -> dict[str, Any]:
    """The field of that name, if the rewritten problem has limits and these arcs are cut."""
    limits = [rule for rule in problem._rules if isinstance(rule, Limits)]
    return {"usage": limits[0].usage(arcs)} if limits else {}


def split_graph(problem: Problem, weights: Amounts, costs: Amounts) -> Graph:
    """Arcs enter vertex `x` at `x` and leave it from `n + x`. Its own arc is number `x`.

    Then come the arcs back, which must not be cut, and then the problem's.
    """
    n, (tails, heads, _) = problem.graph.n, arcs_of(problem)
    own = np.arange(n, dtype=np.int32)
    u, v = np.concatenate([own, own + n, tails + n]), np.concatenate([own + n, own, heads])
    return Graph(range(2 * n), u, v, weights, costs)


def split_terminals(problem: Problem) -> list[Any]:
    return [np.tile(mask, 2) if mask.any() else None for mask in terminal_masks(problem)]


def _of_vertices(problem: Problem, given: Any, what: str) -> Amounts:
    """Terminals are never removed, so they need no value."""
    graph = problem.graph
    with at(what):
        fixed = np.logical_or(*terminal_masks(problem)).tolist()
        values = [
            0 if spared else v
            for v, spared in zip(for_each_vertex(graph, given), fixed, strict=True)
        ]
        if gaps := values.count(None):
            example = quoted(graph.names[values.index(None)])
            raise InputError(f"{gaps} of {graph.n} vertices have no value, such as {example}")
        return Amounts.from_values(
            values, "the values", lambda x: f"vertex {quoted(graph.names[x])}"
        )
