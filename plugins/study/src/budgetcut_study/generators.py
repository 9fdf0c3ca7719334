"""Seeded families of graphs. A graph depends on its name alone, such as `torus_45_1`."""

from __future__ import annotations

import inspect
import math
import random
from collections.abc import Callable, Iterable, Sequence
from typing import TypeAlias

import budgetcut as bc

__all__ = ["FAMILIES", "UNCUTTABLE", "Dice", "Edge", "as_csv", "generate", "independent"]

Edge: TypeAlias = tuple[int | str, int | str, int, int]
Pair: TypeAlias = tuple[int, int]

UNCUTTABLE = 10**7
MAX_EDGES = 10**8
# The families whose graphs have the vertices `s` and `t`, and are meant to be cut between them.
WITH_TERMINALS = ("corridor", "mesh", "knapsack")


class Dice(random.Random):
    """Draws through `random()` alone, the one stream that Python keeps between versions."""

    def below(self, n: int) -> int:
        return int(self.random() * n)

    def order(self, n: int) -> list[int]:
        return sorted(range(n), key=lambda _: self.random())


def independent(dice: Dice, pairs: Iterable[Pair]) -> list[Edge]:
    """Weights and costs are separate draws from 1 to 10."""
    return [(u, v, 1 + dice.below(10), 1 + dice.below(10)) for u, v in sorted(pairs)]


def _opposed(dice: Dice, pairs: Iterable[Pair]) -> list[Edge]:
    """Light edges are dear, so that the budget binds."""
    return [(u, v, w := 1 + dice.below(1000), 1001 - w + dice.below(100)) for u, v in sorted(pairs)]


def _pair(u: int, v: int) -> Pair:
    return (u, v) if u < v else (v, u)


def _connected(dice: Dice, n: int, m: int) -> set[Pair]:
    """A random spanning tree, then random edges up to m."""
    order = dice.order(n)
    pairs = {_pair(order[i], order[dice.below(i)]) for i in range(1, n)}
    while len(pairs) < m:
        u, v = dice.below(n), dice.below(n)
        if u != v:
            pairs.add(_pair(u, v))
    return pairs


def _cycles(dice: Dice, n: int, count: int) -> set[Pair]:
    """The union of edge-disjoint random Hamiltonian cycles."""
    pairs: set[Pair] = set()
    for _ in range(count):
        order = dice.order(n)
        while taken := [i for i in range(n) if _pair(order[i - 1], order[i]) in pairs]:
            for i in taken:
                j = dice.below(n)
                order[i], order[j] = order[j], order[i]
        pairs.update(_pair(order[i - 1], order[i]) for i in range(n))
    return pairs


def _lattice(rows: int, columns: int, *, wrap: bool) -> set[Pair]:
    pairs = set()
    for row in range(rows):
        for column in range(columns):
            here = row * columns + column
            if wrap or column + 1 < columns:
                pairs.add(_pair(here, row * columns + (column + 1) % columns))
            if wrap or row + 1 < rows:
                pairs.add(_pair(here, (row + 1) % rows * columns + column))
    return pairs


def _linked_clusters(dice: Dice, count: int, size: int, links: Iterable[Pair]) -> list[Edge]:
    shapes = [_cycles(dice, size, 3) for _ in range(4)]
    pairs = {(k * size + u, k * size + v) for k in range(count) for u, v in shapes[dice.below(4)]}
    for a, b in links:
        while (link := _pair(a * size + dice.below(size), b * size + dice.below(size))) in pairs:
            pass
        pairs.add(link)
    return _opposed(dice, pairs)


def _between_terminals(dice: Dice, pairs: set[Pair], rows: int, columns: int) -> list[Edge]:
    edges = _opposed(dice, pairs)
    for left in range(0, rows * columns, columns):
        edges.append(("s", left, UNCUTTABLE, UNCUTTABLE))
        edges.append((left + columns - 1, "t", UNCUTTABLE, UNCUTTABLE))
    return edges


def _random(dice: Dice, vertices: int, edges: int) -> list[Edge]:
    return independent(dice, _connected(dice, vertices, edges))


def _anti(dice: Dice, vertices: int, edges: int) -> list[Edge]:
    return _opposed(dice, _connected(dice, vertices, edges))


def _regular(dice: Dice, vertices: int, degree: int) -> list[Edge]:
    return _opposed(dice, _cycles(dice, vertices, degree // 2))


def _torus(dice: Dice, side: int) -> list[Edge]:
    return _opposed(dice, _lattice(side, side, wrap=True))


def _clusters(dice: Dice, count: int, size: int) -> list[Edge]:
    side = math.isqrt(count)
    return _linked_clusters(dice, count, size, sorted(_lattice(side, side, wrap=True)))


def _ring(dice: Dice, count: int, size: int) -> list[Edge]:
    return _linked_clusters(dice, count, size, 2 * [(k, (k + 1) % count) for k in range(count)])


def _corridor(dice: Dice, rows: int, columns: int) -> list[Edge]:
    return _between_terminals(dice, _lattice(rows, columns, wrap=False), rows, columns)


def _mesh(dice: Dice, rows: int, columns: int) -> list[Edge]:
    pairs = _lattice(rows, columns, wrap=False)
    for row in range(rows - 1):
        for corner in range(row * columns, (row + 1) * columns - 1):
            pairs |= {(corner, corner + columns + 1), (corner + 1, corner + columns)}
    return _between_terminals(dice, pairs, rows, columns)


def _knapsack(dice: Dice, items: int) -> list[Edge]:
    edges: list[Edge] = []
    for item in range(items):
        size = 1 + dice.below(10_000)
        edges += [("s", item, 0, size), (item, "t", size + 1000, 0)]
    return edges


_BUILDERS: dict[str, Callable[..., list[Edge]]] = {
    "random": _random,
    "anti": _anti,
    "regular": _regular,
    "torus": _torus,
    "clusters": _clusters,
    "ring": _ring,
    "corridor": _corridor,
    "mesh": _mesh,
    "knapsack": _knapsack,
}

# Each family's sizes, in the order in which a graph's name gives them before its seed.
FAMILIES = {
    name: tuple(inspect.signature(build).parameters)[1:] for name, build in _BUILDERS.items()
}


def check_sizes(family: str, sizes: Sequence[int]) -> None:
    """Refuses sizes for which there is no such graph, or for which drawing one might never end."""
    match family, sizes:
        case "random" | "anti", [n, m]:
            fits, edges = n >= 2 and n - 1 <= m <= n * (n - 1) // 2, m
            need = "2 vertices or more, and from vertices - 1 edges up to all pairs"
        case "regular", [n, degree]:
            fits, edges = 2 <= degree <= 10 and degree % 2 == 0 and n > 2 * degree, n * degree // 2
            need = "an even degree up to 10, and more than twice as many vertices"
        case "torus", [side]:
            fits, edges, need = side >= 3, 2 * side**2, "a side of 3 or more"
        case "clusters", [count, size]:
            fits = count >= 4 and math.isqrt(count) ** 2 == count and size > 12
            edges, need = 3 * count * size, "a square count from 4, and a size from 13"
        case "ring", [count, size]:
            fits = count >= 2 and size > 12
            edges, need = 3 * count * size, "a count from 2, and a size from 13"
        case "corridor" | "mesh", [rows, columns]:
            fits, edges = rows >= 1 and columns >= 2, 4 * rows * columns
            need = "a row and 2 columns or more"
        case "knapsack", [items]:
            fits, edges, need = items >= 1, 2 * items, "an item or more"
        case _:
            fits, edges, need = False, 0, f"{', '.join(FAMILIES[family])} and a seed"
    if not fits:
        raise bc.InputError(f"the generator {family!r} needs {need}")
    if edges > MAX_EDGES:
        raise bc.InputError(f"the generator {family!r} passes the limit of {MAX_EDGES} edges")


def generate(name: str) -> list[Edge]:
    """The `(u, v, weight, cost)` rows of the graph named `FAMILY_SIZE..._SEED`."""
    family, *numbers = name.split("_")
    if family not in FAMILIES or not all(map(str.isdecimal, numbers)):
        raise bc.InputError(f"no generator makes a graph named {name!r}")
    sizes = [int(number) for number in numbers[:-1]]
    check_sizes(family, sizes)
    return _BUILDERS[family](Dice(name), *sizes)


def as_csv(edges: Iterable[Edge]) -> str:
    return "source,target,weight,cost\n" + "".join(f"{u},{v},{w},{c}\n" for u, v, w, c in edges)
