"""Which vertices to draw, and where."""

import math
from typing import Any

import numpy as np

import budgetcut as bc
from budgetcut.primitives import Mask

Points = np.ndarray[Any, np.dtype[np.float64]]

_MOST_HOPS = 12
_FEWEST_PIVOTS = 50
_PIVOT_PAIRS = 100_000
_MOST_ROUNDS = 80
_GOLDEN_ANGLE = math.pi * (3 - math.sqrt(5))


def has_coordinates(positions: Points) -> bool:
    known = positions[np.isfinite(positions).all(axis=1)]
    return len(known) * 2 >= max(1, len(positions)) and bool(np.ptp(known, axis=0).any())


def visible_vertices(graph: bc.Graph, marked: Mask, most: int) -> Mask:
    """The vertices nearest to the marked edges."""
    visible = np.zeros(graph.n, bool)
    edges = np.flatnonzero(marked)[: most // 2]
    visible[graph.u[edges]] = visible[graph.v[edges]] = True
    visible[0] |= not visible.any()
    for _ in range(_MOST_HOPS):
        leaving = graph.cut_edges(visible)
        reached = np.unique(np.where(visible[graph.u[leaving]], graph.v[leaving], graph.u[leaving]))
        visible[reached[: max(0, most - int(visible.sum()))]] = True
    return visible


def place(graph: bc.Graph, positions: Points, visible: Mask) -> Points:
    """A point for each vertex, of which only the visible ones mean anything."""
    if not has_coordinates(positions):
        return _by_distance(graph, visible)
    points = _completed(graph, np.array(positions))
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
    """Lays out each piece, and sets the pieces in rows."""
    from scipy.sparse import coo_matrix
    from scipy.sparse.csgraph import connected_components

    edges = visible[graph.u] & visible[graph.v] & (graph.u != graph.v)
    links = coo_matrix((np.ones(edges.sum()), (graph.u[edges], graph.v[edges])), (graph.n,) * 2)
    whole, shown = (links + links.T).tocsr(), np.flatnonzero(visible)
    labels = connected_components(whole)[1][shown]
    order = np.argsort(labels, kind="stable")
    pieces = np.split(shown[order], np.flatnonzero(np.diff(labels[order])) + 1)
    points = np.zeros(graph.n, complex)
    width = 1.3 * math.sqrt(len(shown))
    x = y = row_height = 0.0
    for piece in sorted(filter(len, pieces), key=len, reverse=True):
        size = math.sqrt(len(piece))
        if x and x + size > width:
            x, y, row_height = 0.0, y + row_height, 0.0
        own = _least_stress(whole[piece][:, piece]) if len(piece) > 2 else np.arange(len(piece))
        own = own - complex(own.real.min() + own.real.max(), own.imag.min() + own.imag.max()) / 2
        reach = max(own.real.max(initial=0), own.imag.max(initial=0)) or 1
        points[piece] = own * 0.42 * size / reach + complex(x + size / 2, -y - size / 2)
        x, row_height = x + size, max(row_height, size)
    return np.column_stack([points.real, points.imag])


def _least_stress(links: Any) -> Any:
    """Complex points whose distances to neighbours and to some pivots match the hops.

    Pivot MDS gives the start, and stress majorization improves it. networkx's layouts take
    seconds at 600 vertices, since they weigh all pairs.
    """
    from scipy.sparse.csgraph import dijkstra

    n, dice = links.shape[0], np.random.default_rng(0)
    pivots = dice.permutation(n)[: max(_FEWEST_PIVOTS, _PIVOT_PAIRS // n)]
    hops = dijkstra(links, indices=pivots, unweighted=True).T.astype(np.float32)
    squares = hops[:, :_FEWEST_PIVOTS] ** 2
    centred = squares - squares.mean(axis=0) - squares.mean(axis=1)[:, None] + squares.mean()
    points = centred @ np.linalg.eigh(centred.T @ centred)[1][:, -2:] @ np.array([1j, 1])
    points *= hops.sum() / (abs(points[:, None] - points[pivots]).sum() or 1)
    # The noise parts the vertices that are equally far from all pivots.
    points = (points + dice.normal(scale=0.1, size=(n, 2)) @ [1, 1j]).astype(np.complex64)
    # A far pivot stands for the vertices around it. Neighbours have terms of their own.
    weights = (hops > 1) * np.minimum(hops, n / len(pivots)) / np.maximum(hops, 1) ** 2
    pushes, (tails, heads) = weights * hops, links.nonzero()
    totals = weights.sum(axis=1) + np.bincount(tails, minlength=n)
    for _ in range(_MOST_ROUNDS):
        apart, along = points[:, None] - points[pivots], points[tails] - points[heads]
        sums = (weights * points[pivots] + pushes / (abs(apart) + 1e-6) * apart).sum(axis=1)
        np.add.at(sums, tails, points[heads] + along / (abs(along) + 1e-6))
        step = sums / totals - points
        points += 0.9 * step
        if abs(step).max() < 0.005:
            break
    return points
