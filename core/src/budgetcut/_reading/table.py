"""Reads separated text, as people really save it."""

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

import attrs
import numpy as np

from .._base.errors import InputError, quoted
from .._base.types import Mask
from . import header as _header
from .cells import Cells
from .columns import simplified
from .header import COMMENT_MARKS, Layout
from .layout import edge_layout, vertex_layout
from .network import Network
from .source import Source

_TOTALS = r"(?i)(grand |sub-?)?(totals?|sum|summe|gesamt)\b"


def read_table(source: Source, *, usually_bare: bool = False) -> Network:
    """The edges of a CSV file or the like; or its vertices, for a file given as `nodes`.

    With `usually_bare`, a first row that does not name the ends of an edge is an edge.
    """
    options = source.options
    return Table(source, source.utf8, options.separator, options.decimal).read(usually_bare)


class Table(NamedTuple):
    source: Source
    utf8: bytes
    separator: str | None
    point: str | None
    row_word: str = "line"
    row_of_line: Any = None  # Where rows are counted otherwise than by lines.

    def read(self, usually_bare: bool = False) -> Network:
        source, known = self.source, self.source.options.vertices
        heads = _header.heads(source, self.utf8, self.separator)
        if known is None:
            layout = edge_layout(source, heads, usually_bare)
        else:
            layout = vertex_layout(source, heads, known)
        cells = self._body(layout)
        columns: dict[str, Sequence[Any]] = {
            name: cells.column(j, self.point, text=j in layout.ends or _header.is_identifier(name))
            for j, name in enumerate(layout.columns)
            if known is not None or j not in layout.ends
        }
        if known is not None:
            return Network(self._ids(cells, layout.ends[0]), [], [], vertex_data=columns)
        self._explain(layout)
        names, u, v = cells.ends(*layout.ends)
        directed = _says_directed(cells, layout) or self.utf8.startswith(b"# Directed")
        return Network(names, u, v, columns, {}, directed, cells.lines, self.row_word)

    def _body(self, layout: Layout) -> Cells:
        cells = Cells.split(self.utf8, layout.separator)
        if self.row_of_line is not None:
            cells = attrs.evolve(cells, lines=self.row_of_line[cells.lines])
        self._notice_title(cells[: layout.start - layout.has_header])
        cells = cells[layout.start :]
        if len(cells) and cells.open_quote >= cells.lines[0]:
            raise self._error("a quote opens here and is never closed", cells.open_quote)

        doubtful = ~(cells.filled(layout.ends[0]) & cells.filled(layout.ends[1]))
        marked, width = cells.starting_with(COMMENT_MARKS), len(layout.columns)
        doubtful |= self._repeated_headers(cells, layout) | marked | (cells.widths > width + 1)
        if (cells.widths > width).any():
            doubtful |= cells.filled(width)
        keep = np.ones(len(cells), bool)
        for index in doubtful.nonzero()[0].tolist():
            keep[index] = self._is_data(cells, index, layout)
        cells = cells if keep.all() else cells[keep]
        for line in cells.lines[marked[keep]][:1]:
            self.source.notice(
                f"{self.row_word} {line} is read as data; a comment has a space after its '#'"
            )
        self.source.check_cells(len(cells) * len(layout.columns))
        return cells

    def _repeated_headers(self, cells: Cells, layout: Layout) -> Mask:
        """The rows that may be the header again, as in files joined end to end."""
        start = layout.separator.join(layout.columns[:3])
        if layout.has_header and start.isascii() and self.utf8.count(start.encode()) > 1:
            return cells.starting_with(start[0])
        return np.zeros(len(cells), bool)

    def _is_data(self, cells: Cells, index: int, layout: Layout) -> bool:
        """False for a comment, a second header, units or totals. Any other odd row is an error."""
        row, line, width = cells.row(index), int(cells.lines[index]), len(layout.columns)
        lacking = [j for j in layout.ends if j >= len(row) or not row[j]]
        if layout.has_header and width > 2 and _header.distinct(row) == layout.columns:
            return False
        if _header.is_comment(row, layout.separator):
            # Where the first column is no end, "# 5" may just be a value.
            full = not lacking and len(row) == width
            if not (full and 0 not in layout.ends and layout.separator != " "):
                return False
        if any(row[width:]):
            raise self._error(
                f"has {len(row)} cells, but the table has {width} columns; put quotes around"
                f" a value that holds {quoted(layout.separator)}",
                line,
            )
        if not lacking:
            return True
        if what := _aside(cells, index, layout):
            self.source.notice(f"skipped {self.row_word} {line}, which holds {what}")
            return False
        column = layout.columns[lacking[0]]
        raise self._error(f"column {quoted(column)} is empty, but must name a vertex", line)

    def _ids(self, cells: Cells, column: int) -> list[str]:
        names, numbers, _ = cells.ends(column, column)
        if len(names) < len(cells):
            row = int(np.argmax(numbers != np.arange(len(cells))))
            name = quoted(names[numbers[row]])
            raise self._error(f"a second vertex has the id {name}", int(cells.lines[row]))
        return names

    def _notice_title(self, above: Cells) -> None:
        titles = above[~above.starting_with(COMMENT_MARKS)]
        if any(not text.startswith("sep=") for text in titles.texts(0)):
            self.source.notice(f"skipped the title, up to {self.row_word} {titles.lines[-1]}")

    def _explain(self, layout: Layout) -> None:
        """Says what was a guess."""
        options, columns = self.source.options, layout.columns
        if not layout.has_header:
            if len(columns) > 2 and options.header is None:
                self.source.notice(f"no header, so the columns are read as {', '.join(columns)}")
            return
        tail, head = (columns[j] for j in layout.ends)
        pairs = _header.endpoint_columns(columns, None)
        if not options.endpoints and len(pairs) > 1 and simplified(tail) != "source":
            self.source.notice(f"took the ends from {tail} and {head}; --endpoints names others")

    def _error(self, message: str, row: int) -> InputError:
        return InputError(f"{self.source.name}, {self.row_word} {row}: {message}")


def _aside(cells: Cells, index: int, layout: Layout) -> str | None:
    """What a row that lacks a vertex holds instead, if it is something that tables often have."""
    row = cells.row(index)
    if re.match(_TOTALS, next(filter(None, row), "")):
        return "totals"
    names_none = not any(row[j] for j in layout.ends if j < len(row))
    if index == 0 and layout.has_header and names_none and not any(map(_header.is_number, row)):
        return "units"
    set_off = 0 < index == len(cells) - 1 and cells.lines[index] > cells.lines[index - 1] + 1
    return "a note" if set_off and " " in row[0] and not any(row[1:]) else None


def _says_directed(cells: Cells, layout: Layout) -> bool:
    """Gephi's tables have a column for it."""
    if "Type" not in layout.columns:
        return False
    return "Directed" in cells[:100].texts(layout.columns.index("Type"))
