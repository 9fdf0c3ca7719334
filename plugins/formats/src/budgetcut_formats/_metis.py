"""METIS files: a line `n m [fmt [ncon]]`, then each vertex's neighbours on a line of its own."""

from __future__ import annotations

import re
from itertools import compress
from typing import Any

import numpy as np

import budgetcut as bc
from budgetcut.reading import Network, Source, as_written

from . import _numbered

_HEADER = r"\A(\s*+%.*)*+\s*(\d{1,18})[ \t]+(\d{1,18})([ \t]+[01]{1,3}([ \t]+\d+)?)?[ \t]*\n"


def fits(source: Source) -> bool:
    """Without the suffix, only a file that reads as METIS to the end is taken for one."""
    if not (header := re.match(_HEADER, source.head)):
        return False
    if source.suffix in (".metis", ".graph"):
        return True
    lines = max(source.utf8.count(b"\n"), source.utf8.count(b"\r")) - source.utf8.count(b"%")
    if not (lines - 100 <= int(header[2]) <= len(source.data) and int(header[3])):
        return False
    try:
        return len(read(source).u) > 0
    except bc.InputError:
        return False


def read(source: Source) -> Network:
    numbered = enumerate(source.text.split("\n"), 1)
    lines = [(line, text) for line, text in numbered if not text.lstrip().startswith("%")]
    start = next((i for i, (_, text) in enumerate(lines) if text.strip()), None)
    if start is None or not 2 <= len(header := lines[start][1].split()) <= 4:
        raise source.error("expected the numbers of vertices and edges on the first line")
    line = lines[start][0]
    n, m, *rest = (_numbered.count(source, word, line) for word in header)
    if not re.fullmatch("[01]{3}", flags := f"{rest[0] if rest else 0:03}"):
        raise source.error(f"expected a format of up to three digits 0 or 1, not {flags}", line)
    names = source.numbered_vertices(n, line)
    lists = lines[start + 1 : start + 1 + n]
    for extra, text in lines[start + 1 + n :]:
        if text.strip():
            raise source.error(f"a list follows those of the {n} vertices", extra)
    weights = (rest[1] if len(rest) > 1 else 1) if flags[1] == "1" else 0
    if weights * max(n, 1) > len(source.data):
        raise source.error(f"declares {weights} weights for each vertex, but has fewer", line)
    own = ["size"] * (flags[0] == "1") + [
        f"weight{k + 1}" if k else "weight" for k in range(weights)
    ]
    network = _network(source, names, lists, own, weighted=flags[2] == "1")
    _numbered.check_edge_count(source, m, len(network.u), line)
    return network


def _network(
    source: Source, names: list[str], lists: list[tuple[int, str]], own: list[str], weighted: bool
) -> Network:
    """`own` names the numbers that stand before a vertex's neighbours."""
    n, step = len(names), 1 + weighted
    vertex_data: dict[str, list[Any]] = {name: [None] * n for name in own}
    entries: list[Any] = []
    degrees = []
    for vertex, (line, text) in enumerate(lists):
        numbers = _numbers(source, text, line)
        if len(numbers) < len(own) or (len(numbers) - len(own)) % step:
            raise source.error("a weight is missing", line)
        for name, number in zip(own, numbers, strict=False):
            vertex_data[name][vertex] = number
        entries += numbers[len(own) :]
        degrees.append((len(numbers) - len(own)) // step)
    neighbours, weights = entries[::step], entries[1::2] if weighted else []
    rows = np.repeat(np.array([line for line, _ in lists], np.int64), degrees)
    for wrong, neighbour in enumerate(neighbours):
        if type(neighbour) is not int:
            _numbered.vertex(source, str(neighbour), n, rows[wrong])
    u, v = np.repeat(np.arange(len(lists)), degrees), np.array(neighbours, np.int64) - 1
    for arc in np.flatnonzero((v < 0) | (v >= n))[:1]:
        _numbered.vertex(source, str(v[arc] + 1), n, rows[arc])
    _check_symmetry(source, u, v, np.array(weights) if weighted else np.zeros_like(u), rows)
    once = u <= v
    edge_data: dict[str, Any] = (
        {"weight": list(compress(weights, once.tolist()))} if weighted else {}
    )
    return Network(names, u[once], v[once], edge_data, dict(vertex_data), rows=rows[once])


def _numbers(source: Source, text: str, line: int) -> list[Any]:
    if not re.search(r"[^0-9\s]|[0-9]{19}", text):
        return list(map(int, text.split()))
    numbers = list(map(as_written, words := text.split()))
    for word, number in zip(words, numbers, strict=True):
        if isinstance(number, str) or not 0 <= number < 10**18:
            raise source.error(f"expected a number from 0 to 10^18, not {word[:80]!r}", line)
    return numbers


def _check_symmetry(source: Source, u: Any, v: Any, weights: Any, rows: Any) -> None:
    """Each edge must stand at both of its ends, with one weight."""
    pairs = np.minimum(u, v) << 32 | np.maximum(u, v)
    order = np.lexsort((weights, pairs))
    new = (np.diff(pairs[order], prepend=-1) != 0) | (np.diff(weights[order], prepend=-1) != 0)
    starts = np.flatnonzero(new)
    for group in np.flatnonzero(np.add.reduceat(np.sign(v - u)[order], starts))[:1]:
        arc = order[starts[group]]
        raise source.error(
            f"the edge from {u[arc] + 1} to {v[arc] + 1} does not stand alike at its other end;"
            " is the file cut short?",
            rows[arc],
        )
