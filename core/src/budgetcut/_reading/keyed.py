"""Values that come in a mapping or a pandas Series. They go by their keys, never by their order."""

import sys
from collections.abc import Hashable, Iterator, Mapping
from typing import Any

from .._base.errors import InputError, quoted
from .network import Network, NetworkBuilder
from .objects import values_of
from .source import Source


def is_keyed(value: object) -> bool:
    return isinstance(value, (Mapping, getattr(sys.modules.get("pandas"), "Series", Mapping)))


def with_keyed_edges(networks: list[Network], role: str, given: Any) -> list[Network]:
    """Makes them the column `role`. A key is `(u, v, key)`, `(u, v)` or a frame's row label."""
    values, used = _as_dict(given, role), set()
    result = []
    for network in networks:
        column = []
        for keys in _edge_keys(network):
            found = [key for key in keys if key in values]
            column.append(values[found[0]] if found else None)
            used.update(found)
        result.append(network.with_column(role, column))
    for key in values:
        if key not in used:
            raise InputError(f"{role}: the key {quoted(key)} names no edge; expected (u, v)")
    return result


def _edge_keys(network: Network) -> Iterator[list[Hashable]]:
    """For each edge, what may name it, the most exact first."""
    names, labelled = network.names, network.rows is not None and network.row_word == "row"
    for edge, (u, v) in enumerate(zip(network.u.tolist(), network.v.tolist(), strict=True)):
        pairs = [(names[u], names[v])]
        if not network.directed:
            pairs.append((names[v], names[u]))
        keys: list[Hashable] = [network.rows[edge]] if labelled else []
        if network.keys is not None and isinstance(key := network.keys[edge], int | str):
            keys += [(*pair, key) for pair in pairs]
        yield [*keys, *pairs]


def keyed_vertices(given: Any, known: frozenset[str]) -> Network:
    """From `{vertex: {attribute: value}}`, `{attribute: {vertex: value}}` or a named Series."""
    outer = _as_dict(given, "nodes")
    if not isinstance(given, Mapping):
        outer = {"value" if given.name is None else given.name: given}
    if not all(map(is_keyed, outer.values())):
        raise InputError("nodes: expected {vertex: {attribute: value}}, or a Series or a table")
    inner = {key: _as_dict(each, "nodes") for key, each in outer.items()}
    inner_keys = {str(key) for each in inner.values() for key in each}
    if len(known & inner_keys) >= len(known.intersection(map(str, inner))):
        by_vertex: dict[Any, dict[Any, Any]] = {}
        for attribute, column in inner.items():
            for vertex, value in column.items():
                by_vertex.setdefault(vertex, {})[attribute] = value
        inner = by_vertex
    builder = NetworkBuilder(Source("nodes", b""))
    for vertex, data in inner.items():
        builder.add_vertex(vertex, data)
    return builder.build(origin="nodes", exact_names=True)


def _as_dict(given: Any, place: str) -> dict[Any, Any]:
    if isinstance(given, Mapping):
        return dict(given)
    if given.index.has_duplicates:
        twice = given.index[given.index.duplicated()].tolist()[0]
        raise InputError(f"{place}: the key {quoted(twice)} comes twice")
    return dict(zip(given.index.tolist(), values_of(given), strict=True))
