"""Seeded problems whose numbers span many orders of magnitude, with their optima by brute force."""

import random

import attrs

import budgetcut as bc
from budgetcut.testing import Example
from support import greatest_flow

# HiGHS's presolve loses one unit of this network's greatest flow, 135927 at a budget of 8703.
TRAP = [
    (0, 1, 135891, 8183),
    (0, 2, 1, 12),
    (2, 1, 12, 11),
    (1, 2, 1, 6),
    (2, 1, 5, 4),
    (1, 2, 18, 3),
    (2, 0, 2517, 464),
    (2, 0, 10636, 2738),
    (1, 2, 1, 8343),
    (1, 0, 15, 488),
]


def flow_between_0_and_1(edges, budget, n=3):
    return bc.Problem(bc.Graph.from_edges(edges, range(n)), budget, source=0, target=1)


def _numbers(dice, count):
    digits = dice.choice((4, 5, 6, 7, 9, 12, 16))
    base = dice.choice((0, 0, 0, 10**digits))
    return [base * dice.randrange(2) + int(10 ** dice.uniform(0, digits)) for _ in range(count)]


def _edges(dice, n, m):
    ends = [(dice.randrange(v), v) for v in range(1, n)]
    ends += [dice.sample(range(n), 2) for _ in range(m - len(ends))]
    amounts = zip(ends, _numbers(dice, m), _numbers(dice, m), strict=True)
    return tuple((*pair, weight, cost) for pair, weight, cost in amounts)


def _flow(dice):
    n = dice.randint(3, 5)
    edges = _edges(dice, n, dice.randint(8, 12))
    budget = sum(edge[3] for edge in edges if dice.random() < 0.5) - dice.randrange(2)
    return flow_between_0_and_1(edges, max(0, budget), n)


def _near_the_trap(dice):
    def moved(number):
        return max(1, round(number * dice.uniform(0.8, 1.2))) if dice.random() < 0.3 else number

    return flow_between_0_and_1([(u, v, moved(w), moved(c)) for u, v, w, c in TRAP], moved(8703))


def _cut(dice, sense, min_side):
    n = dice.randint(5, 9)
    example = Example(n, _edges(dice, n, dice.randint(n, 2 * n)), 0, sense)
    if dice.random() < 0.4:
        example = attrs.evolve(example, source=(0,), target=(1,))
    if min_side:
        sizes = tuple(_numbers(dice, n))
        part = sum(size for size in sizes if dice.random() < 0.5)
        least = max(1, min(part, sum(sizes) - part) + dice.randrange(2))
        example = attrs.evolve(example, min_side=least, vertex_weight=sizes)
    costs = sorted(cut.cost for cut in example.cuts()) or [1]
    cost = dice.choice(dice.choice((costs[:6], costs)))
    return attrs.evolve(example, budget=cost - dice.randrange(2))


KINDS = ["flow", "trap", "compact", "min_side", "paper-min", "paper-max"]


def attempt(kind, seed, **options):
    """The result of `ip`, the value that it reached, and the optimum."""
    dice, step = random.Random(f"{kind} {seed}"), {"use": "ip", "with": options}
    if kind in ("flow", "trap"):
        problem = _flow(dice) if kind == "flow" else _near_the_trap(dice)
        result = bc.max_flow(problem, step)
        return result, result.value, greatest_flow(problem)
    if kind.startswith("paper"):
        options["model"], sense = kind.split("-")
    else:
        sense = dice.choice(("min", "max"))
    example = _cut(dice, sense, kind == "min_side")
    result = bc.solve(example.problem(), [step])
    return result, result.weight, example.optimum()
