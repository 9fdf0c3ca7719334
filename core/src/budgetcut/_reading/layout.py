"""Settles a table's separator and columns, by its header or else by its shape."""

import re
from collections import Counter
from collections.abc import Iterable

from .columns import NO_VALUE
from .header import (
    Head,
    Layout,
    Row,
    distinct,
    is_identifier,
    is_number,
    names_amounts,
    no_endpoints,
)
from .source import Source


def edge_layout(source: Source, candidates: Iterable[Head], usually_bare: bool) -> Layout:
    tried = []
    for head in candidates:
        if source.options.header is not False and (layout := head.known_header()):
            return layout
        tried.append(head)
    return _guessed_layout(source, _most_regular(tried), usually_bare)


def _guessed_layout(source: Source, head: Head, usually_bare: bool) -> Layout:
    """For a table with no header, or with one that does not name the ends."""
    body = head.body
    rows = [head.rows[index] for index in body]
    if not rows or head.regularity() == 0:
        raise source.error(
            "found no table of edges, with two or more columns; --separator names the separator,"
            " and --format another format"
        )
    wanted = source.options.endpoints
    by_position = bool(wanted) and all(map(_is_position, wanted or ()))
    ends = (int(wanted[0]) - 1, int(wanted[1]) - 1) if wanted and by_position else (0, 1)
    header = source.options.header
    if header is None:
        named = bool(wanted) and not by_position
        header = named or (not usually_bare and _starts_with_header(head, body, ends))
    if header and not by_position:
        raise no_endpoints(source.name, rows[0], wanted)
    width = max(map(_width, rows))
    if max(ends) >= width:
        raise source.error(f"--endpoints asks for column {max(ends) + 1} of {width}")
    if header:
        return Layout(head.separator, body[0] + 1, distinct(rows[0]), ends)
    if width > 4 and source.options.header is None and not by_position:
        raise source.error(
            f"has {width} columns and no header; say which hold the ends, as in --endpoints 1,2"
        )
    return Layout(head.separator, body[0], _numbered(rows, width, ends), ends, has_header=False)


def vertex_layout(source: Source, candidates: Iterable[Head], known: frozenset[str]) -> Layout:
    """The id is in the column that best matches the graph's vertices."""
    head = _most_regular(candidates)
    body = head.body
    if not body:
        raise source.error("found no table of vertices")
    usual = Counter(_width(head.rows[index]) for index in body).most_common(1)[0][0]
    first = next(index for index in body if _width(head.rows[index]) >= usual)
    columns, below = distinct(head.rows[first]), head.rows[first + 1 :]

    def merit(j: int) -> tuple[bool, int]:
        found = len({row[j] for row in below if j < len(row)} & known)
        return bool(found) and is_identifier(columns[j]), found

    best = max(range(len(columns)), key=merit)
    if columns[best] in known and not is_identifier(columns[best]):
        raise source.error("needs a header that names its columns", int(head.lines[first]))
    return Layout(head.separator, first + 1, columns, (best, best))


def _most_regular(candidates: Iterable[Head]) -> Head:
    def merit(head: Head) -> tuple[float, bool]:
        return head.regularity(), any(map(is_number, head.rows[-1][2:3] if head.rows else ()))

    return max(candidates, key=merit)


def _starts_with_header(head: Head, body: list[int], ends: tuple[int, int]) -> bool:
    """A header has words above numbers. Among words alone, only an edge's names come again."""
    first = head.rows[body[0]]
    if any(map(is_number, first[2:] if ends == (0, 1) else first)):
        return False
    if names_amounts(first[2:]):
        return True
    if head.recurs(body[0], ends):
        return False
    return not all(is_number(first[j]) for j in ends if j < len(first))


def _numbered(rows: list[Row], width: int, ends: tuple[int, int]) -> list[str]:
    columns = [f"column{j + 1}" for j in range(width)]
    columns[ends[0]], columns[ends[1]] = "source", "target"
    for j, role in zip(range(2, width), ("weight", "cost"), strict=False):
        cells = [row[j] for row in rows if j < len(row) and row[j].casefold() not in NO_VALUE]
        if ends == (0, 1) and any(map(is_number, cells)):
            columns[j] = role
    return columns


def _is_position(text: str) -> bool:
    return bool(re.fullmatch(r"[1-9][0-9]{0,4}", text))


def _width(row: Row) -> int:
    return max((j + 1 for j, cell in enumerate(row) if cell), default=0)
