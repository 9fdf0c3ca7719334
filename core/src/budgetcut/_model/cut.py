"""Sides of a graph, and what their boundaries weigh."""

from collections.abc import Iterable
from typing import Any

import attrs
import numpy as np

from .. import _kernels
from .._base.types import Mask, Side, Vertices
from .graph import Graph


@attrs.frozen(eq=False)
class Cut:
    """A side, as one boolean for each vertex, with the weight and cost of its boundary."""

    weight: int
    cost: int
    side: Mask


def measure(graph: Graph, side: Side) -> Cut:
    """The weight and cost of a side's boundary, whatever the budget."""
    mask = as_mask(side, graph.n)
    weight, cost, _ = _kernels.measure(graph, mask)
    return Cut(weight, cost, mask)


def components(graph: Graph, edges: Any = slice(None)) -> tuple[int, Vertices]:
    """The number of connected pieces and each vertex's piece, using `edges` (a mask) or all."""
    u, v = np.ascontiguousarray(graph.u[edges]), np.ascontiguousarray(graph.v[edges])
    return _kernels.components(graph.n, u, v)


def count_pieces(graph: Graph, side: Mask) -> tuple[int, int]:
    """Of the side and of the rest, once the edges between the two are gone."""
    return _kernels.count_pieces(graph, side)


def reachable(u: Vertices, v: Vertices, starts: Mask) -> Mask:
    """The vertices that paths along the arcs from `u` to `v` reach."""
    return hops(u, v, starts) >= 0


def hops(u: Vertices, v: Vertices, starts: Mask) -> Vertices:
    """The fewest arcs from `u` to `v` that lead from a start to each vertex, or -1 if none do."""
    return _kernels.hops(np.ascontiguousarray(u), np.ascontiguousarray(v), starts)


def strong_components(n: int, u: Vertices, v: Vertices) -> tuple[int, Vertices]:
    """Like `components`, along the arcs from `u` to `v`."""
    return _kernels.strong_components(n, np.ascontiguousarray(u), np.ascontiguousarray(v))


def minimal_separator(
    graph: Graph, forward: Mask, backward: Mask, removed: Mask, sources: Mask, targets: Mask
) -> Mask:
    """Puts back each removed edge that opens no path to a target, and gives what the sources reach.

    Paths take the `forward` edges from `u` to `v`, and the `backward` ones the other way.
    """
    return _kernels.minimal_separator(graph, forward, backward, removed, sources, targets)


def as_mask(chosen: Mask | Iterable[int], count: int, what: str = "vertices") -> Mask:
    array = chosen if isinstance(chosen, np.ndarray) else np.array(list(chosen))
    if array.dtype == np.bool_:
        if array.shape != (count,):
            raise ValueError(f"a mask needs one entry for each of the {count} {what}")
        return np.ascontiguousarray(array)
    mask = np.zeros(count, bool)
    if array.size:
        if array.dtype.kind not in "iu" or array.min() < 0 or array.max() >= count:
            raise ValueError(f"{what} are numbered from 0 to {count - 1}")
        mask[array] = True
    return mask
