"""Users' ways to pick vertices, and to give a value for each vertex or edge."""

import unicodedata
from collections.abc import Hashable, Iterable
from itertools import compress
from typing import Any

import numpy as np

from .._base.amounts import Amounts
from .._base.errors import InputError, at, quoted, unknown
from .._base.types import Mask, Vertices, read_only
from .graph import Graph
from .vertices import find_column


def chosen_vertices(graph: Graph, given: Any) -> tuple[Hashable, ...]:
    """From a vertex, a collection of them, or a mask."""
    # An empty tuple is how a problem stores "none", and attrs.evolve passes it back.
    if given is None or (isinstance(given, tuple) and not given):
        return ()
    # A tuple may itself be a vertex, as in networkx's grids.
    single = isinstance(given, str | bytes) or not isinstance(given, Iterable)
    if isinstance(given, str) and _is_list(graph, given):
        return chosen_vertices(graph, [name.strip() for name in given.split(",") if name.strip()])
    if single or graph._find(given) is not None:
        names = [graph.names[graph.number(given)]]
    elif _is_mask(graph, given := list(given) if iter(given) is given else given):
        names = list(compress(graph.names, for_each_vertex(graph, given)))
    else:
        names = list(dict.fromkeys(graph.names[graph.number(name)] for name in given))
    if not names:
        raise InputError("the set of vertices is empty")
    return tuple(names)


def for_each_vertex(graph: Graph, given: Any) -> list[Any]:
    """From an attribute's name, a mapping or Series by its keys, or a sequence. Gaps are None."""
    if isinstance(given, str):
        return graph.vertex_attribute(given)
    if (pairs := _pairs(graph, given)) is None:
        if not isinstance(given, Iterable) or isinstance(given, set | frozenset):
            raise InputError(f"expected a name or a value for each vertex, not {quoted(given)}")
        values: list[Any] = given.tolist() if hasattr(given, "tolist") else list(given)
        if len(values) != graph.n:
            raise InputError(f"expected {graph.n} values, one for each vertex, not {len(values)}")
        return values
    by_number: dict[int, Any] = {}
    for name, value in pairs:
        if (number := graph.number(name)) in by_number:
            raise InputError(f"vertex {quoted(name)} has two values")
        by_number[number] = value
    return list(map(by_number.get, range(graph.n)))


def vertex_amounts(graph: Graph, given: Any, what: str, advice: str = "", **kind: bool) -> Amounts:
    """`what` is the argument's name, and `advice` says what to do about gaps."""

    def place(vertex: int) -> str:
        return f"vertex {quoted(graph.names[vertex])}"

    with at(what):
        values = for_each_vertex(graph, given)
        if gaps := [vertex for vertex, value in enumerate(values) if value is None]:
            example = quoted(graph.names[gaps[0]])
            raise InputError(
                f"{len(gaps)} of {graph.n} vertices have no value, such as {example}{advice}"
            )
        amounts = Amounts.from_values(values, "the values", place, **kind)
        if amounts.infinite is not None:
            raise InputError(f"{place(int(amounts.infinite.argmax()))}: must be finite")
        return amounts


def edge_amounts(graph: Graph, name: Any) -> Amounts:
    """A column of the edges, by its name."""
    columns: dict[str, Any] = {**graph._edge_data, "weight": graph._weights, "cost": graph._costs}
    for place in ("row", "key", "file"):
        columns.pop(place, None)
    if (column := find_column(columns, str(name))) is None:
        raise unknown("edge column", name, columns)
    if isinstance(column, Amounts):
        return column

    def place_of(edge: int) -> str:
        [record] = graph._describe(np.array([edge]))
        row = f" (row {record['row']})" if "row" in record else ""
        ends = f"{quoted(record['source'])} - {quoted(record['target'])}"
        return f"column {quoted(name)}, edge {ends}{row}"

    if gaps := (values := list(column)).count(None):
        raise InputError(
            f"{place_of(values.index(None))}: no value, as on {gaps} of {graph.m} edges"
        )
    return Amounts.from_values(values, f"the values of {quoted(name)}", place_of)


def summed_by(labels: Vertices, amounts: Amounts, count: int) -> Amounts:
    sums = np.zeros(count, np.int64)
    np.add.at(sums, labels, amounts.scaled)
    return Amounts(read_only(sums))


def side_totals(amounts: Amounts, side: Mask) -> tuple[float, float]:
    return amounts.total(np.flatnonzero(side)), amounts.total(np.flatnonzero(~side))


def _is_list(graph: Graph, text: str) -> bool:
    """Whether text such as "10,12,25" is no vertex itself, while some part of it is."""
    if "," not in text or unicodedata.normalize("NFC", text) in graph._aliases:
        return False
    return any(part.strip() in graph._aliases for part in text.split(","))


def _is_mask(graph: Graph, given: Any) -> bool:
    if hasattr(given, "dtype") and given.dtype.kind != "O":
        return bool(given.dtype.kind == "b")
    values = [value for _, value in given.items()] if hasattr(given, "items") else list(given)
    flags = bool(values) and all(isinstance(value, bool | np.bool_) for value in values)
    return flags and not any(isinstance(name, bool) for name in graph.names)


def _pairs(graph: Graph, given: Any) -> Iterable[tuple[Any, Any]] | None:
    """None if the values go by position, as in a Series whose default index names no vertex."""
    if type(given).__module__.startswith("networkx") and not hasattr(given, "items"):
        return dict(given).items()  # Such as `G.degree`.
    if not hasattr(given, "items"):
        return None
    if hasattr(given, "iloc") and given.index.tolist() == list(range(len(given))):
        keys = range(len(given))
        if not any(
            graph._find(key) is not None or graph._find(str(key)) is not None for key in keys
        ):
            return None
    pairs: Iterable[tuple[Any, Any]] = given.items()
    return pairs
