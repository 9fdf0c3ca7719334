"""DIMACS files: a line `p KIND n m`, then lines `a u v ...` for arcs or `e u v ...` for edges."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from budgetcut.reading import Cells, Network, Source, as_written

from . import _numbered

_COLUMNS = {"max": ("capacity",), "min": ("low", "capacity", "cost")}


def read(source: Source) -> Network:
    rows = _numbered.rows_of(source, "c")
    if not len(rows) or len(header := rows.row(0)) != 4 or header[0] != "p":
        raise source.error("expected a line such as 'p max 6 8' before the edges")
    line, body = int(rows.lines[0]), rows[1:]
    n, m = (_numbered.count(source, word, line) for word in header[2:])
    names = source.numbered_vertices(n, line)
    for stray in np.flatnonzero(~body.starting_with("aen"))[:1]:
        raise source.error("expected a line that starts with a, e, n or c", int(body.lines[stray]))
    edges = body[body.starting_with("ae")]
    # Some colouring files count each edge at both of its ends.
    if m != 2 * len(edges) or header[1] not in ("edge", "col"):
        _numbered.check_edge_count(source, m, len(edges), line)
    columns = _COLUMNS.get(header[1], ("weight",))
    _numbered.check_width(source, edges, 3 + len(columns))
    return Network(
        names,
        *_numbered.ends(source, edges, 1, n),
        {name: edges.column(j) for j, name in enumerate(columns, 3) if (edges.widths > j).any()},
        _vertex_data(source, body[body.starting_with("n")], header[1], n),
        directed=bool(edges.starting_with("a").any()),
        rows=edges.lines,
        weight="capacity" if "capacity" in columns else None,
    )


def _vertex_data(source: Source, rows: Cells, kind: str, n: int) -> dict[str, Sequence[Any]]:
    if not len(rows):
        return {}
    values: list[Any] = [None] * n
    for word, value, line in zip(rows.texts(1), rows.texts(2), rows.lines.tolist(), strict=True):
        values[_numbered.vertex(source, word, n, line)] = as_written(value)
    if "s" in values and "t" in values:
        s, t = values.index("s") + 1, values.index("t") + 1
        source.notice(f"marks a source and a sink, which count only as --source {s} --target {t}")
    return {{"max": "terminal", "min": "supply"}.get(kind, "weight"): values}
