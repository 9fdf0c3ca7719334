"""Looks in a table's first rows for a header that names the ends of its edges."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from .._base.errors import InputError, quoted, unknown
from .cells import Cells
from .columns import simplified
from .source import Source

MAX_COLUMNS = 20_000
COMMENT_MARKS = "#%`"

_HEAD_ROWS = 200
_SEPARATORS = "\t;|, "
_ENDPOINTS = [
    *(("source", "target"), ("from", "to"), ("u", "v"), ("bus0", "bus1"), ("src", "dst")),
    *(("source", "destination"), ("source", "dest"), ("source", "sink"), ("tail", "head")),
    *(("node1", "node2"), ("nodea", "nodeb"), ("vertex1", "vertex2"), ("fbus", "tbus")),
    *(("srcnid", "dstnid"), ("origin", "destination"), ("startnode", "endnode")),
    *((f"from{what}", f"to{what}") for what in ("node", "bus", "id", "nodeid")),
    *((f"source{what}", f"target{what}") for what in ("node", "id")),
]
_NUMBER_LIKE = re.compile(r"[+-]?(?:[.,]?\d[\d.,' \u00a0\u202f]*(?:e[+-]?\d+)?|inf|nan)", re.I)

Row = list[str]


class Layout(NamedTuple):
    """The data starts at row `start`. `ends` are two columns; for vertices, the id's twice."""

    separator: str
    start: int
    columns: list[str]
    ends: tuple[int, int]
    has_header: bool = True


class Head:
    """The first rows of a table under one separator."""

    def __init__(self, source: Source, utf8: bytes, separator: str) -> None:
        self.source = source
        self.separator = separator
        cells = Cells.split(utf8, separator, _HEAD_ROWS)
        self.too_wide = cells.widths.max(initial=0) > MAX_COLUMNS
        self.lines = cells.lines
        self.rows = [cells.row(index) for index in range(0 if self.too_wide else len(cells))]

    def known_header(self) -> Layout | None:
        """The first row that names both ends of an edge."""
        for index, row in enumerate(self.rows):
            if all(map(is_number, row[:2])):
                continue
            names = self._names(index)
            pairs = endpoint_columns(names, self.source.options.endpoints)
            if pairs and self._heads_the_table(index, names, pairs[0]):
                return Layout(self.separator, index + 1, distinct(names), pairs[0])
        return None

    @cached_property
    def body(self) -> list[int]:
        """The rows that are no comments, from the first that holds more than a title."""
        rows = [i for i, row in enumerate(self.rows) if not is_comment(row, self.separator)]
        filled = [sum(map(bool, self.rows[i])) for i in rows]
        several = max(filled, default=0) > 1
        return rows[next((k for k, count in enumerate(filled) if count > several), 0) :]

    def regularity(self) -> float:
        """The share of the rows that this separator splits into the commonest number of cells."""
        widths = [len(row) for row in self.rows if not is_comment(row, self.separator)]
        counts = Counter(width for width in widths if width > 1)
        return max(counts.values(), default=0) / max(1, len(widths))

    def recurs(self, index: int, ends: tuple[int, int]) -> bool:
        """Whether another row names one of the same two vertices."""
        own = self.rows[index]
        names = {own[j] for j in ends if j < len(own)}
        return any(row[j] in names for row in self.rows if row != own for j in ends if j < len(row))

    def _names(self, index: int) -> Row:
        """The row as a header: with no comment mark, and with R's unnamed column of row numbers."""
        row = self.rows[index]
        if row[0] in ("#", "%") and self.separator == " ":
            return row[1:]
        below = list(enumerate(self.rows[index + 1 : index + 4], 1))
        numbered = all(len(other) == len(row) + 1 and other[0] == str(k) for k, other in below)
        if below and numbered and self.separator in " \t" and all(other[-1] for _, other in below):
            return ["", *row]
        return [row[0].removeprefix("#").strip() or row[0], *row[1:]]

    def _heads_the_table(self, index: int, names: Row, ends: tuple[int, int]) -> bool:
        """Vertices may be called "u" and "v" too, and a title may say "from ... to ..."."""
        if self.source.options.header:
            return True
        below = next((self.rows[i] for i in self.body if i > index), names)
        if len(below) <= max(ends) and len(below) < len(names) and len(names) > 2:
            return False
        if self.separator == " " and len(below) != len(names):
            return False
        others = [name for j, name in enumerate(names) if j not in ends and name]
        follows_data = any(len(self.rows[i]) == len(names) for i in self.body if i < index)
        if others and all(map(is_number, others)):
            return not (follows_data or self.recurs(index, ends) or len(names[ends[0]]) == 1)
        return names_amounts(others) or not (follows_data and self.recurs(index, ends))


def heads(source: Source, utf8: bytes, separator: str | None) -> Iterator[Head]:
    """The table under each separator that it may have."""
    if told := re.match(rb'"?sep=([ -~\t])"?[,;\t]*[\r\n]', utf8):
        separator = separator or told[1].decode()
    start = utf8[: 2**16]
    present = [mark for mark in _SEPARATORS if mark.encode() in start]
    spaced = [" "] if "\t" in present and " " not in present else []
    fitted = False
    for mark in separator or present + spaced or ",":
        head = Head(source, utf8, mark)
        # Under the wrong separator, one long cell can pass for many columns.
        if head.too_wide and not fitted:
            raise source.error(f"a row passes the limit of {MAX_COLUMNS} columns")
        fitted |= head.regularity() > 0.5
        yield head


def endpoint_columns(names: Sequence[str], wanted: tuple[str, str] | None) -> list[tuple[int, int]]:
    """The pairs of columns that may hold the ends, likeliest first."""
    if wanted and set(wanted) <= set(names):
        return [(names.index(wanted[0]), names.index(wanted[1]))]
    simple = list(map(simplified, names))
    pairs = [(simplified(wanted[0]), simplified(wanted[1]))] if wanted else _ENDPOINTS
    return [(simple.index(a), simple.index(b)) for a, b in pairs if a in simple and b in simple]


def no_endpoints(place: str, names: Sequence[str], wanted: tuple[str, str] | None) -> InputError:
    for name in wanted or ():
        if simplified(name) not in map(simplified, names):
            return unknown("column", name, names, place)
    listed = ", ".join(map(quoted, names[:12])) + (", ..." if len(names) > 12 else "")
    return InputError(
        f"{place}: found no columns source and target among {listed}; name the two ends with"
        " --endpoints A,B, or pass --no-header if this row is an edge"
    )


def distinct(names: Sequence[str]) -> list[str]:
    """Columns that share a name, or have none, are told apart by their position."""
    counts = Counter(names)
    return [
        (name if counts[name] == 1 else f"{name} ({j})") if name else f"column{j}"
        for j, name in enumerate(names, 1)
    ]


def is_comment(row: Row, separator: str) -> bool:
    """A name may start with "#" too, but then a second cell follows it."""
    if not row[0].startswith(tuple(COMMENT_MARKS)):
        return False
    return separator == " " or row[0][1:2] == " " or not any(row[1:])


def is_number(text: str) -> bool:
    return bool(_NUMBER_LIKE.fullmatch(text))


def is_identifier(column: str) -> bool:
    return simplified(column) in (
        *("id", "name", "label", "key", "node", "vertex", "bus"),
        *("nodeid", "vertexid", "busid", "busi", "osmid"),
    )


def names_amounts(cells: Row) -> bool:
    return any(simplified(cell) in ("weight", "cost") for cell in cells)
