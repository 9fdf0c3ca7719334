"""Networks from other libraries' objects, without importing the libraries."""

import sys
from collections.abc import Sequence
from typing import Any

import numpy as np

from .._base.errors import InputError, quoted
from .header import distinct, endpoint_columns, is_identifier, no_endpoints
from .network import Network, NetworkBuilder
from .options import Options
from .source import Source


def library_of(value: object) -> str | None:
    """Whose graph, frame or sparse matrix this is. If it is one, that library is loaded."""
    for library, name in (("networkx", "Graph"), ("pandas", "DataFrame")):
        if isinstance(value, getattr(sys.modules.get(library), name, ())):
            return library
    sparse = sys.modules.get("scipy.sparse")
    return "scipy" if sparse and sparse.issparse(value) else None


def from_networkx(graph: Any) -> Network:
    origin = "the networkx graph"
    builder = NetworkBuilder(Source(origin, b""))
    for name, data in graph.nodes(data=True):
        builder.add_vertex(name, data)
    if graph.is_multigraph():
        for u, v, key, data in graph.edges(keys=True, data=True):
            builder.add_edge(u, v, data, key=key)
    else:
        for u, v, data in graph.edges(data=True):
            builder.add_edge(u, v, data)
    return builder.build(directed=graph.is_directed(), origin=origin)


def from_pandas(frame: Any, options: Options) -> Network:
    origin, rows = "the data frame", frame.index.tolist()
    # OSMnx and others keep the ends or the ids in the index.
    if any(name is not None and name not in frame.columns for name in frame.index.names):
        frame = frame.reset_index(allow_duplicates=True)
    titles = [str(title) for title in frame.columns]
    columns = [_values(frame.iloc[:, j]) for j in range(len(titles))]
    data: dict[str, Sequence[Any]] = dict(zip(distinct(titles), columns, strict=True))
    if (known := options.vertices) is not None:
        ids = [column for name, column in data.items() if is_identifier(name)]
        names = max([*ids, rows, *columns[:1]], key=lambda c: len(known.intersection(map(str, c))))
        return Network(names, [], [], vertex_data=data, origin=origin)
    if not (pairs := endpoint_columns(titles, options.endpoints)):
        raise no_endpoints(origin, titles, options.endpoints)
    ends = {name: data.pop(name) for name in [distinct(titles)[j] for j in dict.fromkeys(pairs[0])]}
    for title, column in ends.items():
        if None in column:
            place = f"{origin}, row {rows[column.index(None)]}"
            raise InputError(f"{place}: column {quoted(title)} is empty, but must name a vertex")
    numbers: dict[Any, int] = {}
    edges = zip(columns[pairs[0][0]], columns[pairs[0][1]], strict=True)
    flat = [numbers.setdefault(name, len(numbers)) for edge in edges for name in edge]
    return Network(
        list(numbers), flat[0::2], flat[1::2], data, rows=rows, row_word="row", origin=origin
    )


def from_scipy(weights: Any, costs: Any) -> Network:
    """A symmetric matrix gives each edge once. `costs` is a second matrix, or None."""
    matrices = {"weight": weights} if costs is None else {"weight": weights, "cost": costs}
    n = weights.shape[0]
    for role, matrix in matrices.items():
        if matrix.shape != (n, n):
            raise InputError(f"the matrix of {role}s has shape {matrix.shape}, not {(n, n)}")
    matrices = {role: matrix.tocsr() for role, matrix in matrices.items()}
    symmetric = not any((matrix != matrix.T).nnz for matrix in matrices.values())
    entries = sum(matrix != 0 for matrix in matrices.values()).tocoo()  # type: ignore[union-attr]
    kept = entries.row <= entries.col if symmetric else slice(None)
    u, v = entries.row[kept], entries.col[kept]
    data: dict[str, Sequence[Any]] = {
        role: _listed(np.asarray(matrix[u, v]).ravel()) if len(u) else []
        for role, matrix in matrices.items()
    }
    return Network(range(n), u, v, data, directed=not symmetric, origin="the matrix")


def _values(series: Any) -> list[Any]:
    narrow = str(series.dtype).lower() in ("float32", "float16")
    values = _listed(series.to_numpy(np.float32, na_value=np.nan)) if narrow else series.tolist()
    for row in np.flatnonzero(series.isna()).tolist():
        values[row] = None
    return values


def _listed(array: Any) -> list[Any]:
    """A 32-bit float counts by its own shortest spelling, not by that of its double."""
    return list((array.astype(str).astype(float) if array.dtype == np.float32 else array).tolist())
