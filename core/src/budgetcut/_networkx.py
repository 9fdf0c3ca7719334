"""From a graph back to networkx. The way in is in `_reading`."""

from __future__ import annotations

from typing import Any

import networkx
import numpy as np

from ._graph import Graph


def to_networkx(graph: Graph) -> Any:
    result = networkx.MultiGraph()
    result.add_nodes_from(graph.names)
    for key, column in graph._vertex_data.items():
        for name, value in zip(graph.names, column, strict=True):
            if value is not None:
                result.nodes[name][key] = _plain(value)
    for edge in graph._describe(np.arange(graph.m)):
        u, v, key = edge.pop("source"), edge.pop("target"), edge.pop("key", None)
        # Opposite arcs may share a key, and one must not replace the other.
        usable = isinstance(key, int | str | tuple) and not result.has_edge(u, v, key)
        key = result.add_edge(u, v, key if usable else None)
        result.edges[u, v, key].update({name: _plain(value) for name, value in edge.items()})
    return result


def _plain(value: Any) -> Any:
    """networkx's writers refuse subclasses of float, so keep one only for digits that need it."""
    return float(value) if isinstance(value, float) and str(float(value)) == str(value) else value
