"""Gset and rudy files."""

from __future__ import annotations

import re
from typing import Any

from budgetcut.reading import Network, Source, option

from . import _numbered

_START = r"\A(\s*+[#%].*)*+\s*\d+[ \t]+\d+[ \t]*\n\s*\d+[ \t]+\d+"


def fits(source: Source) -> bool:
    """Two counts above rows of three. Above rows of two, they could as well be an edge."""
    if not re.match(_START, source.head):
        return False
    rows = _numbered.rows_of(source, "#%")
    if len(rows) < 2 or not all(map(_numbered.is_count, first := rows.row(0))) or len(first) != 2:
        return False
    n, m = map(int, first)
    if (rows.widths[1:] == 3).all():
        return source.suffix not in (".metis", ".graph")
    if m == len(rows) - 1 and (rows.widths == 2).all() and source.suffix not in (".edges", ".gset"):
        words = rows[1:].ends(0, 1)[0]
        if all(_numbered.is_count(word) and 1 <= int(word) <= n for word in words):
            raise source.error(
                f"'{n} {m}' may count the vertices and edges, or be an edge; pass"
                f" {option('format', 'gset')} or {option('format', 'edgelist')}",
                int(rows.lines[0]),
            )
    return False


def read(source: Source) -> Network:
    rows = _numbered.rows_of(source, "#%")
    if not len(rows) or rows.widths[0] != 2:
        raise source.error("expected the numbers of vertices and edges on the first line")
    line, edges = int(rows.lines[0]), rows[1:]
    n, m = (_numbered.count(source, word, line) for word in rows.row(0))
    names = source.numbered_vertices(n, line)
    _numbered.check_edge_count(source, m, len(edges), line)
    _numbered.check_width(source, edges, 3)
    data: dict[str, Any] = {"weight": edges.column(2)} if (edges.widths > 2).any() else {}
    return Network(names, *_numbered.ends(source, edges, 0, n), data, rows=edges.lines)
