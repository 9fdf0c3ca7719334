"""The graph: integer arrays for the steps, and names and attributes for the answer."""

from __future__ import annotations

import copy
from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property
from itertools import compress
from typing import Any

import numpy as np

from .. import _kernels
from .._base.amounts import Amounts, check_total
from .._base.decimals import Floats, Indices
from .._base.errors import InputError, quoted
from .._base.lookup import function
from .._base.numbers import MAX_TOTAL
from .._base.types import Mask, Values, Vertices, read_only
from . import vertices
from .vertices import Columns


class Graph:
    """A multigraph with a weight and a cost on each edge.

    Edge `e` joins the vertices numbered `u[e]` and `v[e]`, whose names are in `names`. `weight`
    and `cost` hold scaled integers, and `weights` and `costs` the exact numbers. All arrays are
    read-only.
    """

    # What the file states: its sources and targets, and the vertices that no route passes through.
    terminals: tuple[Sequence[Hashable], Sequence[Hashable]] | None = None
    no_transit: Mask | None = None
    unrestricted: Graph | None = None  # The whole, if this one lacks the edges that pass through.
    files: tuple[str, ...] = ()  # Those that it was read from, which no answer may replace.
    reading: dict[str, Any] | None = None  # The options that they were read with.
    # Why no problem may be directed (True), undirected (False), or that with terminals (None).
    refusals: dict[bool | None, str] | None = None

    def __init__(
        self,
        names: Sequence[Hashable],
        u: Vertices,
        v: Vertices,
        weights: Amounts,
        costs: Amounts,
        edge_data: Columns | None = None,
        vertex_data: Columns | None = None,
    ) -> None:
        """For questions that build one. Users call `read_graph` or a `from_` method."""
        self.names = names
        self.n = len(names)
        self.m = len(u)
        self.u = u
        self.v = v
        self.weight = weights.scaled
        self.cost = costs.scaled
        self.weights = weights
        self.costs = costs
        # In these columns None marks a missing value. The edges' include "row" or "key".
        self.edge_columns = edge_data or {}
        self.vertex_columns = vertex_data or {}
        # For a step under direction: which edges are arcs from `u` to `v`.
        self.one_way: Mask | None = None
        self.two_way: Mask | None = None  # Edges that the input says are no arcs.
        self.known_simple = False  # Without loops and parallel edges.

    @classmethod
    def from_edges(cls, edges: Iterable[Sequence[Any]], vertices: Iterable[Hashable] = ()) -> Graph:
        """A graph of `(u, v, weight, cost)` rows. `vertices` may add ones that have no edge."""
        numbers = {name: number for number, name in enumerate(dict.fromkeys(vertices))}
        ends, weights, costs = [], [], []
        for index, edge in enumerate(edges):
            try:
                source, target, weight, cost = edge
                ends.append(numbers.setdefault(source, len(numbers)))
                ends.append(numbers.setdefault(target, len(numbers)))
            except (TypeError, ValueError):
                raise InputError(
                    f"edges[{index}]: expected (u, v, weight, cost), not {quoted(edge)}"
                ) from None
            weights.append(weight)
            costs.append(cost)
        return cls(
            tuple(numbers),
            read_only(np.array(ends[0::2], np.int32)),
            read_only(np.array(ends[1::2], np.int32)),
            Amounts.from_values(
                weights, "the weights", "the weight of edges[{}]".format, signed=True
            ),
            Amounts.from_values(costs, "the costs", "the cost of edges[{}]".format),
            {"row": range(len(weights))},
        )

    @classmethod
    def from_arrays(cls, n: int, u: Any, v: Any, weight: Any, cost: Any) -> Graph:
        """A graph on the vertices 0..n-1 from four integer arrays, as steps build them."""
        u, v = _integers(u, "u", below=n), _integers(v, "v", below=n)
        weight, cost = _integers(weight, "weight", least=-MAX_TOTAL), _integers(cost, "cost")
        if not len(u) == len(v) == len(weight) == len(cost):
            raise InputError("u, v, weight and cost must have one entry for each edge")
        check_total(exact_sum(np.abs(weight)), "the weights")
        check_total(exact_sum(cost), "the costs")
        ends = read_only(u.astype(np.int32)), read_only(v.astype(np.int32))
        return cls(range(n), *ends, Amounts(weight), Amounts(cost))

    @classmethod
    def from_networkx(cls, graph: Any, **options: Any) -> Graph:
        """A networkx graph of any class, with its own nodes as names. Options: see `read_graph`."""
        return _read_object("networkx", "a networkx graph", graph, options)

    @classmethod
    def from_pandas(cls, frame: Any, **options: Any) -> Graph:
        """A data frame with one row for each edge. Options: see `read_graph`.

        `source` and `target` name the columns of the two ends, as `endpoints` does.
        """
        if "source" in options or "target" in options:
            if options.get("endpoints") is not None:
                raise InputError("give either source and target, or endpoints")
            options["endpoints"] = options.pop("source", "source"), options.pop("target", "target")
        return _read_object("pandas", "a pandas DataFrame", frame, options)

    @classmethod
    def from_scipy(cls, matrix: Any, **options: Any) -> Graph:
        """A sparse matrix of weights; `cost` may be another. Options: see `read_graph`."""
        return _read_object("scipy", "a SciPy sparse matrix", matrix, options)

    @classmethod
    def from_numpy(cls, matrix: Any, **options: Any) -> Graph:
        """A square array of weights; `cost` may be another. Options: see `read_graph`."""
        return _read_object("numpy", "a NumPy array", matrix, options)

    def to_networkx(self, result: Any = None) -> Any:
        """A `networkx.MultiGraph` with the weights, the costs and all other attributes.

        A result's cut is marked by `side` (0 or 1) on the nodes and `cut` (a bool) on the edges.
        That of a directed problem gives a `MultiDiGraph`.
        """
        return function("to_networkx")(self, result)

    @property
    def total_cost(self) -> int | float:
        """The sum of the finite costs, in the user's units."""
        return self.costs.total(np.arange(self.m))

    @cached_property
    def labels(self) -> Sequence[str]:
        """The text to show for each vertex: its `label` or `name` attribute, or else its name."""
        return vertices.labels(self.names, self.vertex_columns)

    @cached_property
    def positions(self) -> Floats | None:
        """An n x 2 array of coordinates, NaN where missing; None if no vertex has any."""
        return vertices.positions(self.vertex_columns)

    def vertex_attribute(self, name: str) -> list[Any]:
        """One value for each vertex, None where it is missing."""
        return vertices.attribute(self.vertex_columns, name)

    def edge_attribute(self, name: str) -> list[Any]:
        """One value for each edge, None where it is missing. "geometry" gives GeoJSON mappings."""
        if (amounts := {"weight": self.weights, "cost": self.costs}.get(name)) is not None:
            return list(amounts.at(np.arange(self.m)))
        return vertices.attribute(self.edge_columns, name, "edge")

    def within(self, polygons: Any) -> list[Hashable]:
        """The names of the vertices in a file's polygons, shapes, GeoJSON or a GeoDataFrame.

        Each point among them stands for its nearest vertex.
        """
        inside = function("within", "budgetcut-geo")
        return list(compress(self.names, inside(self.positions, polygons)))

    def outside(self, polygons: Any) -> list[Hashable]:
        """The names of the vertices that lie in none of the polygons, given as for `within`."""
        inside = function("within", "budgetcut-geo")
        return list(compress(self.names, ~inside(self.positions, polygons, takes_points=False)))

    def with_values(self, *, weight: Any = None, cost: Any = None, **options: Any) -> Graph:
        """The same graph with other numbers, given as for `read_graph` or one for each edge.

        The options are `missing_weight`, `missing_cost` and `combine`.
        """
        graph: Graph = function("with_values")(self, weight, cost, **options)
        return graph

    def where(self, condition: str) -> list[Hashable]:
        """The names of the vertices that meet a condition such as `y>=53.3 and zone=3`."""
        return list(compress(self.names, vertices.matches(self.vertex_columns, condition)))

    def number(self, name: Hashable) -> int:
        """The number of the vertex with this name, or else of the only one with this label."""
        if (number := self.find(name)) is None:
            return vertices.by_alias(self.names, self._aliases, name)
        return number

    def cut_edges(self, side: Mask) -> Indices:
        """The numbers of the edges that leave the side."""
        side = np.asarray(side)
        crossing: Mask = side.take(self.u) != side.take(self.v)
        if self.one_way is not None:
            crossing &= side.take(self.u) | ~self.one_way
        return crossing.nonzero()[0]

    def contract(self, labels: Any) -> Graph:
        """Merges each vertex `x` into vertex `labels[x]`. Loops go, and parallel edges add up."""
        labels = _integers(labels, "labels", below=self.n).astype(np.int32)
        if len(labels) != self.n:
            raise InputError(f"expected {self.n} labels, one for each vertex, not {len(labels)}")
        return self.merged(int(labels.max(initial=-1)) + 1, labels)

    def __repr__(self) -> str:
        return f"<Graph with {self.n} vertices and {self.m} edges>"

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state)
        for array in (self.u, self.v, self.weight, self.cost):
            read_only(array)

    # The rest serves questions, rules and writers.

    def with_integers(self, weight: Values, cost: Values | None = None) -> Graph:
        """The same edges with other whole numbers, and no names or attributes."""
        amounts = Amounts(read_only(weight)), Amounts(self.cost if cost is None else cost)
        graph = Graph(range(self.n), self.u, self.v, *amounts)
        graph.known_simple, graph.one_way = self.known_simple, self.one_way
        return graph

    def with_amounts(self, weights: Amounts, costs: Amounts) -> Graph:
        """The same names and attributes with other exact numbers."""
        graph = Graph(
            self.names, self.u, self.v, weights, costs, self.edge_columns, self.vertex_columns
        )
        graph.two_way, graph.no_transit, graph.files = self.two_way, self.no_transit, self.files
        graph.terminals, graph.refusals, graph.reading = self.terminals, self.refusals, self.reading
        return graph

    def oriented(self, directed: bool) -> Graph:
        """The same graph, whose cuts count by direction or do not."""
        if directed == (self.one_way is not None):
            return self
        twin = copy.copy(self)
        vars(twin).pop("_simplified", None)
        arcs = np.ones(self.m, bool) if self.two_way is None else ~self.two_way
        twin.one_way, twin.known_simple = read_only(arcs) if directed else None, False
        return twin

    def for_routes(self, terminals: Sequence[Hashable], directed: bool) -> Graph:
        """Without the edges that would take a route between the terminals through `no_transit`."""
        whole = self.unrestricted or self
        if whole.no_transit is None or not terminals:
            return whole
        closed = whole.no_transit.copy()
        closed[whole.numbers(terminals)] = False
        one_way = whole.oriented(directed).one_way
        entering = closed[whole.v] if one_way is None else closed[whole.v] & ~one_way
        kept = np.flatnonzero(~(closed[whole.u] | entering))
        columns = {k: [own[e] for e in kept.tolist()] for k, own in whole.edge_columns.items()}
        amounts = whole.weights.take(kept), whole.costs.take(kept)
        ends = read_only(whole.u[kept]), read_only(whole.v[kept])
        graph = Graph(whole.names, *ends, *amounts, columns, whole.vertex_columns)
        graph.two_way = None if whole.two_way is None else whole.two_way[kept]
        graph.reading = whole.reading
        graph.unrestricted, graph.files, graph.refusals = whole, whole.files, whole.refusals
        return graph

    def arcs(self, edges: Indices | None = None) -> tuple[Vertices, Vertices, Indices]:
        """The tail, head and edge of each arc. An edge that counts both ways is two."""
        edges = np.arange(self.m) if edges is None else edges
        back = edges if self.one_way is None else edges[~self.one_way[edges]]
        tails, heads = (
            np.append(self.u[edges], self.v[back]),
            np.append(self.v[edges], self.u[back]),
        )
        return tails, heads, np.append(edges, back)

    def _as_arcs(self) -> Graph:
        """Under direction, an edge that counts both ways is two arcs."""
        if self.one_way is None or self.one_way.all():
            return self
        u, v, edges = self.arcs()
        weight, cost = Amounts(self.weight[edges]), Amounts(self.cost[edges])
        return Graph(self.names, u, v, weight, cost).oriented(True)

    def merged(self, count: int, labels: Vertices) -> Graph:
        """Like `contract`, but the labels are not checked."""
        u, v, weight, cost = _kernels.contract(self._as_arcs(), count, labels)
        graph = Graph(range(count), u, v, Amounts(weight), Amounts(cost))
        graph.one_way = None if self.one_way is None else read_only(np.ones(graph.m, bool))
        graph.known_simple = True
        return graph

    @property
    def simplified(self) -> Graph:
        """With no loops or parallel edges. It is kept, since a study solves one graph often."""
        return self if self.known_simple else self._simplified

    @cached_property
    def _simplified(self) -> Graph:
        return self.merged(self.n, np.arange(self.n, dtype=np.int32))

    def numbers(self, names: Iterable[Any]) -> list[int]:
        """For names that are known to be among the graph's own."""
        if isinstance(self.names, range):
            return list(names)
        return [self._numbers[name] for name in names]

    def find(self, name: Any) -> int | None:
        if isinstance(self.names, range):
            return int(name) if isinstance(name, int | np.integer) and 0 <= name < self.n else None
        try:
            return self._numbers.get(name)
        except TypeError:
            return None

    @cached_property
    def totals(self) -> tuple[int, int]:
        """The sums of `weight` and of `cost`."""
        return int(self.weight.sum()), int(self.cost.sum())

    @cached_property
    def is_signed(self) -> bool:
        return bool(self.weight.min(initial=0) < 0)

    @cached_property
    def _numbers(self) -> dict[Hashable, int]:
        return dict(zip(self.names, range(self.n), strict=True))

    @cached_property
    def _aliases(self) -> dict[str, list[int]]:
        return vertices.aliases(self.names, self.labels)

    @cached_property
    def label_of(self) -> dict[Hashable, str] | None:
        """None if every vertex is shown by its name."""
        if not self.vertex_columns or self.labels == tuple(map(str, self.names)):
            return None
        return dict(zip(self.names, self.labels, strict=True))

    def edge_records(self, edges: Indices) -> list[dict[str, Any]]:
        """The edges as the user gave them."""
        names = self.names
        records = [
            {"source": names[u], "target": names[v], "weight": weight, "cost": cost}
            for u, v, weight, cost in zip(
                self.u[edges].tolist(),
                self.v[edges].tolist(),
                self.weights.at(edges),
                self.costs.at(edges),
                strict=True,
            )
        ]
        numbers = edges.tolist()
        for key, column in self.edge_columns.items():
            for record, edge in zip(records, numbers, strict=True):
                if (value := column[edge]) is not None:
                    record[key] = value
        return records


def _read_object(*arguments: Any) -> Graph:
    graph: Graph = function("read_object")(*arguments)
    return graph


def exact_sum(values: Values) -> int:
    """The sum of non-negative integers, even past 64 bits."""
    return (int((values >> 31).sum()) << 31) + int((values & (2**31 - 1)).sum())


def _integers(values: Any, name: str, below: int = 2**63, least: int = 0) -> Values:
    array = np.asarray(values)
    if array.ndim != 1 or (array.size and array.dtype.kind not in "iub"):
        raise InputError(f"{name} must be a flat array of 64-bit integers")
    if array.size and not (array.min() >= least and int(array.max()) < below):
        raise InputError(f"{name} must lie between {least} and {below - 1}")
    return read_only(array.astype(np.int64))
