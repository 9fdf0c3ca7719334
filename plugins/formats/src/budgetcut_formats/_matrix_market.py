"""Matrix Market coordinate files. Each stored entry is an edge."""

from __future__ import annotations

from budgetcut.reading import Network, Source

from . import _numbered


def read(source: Source) -> Network:
    banner = source.head.lstrip().partition("\n")[0].lower().split()
    if len(banner) < 5 or banner[0].lstrip("%") != "matrixmarket":
        raise source.error("expected '%%MatrixMarket matrix coordinate FIELD SYMMETRY'", 1)
    storage, field, symmetry = banner[2:5]
    if storage != "coordinate":
        raise source.error("the matrix is dense; save it as a sparse one, in coordinate form", 1)
    if field == "complex" or symmetry == "skew-symmetric":
        raise source.error("complex and skew-symmetric matrices cannot hold weights", 1)
    rows = _numbered.rows_of(source, "%")
    if not len(rows) or rows.widths[0] != 3:
        raise source.error("expected the numbers of rows, columns and entries after the comments")
    line, entries = int(rows.lines[0]), rows[1:]
    n, columns, m = (_numbered.count(source, word, line) for word in rows.row(0))
    if n != columns:
        raise source.error(f"the matrix is {n} by {columns}, but a graph's is square", line)
    names = source.numbered_vertices(n, line)
    _numbered.check_edge_count(source, m, len(entries), line)
    _numbered.check_width(source, entries, 3)
    return Network(
        names,
        *_numbered.ends(source, entries, 0, n),
        {} if field == "pattern" else {"weight": entries.column(2)},
        directed=symmetry == "general",
        rows=entries.lines,
    )
