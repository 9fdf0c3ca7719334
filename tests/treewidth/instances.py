"""Seeded problems for the tests of both steps."""

import itertools
import random

import attrs

import budgetcut as bc
from budgetcut import testing


def random_example(seed, n, largest, terminals=False, min_side=False, sense="min", extra=2):
    dice = random.Random(seed)
    ends = [(dice.randrange(v), v) for v in range(1, n) if dice.random() < 0.97]
    ends += [dice.sample(range(n), 2) for _ in range(dice.randrange(extra * n))]
    weights = [dice.randint(0, largest) for _ in ends]
    # Near-equal ratios of weight to cost make the lists long.
    noise = [dice.randint(0, largest // dice.choice([1, 8]) + 1) for _ in ends]
    costs = [
        (w if sense == "max" else largest - w) + x for w, x in zip(weights, noise, strict=True)
    ]
    edges = tuple((*pair, w, c) for pair, w, c in zip(ends, weights, costs, strict=True))
    example = testing.Example(n, edges, int(sum(costs) * dice.uniform(0.02, 0.5)), sense)
    if terminals:
        example = attrs.evolve(example, source=(0,), target=(n - 1,))
    if min_side:
        sizes = tuple(dice.randint(0, 9) for _ in range(n)) if seed % 2 else (1,) * n
        least = dice.randint(1, sum(sizes) // 2)
        example = attrs.evolve(example, min_side=least, vertex_weight=sizes)
    return example


def grid(rows, columns, seed=0):
    dice = random.Random(seed)
    cells = list(itertools.product(range(rows), range(columns)))
    ends = [((r, c), (r + 1, c)) for r, c in cells if r + 1 < rows]
    ends += [((r, c), (r, c + 1)) for r, c in cells if c + 1 < columns]
    return bc.Graph.from_edges(
        [(*e, dice.randint(1, 99), dice.randint(1, 99)) for e in ends], cells
    )


def knapsack(sizes, values):
    edges = [("s", item, 0, size) for item, size in enumerate(sizes)]
    return bc.Graph.from_edges(edges + [(item, "t", value, 0) for item, value in enumerate(values)])
