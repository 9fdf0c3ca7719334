"""Which vertices to draw, and where."""

import math
from typing import Any

import networkx as nx
import numpy as np

import budgetcut as bc
from budgetcut.primitives import Mask

Points = np.ndarray[Any, np.dtype[np.float64]]

_MOST_WITH_COORDINATES = 3000
_MOST_LAID_OUT = 800
_NEIGHBOURHOOD = 400
_MOST_HOPS = 12
_MOST_FROM_A_CIRCLE = 30
_GOLDEN_ANGLE = math.pi * (3 - math.sqrt(5))


def has_coordinates(graph: bc.Graph) -> bool:
    if graph.positions is None:
        return False
    known = graph.positions[np.isfinite(graph.positions).all(axis=1)]
    return len(known) * 2 >= graph.n and bool(np.ptp(known, axis=0).any())


def visible_vertices(graph: bc.Graph, marked: Mask) -> Mask:
    """All of a small graph; of a large one, the vertices nearest to the marked edges."""
    if graph.n <= (_MOST_WITH_COORDINATES if has_coordinates(graph) else _MOST_LAID_OUT):
        return np.ones(graph.n, bool)
    visible = np.zeros(graph.n, bool)
    edges = np.flatnonzero(marked)[: _NEIGHBOURHOOD // 2]
    visible[graph.u[edges]] = visible[graph.v[edges]] = True
    visible[0] |= not visible.any()
    for _ in range(_MOST_HOPS):
        leaving = graph.cut_edges(visible)
        reached = np.unique(np.where(visible[graph.u[leaving]], graph.v[leaving], graph.u[leaving]))
        visible[reached[: max(0, _NEIGHBOURHOOD - int(visible.sum()))]] = True
    return visible


def place(graph: bc.Graph, visible: Mask) -> Points:
    """A point for each vertex, of which only the visible ones mean anything."""
    if not has_coordinates(graph):
        return _by_distance(graph, visible)
    assert graph.positions is not None
    points = _completed(graph, np.array(graph.positions, float))
    points[visible] = _spread(points[visible])
    return points


def _completed(graph: bc.Graph, points: Points) -> Points:
    """Puts a vertex without coordinates among its neighbours, or else in a corner."""
    tails, heads = np.concatenate([graph.u, graph.v]), np.concatenate([graph.v, graph.u])
    for _ in range(100):
        known = np.isfinite(points.sum(axis=1))
        arcs = known[tails] & ~known[heads]
        if not arcs.any():
            break
        sums = np.zeros_like(points)
        np.add.at(sums, heads[arcs], points[tails[arcs]])
        counts = np.bincount(heads[arcs], minlength=graph.n)
        points[counts > 0] = sums[counts > 0] / counts[counts > 0, None]
    known = np.isfinite(points.sum(axis=1))
    points[~known] = points[known].min(axis=0)
    return points


def _spread(points: Points) -> Points:
    """Moves vertices that coincide onto a small spiral, so that the edges between them show."""
    step = 0.006 * (np.ptp(points, axis=0).max() or 1)
    seen: dict[tuple[float, float], int] = {}
    for point in points:
        key = point[0], point[1]
        rank = seen[key] = seen.get(key, -1) + 1
        angle = rank * _GOLDEN_ANGLE
        point += step * math.sqrt(rank) * np.array([math.cos(angle), math.sin(angle)])
    return points


def _by_distance(graph: bc.Graph, visible: Mask) -> Points:
    """Lays out each piece by Kamada and Kawai's method, and sets the pieces in rows."""
    edges = visible[graph.u] & visible[graph.v]
    whole = nx.Graph()
    whole.add_nodes_from(np.flatnonzero(visible).tolist())
    whole.add_edges_from(zip(graph.u[edges].tolist(), graph.v[edges].tolist(), strict=True))
    points = np.zeros((graph.n, 2))
    width = 1.3 * math.sqrt(len(whole))
    x = y = row_height = 0.0
    for piece in sorted(nx.connected_components(whole), key=len, reverse=True):
        size = math.sqrt(len(piece))
        if x and x + size > width:
            x, y, row_height = 0.0, y + row_height, 0.0
        part = whole.subgraph(sorted(piece))
        start = _untangled(part) if len(piece) > _MOST_FROM_A_CIRCLE else None
        for vertex, point in nx.kamada_kawai_layout(part, pos=start, scale=0.42 * size).items():
            points[vertex] = point + np.array([x + size / 2, -y - size / 2])
        x, row_height = x + size, max(row_height, size)
    return points


def _untangled(piece: Any) -> dict[int, Points]:
    """A start for the layout. The noise parts the vertices that a spectral layout puts together."""
    noise = np.random.default_rng(0).normal(scale=0.01, size=(len(piece), 2))
    layout = nx.spectral_layout(piece)
    return {vertex: layout[vertex] + shift for vertex, shift in zip(piece, noise, strict=True)}
