"""What the formats share that number their vertices from 1 and declare how many there are."""

from __future__ import annotations

from typing import Any

import numpy as np

from budgetcut.reading import Cells, Source


def rows_of(source: Source, comments: str) -> Cells:
    """The lines as words, without those that are blank or start with one of `comments`."""
    cells = Cells.split(source.utf8)
    return cells[~cells.starting_with(comments)]


def is_count(word: str) -> bool:
    return word.isascii() and word.isdigit() and len(word) <= 100


def count(source: Source, word: str, line: int) -> int:
    if not is_count(word):
        raise source.error(f"expected a whole number, not {word[:80]!r}", line)
    return int(word)


def vertex(source: Source, word: str, n: int, line: int) -> int:
    if not (is_count(word) and 1 <= int(word) <= n):
        raise source.error(f"expected a vertex from 1 to {n}, not {word[:80]!r}", line)
    return int(word) - 1


def ends(source: Source, rows: Cells, column: int, n: int) -> tuple[Any, Any]:
    """The vertices in this column and the next."""
    words, u, v = rows.ends(column, column + 1)
    numbers = np.array([min(int(w), n + 1) - 1 if is_count(w) else -1 for w in words], np.int32)
    for wrong in np.flatnonzero((numbers < 0) | (numbers >= n))[:1]:
        vertex(source, words[wrong], n, int(rows.lines[np.argmax((u == wrong) | (v == wrong))]))
    return numbers[u], numbers[v]


def check_width(source: Source, rows: Cells, most: int) -> None:
    for row in np.flatnonzero(rows.widths > most)[:1]:
        message = f"expected at most {most} values, not {rows.widths[row]}"
        raise source.error(message, int(rows.lines[row]))


def check_edge_count(
    source: Source, declared: int, found: int, line: int, what: str = "edges"
) -> None:
    if declared != found:
        hint = "; is the file cut short?" if found < declared else ""
        raise source.error(f"declares {declared} {what}, but {found} follow{hint}", line)
