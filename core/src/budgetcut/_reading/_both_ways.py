"""Finds edges that are listed once in each direction."""

from __future__ import annotations

import numpy as np

from .._decimals import Floats, Indices
from .._types import Mask, Vertices

_NOISE = 1e-9
_SAMPLE = 32


def may_be_common(n: int, u: Vertices, v: Vertices) -> bool:
    """A quick look at a few edges, which spares most large graphs the sorting."""
    step = max(1, len(u) // _SAMPLE)
    sample = {(a, b) for a, b in zip(u[::step].tolist(), v[::step].tolist(), strict=True) if a != b}
    is_head = np.zeros(n, bool)
    is_head[v[::step]] = True
    near = is_head[u].nonzero()[0]
    return not sample.isdisjoint(zip(v[near].tolist(), u[near].tolist(), strict=True))


def repeats(u: Vertices, v: Vertices, values: Floats, one_way: Mask) -> Indices:
    """Pairs opposite arcs with the same row of `values`, and gives the later of each pair."""
    arcs = (~one_way).nonzero()[0]
    pairs = (np.minimum(u, v).astype(np.int64) << 32 | np.maximum(u, v))[arcs]
    order = np.argsort(pairs, kind="stable")
    arcs, pairs = arcs[order], pairs[order]
    starts = np.flatnonzero(np.diff(pairs, prepend=-1))
    sizes = np.diff(starts, append=len(arcs))

    first, second = arcs[starts[sizes == 2]], arcs[starts[sizes == 2] + 1]
    found = second[(u[first] == v[second]) & _alike(values[first], values[second])].tolist()
    for start, size in zip(starts[sizes > 2].tolist(), sizes[sizes > 2].tolist(), strict=True):
        found += _repeats_among(arcs[start : start + size], u, v, values)
    return np.array(found, np.int64)


def _repeats_among(arcs: Indices, u: Vertices, v: Vertices, values: Floats) -> list[int]:
    """For three or more arcs between the same two vertices."""
    waiting: dict[tuple[int, ...], list[int]] = {}
    found = []
    classes = zip(*(_classes(column) for column in values[arcs].T), strict=True)
    for arc, kind in zip(arcs.tolist(), classes, strict=True):
        if opposite := waiting.get((v[arc], *kind)):
            opposite.pop()
            found.append(arc)
        else:
            waiting.setdefault((u[arc], *kind), []).append(arc)
    return found


def _classes(column: Floats) -> list[int]:
    """One number for values that differ only by noise."""
    order = np.argsort(column)
    ranked = column[order, None]
    classes = np.zeros(len(column), np.int64)
    classes[order[1:]] = np.cumsum(~_alike(ranked[:-1], ranked[1:]))
    return list(classes.tolist())


def _alike(a: Floats, b: Floats) -> Mask:
    """Whether two rows agree. Whole numbers have no noise."""
    whole = (np.floor(a) == a) & (np.floor(b) == b)
    close = np.isclose(a, b, rtol=_NOISE, atol=0, equal_nan=True)
    return np.asarray(np.where(whole, a == b, close).all(axis=1))
