"""Every seeded graph and problem that the tests build."""

import itertools
import math
import random

import attrs
import networkx as nx
import numpy as np

import budgetcut as bc
from budgetcut.testing import Example

RING = [("a", "b", 1, 5), ("b", "c", 2, 4), ("c", "d", 3, 1), ("d", "a", 4, 2)]


def ring(budget=6, **options):
    return bc.Problem(bc.Graph.from_edges(RING), budget, **options)


def random_graph(n, m, seed=0, largest=1000):
    """A path with chords."""
    dice = random.Random(seed)
    ends = [(v - 1, v) for v in range(1, n)] + [dice.sample(range(n), 2) for _ in range(m - n + 1)]
    return bc.Graph.from_edges(
        (u, v, dice.randint(1, largest), dice.randint(1, largest)) for u, v in ends
    )


def loose_graph(n, m, seed=0, largest=10):
    """It may have loops, parallel edges, zeros and several pieces."""
    rng = np.random.default_rng(seed)
    ends = rng.integers(n, size=(2, m))
    return bc.Graph.from_arrays(n, *ends, *rng.integers(largest + 1, size=(2, m)))


def small_example(seed, n, sense, terminals=False, min_side=False):
    """Its budget is the cost of some cut, most often of a cheap one."""
    dice = random.Random(seed)
    top = dice.choice([1, 9, 2**55])
    pairs = dice.sample(list(itertools.combinations(range(n), 2)), dice.randint(n, 2 * n))
    edges = tuple((*pair, w := dice.randint(0, top), dice.randint(top - w, top)) for pair in pairs)
    example = Example(n, edges, 0, sense, *(((0,), (1,)) if terminals else ()))
    if min_side:
        sizes = tuple(dice.choices(range(6), k=n))
        example = attrs.evolve(example, min_side=sum(sizes) // 3, vertex_weight=sizes)
    costs = sorted(cut.cost for cut in example.cuts())
    return attrs.evolve(example, budget=costs[int(len(costs) * dice.random() ** 3)])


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
    example = Example(n, edges, int(sum(costs) * dice.uniform(0.02, 0.5)), sense)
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


def even_grid(rows, columns, scale=1):
    pairs = [(k, k + 1) for k in range(rows * columns) if (k + 1) % columns]
    pairs += [(k, k + columns) for k in range((rows - 1) * columns)]
    return bc.Graph.from_edges([(*pair, scale, scale) for pair in pairs], range(rows * columns))


def knapsack(sizes, values):
    edges = [("s", item, 0, size) for item, size in enumerate(sizes)]
    return bc.Graph.from_edges(edges + [(item, "t", value, 0) for item, value in enumerate(values)])


def opposed(rng, ends, top, noise):
    weights = rng.integers(0, top + 1, len(ends))
    costs = top - weights + rng.integers(0, noise + 1, len(ends))
    return [(u, v, int(w), int(c)) for (u, v), w, c in zip(ends, weights, costs, strict=True)]


def hard_example(seed):
    """All degrees are alike and light edges are dear, so that little can be contracted."""
    rng = np.random.default_rng(seed)
    n = int(rng.integers(6, 13))
    groups = np.array_split(np.arange(n), rng.integers(1, 4))
    tours = [rng.permutation(n) for _ in range(rng.integers(1, 3))]
    tours += [rng.permutation(group) for group in groups for _ in range(rng.integers(0, 3))]
    ends = [(int(u), int(v)) for tour in tours for u, v in zip(tour, np.roll(tour, 1), strict=True)]
    top = int(rng.choice([3, 100, 2**54]))
    example = Example(n, tuple(opposed(rng, ends, top, top // 10)), 0)
    costs = sorted(cut.cost for cut in example.cuts())
    return attrs.evolve(example, budget=max(0, costs[rng.integers(8)] - int(rng.integers(2))))


def clustered_graph(seed):
    """Cliques whose joints weigh about as much as one of their vertices."""
    rng = np.random.default_rng(seed)
    count, size = int(rng.integers(4, 13)), int(rng.integers(3, 6))
    pairs = list(itertools.combinations(range(size), 2))
    ends = [(k * size + a, k * size + b) for k in range(count) for a, b in pairs]
    for _ in range(2):
        tour = rng.permutation(count) * size
        shifts = rng.integers(size, size=(2, count))
        ends += zip(
            (tour + shifts[0]).tolist(), (np.roll(tour, 1) + shifts[1]).tolist(), strict=True
        )
    scale = int(rng.choice([1, 2**44]))
    graph = bc.Graph.from_edges(opposed(rng, ends, 1000 * scale, 30 * scale))
    return graph, int(rng.integers(1000, 2600)) * scale


def strip(rng, rows, columns, scale):
    """A grid whose light edges are dear, between a source and a target on its short sides."""
    n = rows * columns
    pairs = [(x, x + rows) for x in range(n - rows)]
    pairs += [(x, x + 1) for x in range(n) if (x + 1) % rows]
    weights = [rng.randint(0, scale) for _ in pairs]
    edges = [
        (*pair, weight, scale - weight + rng.randint(0, scale // 5))
        for pair, weight in zip(pairs, weights, strict=True)
    ]
    return edges, range(rows), range(n - rows, n)


def glued_blocks(seed, sizes, count):
    """Cycles with chords, each hung on an earlier vertex or, now and then, on none."""
    rng = np.random.default_rng(seed)
    ends, n = [], 1
    for size in rng.choice(sizes, count).tolist():
        loose = rng.random() < 0.03
        ring = [n if loose else int(rng.integers(n)), *range(n + loose, n + loose + size - 1)]
        n = ring[-1] + 1
        ends += zip(ring, ring[1:] + ring[:1], strict=True)
        ends += rng.choice(ring, (size // 2, 2)).tolist()
    top = int(rng.choice([3, 30, 2**50]))
    weight = rng.integers(top + 1, size=len(ends))
    cost = top - weight + rng.integers(top // 3 + 1, size=len(ends))
    graph = bc.Graph.from_arrays(n, *np.transpose(ends), weight, cost)
    terminals = rng.choice(n, 2, replace=False).tolist() if seed % 2 else []
    return graph, terminals, int(top * rng.uniform(0.3, 2))


def ring_chain(count, size):
    """Ring `k` has edges of weight `count - k` and cost 1."""
    starts = np.repeat(np.arange(count) * (size - 1), size)
    places = np.tile(np.arange(size), count)
    weight = np.repeat(count - np.arange(count), size)
    tails, heads = starts + places, starts + (places + 1) % size
    return bc.Graph.from_arrays(count * (size - 1) + 1, tails, heads, weight, np.ones_like(weight))


def joined_regular_graphs(rng):
    """Orderings stall on these, and the least cut is often not a single vertex."""
    degree, size = int(rng.integers(3, 9)), 2 * int(rng.integers(5, 12))
    parts = [nx.random_regular_graph(degree, size, int(rng.integers(1000))) for _ in range(3)]
    graph = nx.disjoint_union_all(parts)
    for part in range(3):
        for _ in range(rng.integers(degree // 2, degree // 2 + 2)):
            u, v = rng.integers(size, size=2).tolist()
            graph.add_edge(part * size + u, (part + 1) % 3 * size + v)
    return graph


def flow_problem(seed, capacities, costs, n=6, m=11, directed=False):
    rng = random.Random(seed)
    edges = [
        (*rng.sample(range(n), 2), rng.randint(*capacities), rng.randint(*costs)) for _ in range(m)
    ]
    budget = sum(edge[3] for edge in rng.sample(edges, m // 3)) - rng.randrange(2)
    return bc.Problem(
        bc.Graph.from_edges(edges, range(n)), max(0, budget), source=0, target=1, directed=directed
    )


def flow_lattice(size, seed, directed=False):
    """From the left column to the right one, with a budget for about three paths."""
    dice, cells = random.Random(seed), list(itertools.product(range(size), repeat=2))
    ends = [(a, b) for a, b in itertools.permutations(cells, 2) if math.dist(a, b) == 1]
    edges = [(a, b, dice.randint(1, 50), dice.randint(1, 3)) for a, b in ends if directed or a < b]
    left, right = ([cell for cell in cells if cell[1] == at] for at in (0, size - 1))
    return bc.Problem(bc.Graph.from_edges(edges), 5 * size, "max", left, right, directed=directed)


def opposed_example(seed, n, m, sense, largest=10, share=4):
    rng = random.Random(seed)
    pairs = [(rng.randrange(v), v) for v in range(1, n)]
    pairs += [rng.sample(range(n), 2) for _ in range(m - len(pairs))]
    edges = tuple((u, v, w := rng.randint(1, largest), largest + 1 - w) for u, v in pairs)
    return Example(n, edges, sum(edge[3] for edge in edges) // share, sense)


def tight_example(seed, n=9):
    dice = random.Random(seed)
    pairs = [pair for pair in itertools.combinations(range(n), 2) if dice.random() < 0.6]
    edges = tuple((*pair, w := dice.randint(1, 30), 35 - w - dice.randint(0, 4)) for pair in pairs)
    terminals = ((0,), (1,)) if seed % 3 == 0 else ((), ())
    example = Example(n, edges, 0, "min", *terminals)
    costs = sorted(cut.cost for cut in example.cuts())
    return attrs.evolve(example, budget=costs[dice.randrange(4)])


def middling_problem(n, m, largest, share, sense, seed=0, signed=False, **rules):
    """Light edges are dear for `min` and cheap for `max`, so that the budget is hard to spend."""
    dice = random.Random(seed)
    ends = [(v - 1, v) for v in range(1, n)] + [dice.sample(range(n), 2) for _ in range(m - n + 1)]
    edges = []
    for pair in ends:
        weight, noise = dice.randint(1, largest), dice.randint(0, largest // 4)
        cost = noise + (weight if sense == "max" else largest - weight)
        edges.append((*pair, -weight if signed and len(edges) % 3 == 0 else weight, cost))
    budget = int(share * sum(edge[3] for edge in edges))
    return bc.Problem(bc.Graph.from_edges(edges, range(n)), budget, sense, **rules)


def subset_sum(items, largest, seed=0):
    """Between "s" and "t": each item is paid for, or else its size counts as weight."""
    sizes = random.Random(seed).choices(range(1, largest), k=items)
    return bc.Problem(knapsack(sizes, sizes), sum(sizes) // 3, "min", "s", "t")


def equipment(seed, n, m, directed):
    """A networkx multigraph whose vertices and edges have a weight, a cost and a crew."""
    dice, graph = random.Random(seed), nx.MultiDiGraph() if directed else nx.MultiGraph()

    def attributes():
        return {name: dice.randint(0, 4) for name in ("weight", "cost", "crew")}

    graph.add_nodes_from((vertex, attributes()) for vertex in range(n))
    graph.add_edges_from((*dice.sample(range(n), 2), key, attributes()) for key in range(m))
    return graph
