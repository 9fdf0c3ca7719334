import functools
import itertools
import random

import numpy as np
import pytest

import budgetcut as bc
from budgetcut.testing import check
from instances import middling_problem, strip
from support import Idle, assert_proves, plugin, with_work

STEP = ["flow-branching"]


@pytest.mark.parametrize("single_pass", [False, True])
def test_equals_brute_force(single_pass):
    steps = [{"use": "flow-branching", "with": {"single_pass": single_pass}}]
    check(steps, exact=True, senses=["min"], terminals=[True], most_vertices=10, cases=150)


@pytest.mark.parametrize("rule", ["min_side", "limits", "each_side", "connected", "rows", "opaque"])
def test_equals_brute_force_under_direction_and_a_rule(rule):
    check(STEP, exact=True, senses=["min"], directed=[True], cases=60, **{rule: [True]})


@pytest.mark.parametrize("threads", [1, 2, 3])
@pytest.mark.parametrize("ends", [{}, {"source": 0, "target": 35}])
def test_goes_on_where_it_stopped_and_shares_its_tree(threads, ends):
    registry, turns = bc.Registry(plugins=[plugin(solvers={"x.idle": Idle})]), 0
    for size in 36, 40, 44:
        problem = middling_problem(size, 4 * size, 1000, 1, "min", min_side=size // 2, **ends)
        steps = [{"rounds": with_work([*STEP, "x.idle"], 3e3)}]
        first, second = (
            bc.solve(problem, steps, registry=registry, threads=threads) for _ in range(2)
        )
        assert_proves(first, bc.solve(problem, ["tabu", "semidefinite", "regions"]).weight)
        assert (first.sides, first.steps[0].counters) == (second.sides, second.steps[0].counters)
        alone = bc.solve(problem, STEP).steps[0].counters["nodes"]
        assert first.steps[0].counters["nodes"] < 2 * alone
        turns += first.steps[1].counters["turns"]
    assert turns > 10


def torus(rows, columns, draw):
    cells = list(itertools.product(range(rows), range(columns)))
    steps = (
        ((r, c), end) for r, c in cells for end in (((r + 1) % rows, c), (r, (c + 1) % columns))
    )
    return bc.Graph.from_edges([(*ends, draw(), draw()) for ends in steps])


@pytest.mark.parametrize("seed", range(24))
def test_rounding_to_even_sums_loses_no_cut(seed):
    """Every vertex has four edges with odd numbers, so every cut's sums are even."""
    dice = random.Random(seed)
    unit, sense = dice.choice([1, 2, 3]), dice.choice(["min", "max"])
    graph = torus(3, 4, lambda: unit * dice.choice([1, 3, 5]))
    least, most_edges, budget = dice.randint(0, 6), dice.randint(7, 17), unit * dice.randint(20, 50)
    sides = (np.arange(1, 2**11)[:, None] >> np.arange(12) & 1).astype(bool)
    cuts = sides[:, graph.u] != sides[:, graph.v]
    allowed = (cuts @ graph.cost <= budget) & (cuts.sum(1) <= most_edges)
    weights = (cuts @ graph.weight)[allowed & (abs(sides.sum(1) - 6) <= 6 - least)]
    best = (min if sense == "min" else max)(weights.tolist(), default=None)
    problem = bc.Problem(graph, budget, sense, min_side=least, max_edges=most_edges)
    for step in "mini-buckets", "flow-branching" if sense == "min" else "branch-and-cut":
        assert_proves(bc.solve(problem, [step]), best)


@pytest.mark.parametrize("seed", range(12))
def test_joins_scattered_terminals_as_the_integer_program_does(seed):
    dice = random.Random(seed)
    graph = torus(5, 6, functools.partial(dice.choice, [1, 1, 2, 3, 30, 300]))
    ends = dice.sample(graph.names, 8)
    problem = bc.Problem(graph, 1500, source=ends[:4], target=ends[4:], connected=True)
    assert_proves(bc.solve(problem, STEP), bc.solve(problem, "ip").weight)


def strip_frontier(edges, rows, columns):
    """The Pareto (cost, weight) pairs, by dynamic programming over one column's sides at a time."""
    numbers = {(u, v): (cost, weight) for u, v, weight, cost in edges}

    def price(column, before, after):
        first = column * rows
        cut = [(first + r - rows, first + r) for r in range(rows) if (before ^ after) >> r & 1]
        cut += [
            (first + r, first + r + 1) for r in range(rows - 1) if (after ^ after >> 1) >> r & 1
        ]
        return np.array([(0, 0), *(numbers[pair] for pair in cut)]).sum(axis=0)

    def pareto(points):
        points = points[np.lexsort(points.T[::-1])]
        lightest = np.minimum.accumulate(points[:, 1])
        return points[np.r_[True, lightest[1:] < lightest[:-1]]]

    fronts = {2**rows - 1: np.zeros((1, 2), np.int64)}
    for column in range(1, columns):
        fronts = {
            after: pareto(np.vstack([f + price(column, b, after) for b, f in fronts.items()]))
            for after in range(2**rows)
        }
    return fronts[0].tolist()


@pytest.mark.parametrize("scale", [5, 1000, 2**50])
@pytest.mark.parametrize("seed", range(4))
def test_finds_every_pareto_cut_of_a_strip(seed, scale):
    rows, columns = 5, 10
    edges, source, target = strip(random.Random(seed), rows, columns, scale)
    graph = bc.Graph.from_edges(edges)
    heavier = None
    for cost, weight in strip_frontier(edges, rows, columns):
        for budget, expected in ((cost - 1, heavier), (cost, weight)):
            result = bc.solve(bc.Problem(graph, budget, "min", source, target), STEP)
            assert result.status == ("infeasible" if expected is None else "optimal")
            assert result.weight == expected
        heavier = weight


@pytest.mark.parametrize("seed", range(10))
def test_solves_knapsacks(seed):
    rng = random.Random(seed)
    items = [(size := rng.randint(1, 100), size + rng.randint(0, 20)) for _ in range(25)]
    budget = sum(size for size, _ in items) // 2
    profits = np.zeros(budget + 1, int)
    edges = []
    for item, (size, profit) in enumerate(items):
        edges += [("s", item, 0, size), (item, "t", profit, 0)]
        profits[size:] = np.maximum(profits[size:], profits[:-size] + profit)
    result = bc.solve(bc.Problem(bc.Graph.from_edges(edges), budget, "min", "s", "t"), STEP)
    assert result.status == "optimal"
    assert result.weight == sum(profit for _, profit in items) - profits[-1]


def test_refuses_other_problems():
    graph = bc.Graph.from_edges([(0, 1, 1, 1), (1, 2, 2, 1), (2, 3, 1, 1)])
    with pytest.raises(bc.InputError, match="only minimises"):
        bc.solve(bc.Problem(graph, 2, "max", 0, 3), STEP)


def test_hands_over_when_its_effort_is_spent():
    rng = random.Random(0)
    sizes = [rng.randint(1, 10_000) for _ in range(100)]
    edges = [("s", item, 0, size) for item, size in enumerate(sizes)]
    edges += [(item, "t", size + 1000, 0) for item, size in enumerate(sizes)]
    problem = bc.Problem(bc.Graph.from_edges(edges), sum(sizes) // 10, "min", "s", "t")
    result = bc.solve(problem, [{"use": "flow-branching", "with": {"effort": 5}}])
    assert (result.status, result.steps[0].outcome) == ("feasible", "skipped")
    assert result.bound <= bc.solve(problem, STEP).weight <= result.weight


def test_very_many_ties_need_no_branching():
    edges = [edge for item in range(5000) for edge in (("s", item, 0, 2), (item, "t", 3, 0))]
    result = bc.solve(bc.Problem(bc.Graph.from_edges(edges), 5001, "min", "s", "t"), STEP)
    assert (result.status, result.weight) == ("optimal", 7500)
    assert result.steps[0].counters["nodes"] == 0


def test_a_long_cycle_overflows_no_stack():
    n = 200_000
    rng, u = np.random.default_rng(0), np.arange(n)
    weight = rng.integers(1, 1000, n)
    graph = bc.Graph.from_arrays(n, u, (u + 1) % n, weight, 1000 - weight)
    result = bc.solve(bc.Problem(graph, 1001, "min", 0, n // 2), STEP)
    assert (result.status, result.weight) == ("optimal", 999)


def test_narrowing_paths_trap_excess_at_every_vertex():
    n = 200_000
    u = np.arange(n)
    graph = bc.Graph.from_arrays(n, u, (u + 1) % n, 3 * n - 2 * u, np.ones(n, int))
    result = bc.solve(bc.Problem(graph, 2, "min", 0, n // 2), STEP)
    assert (result.status, result.weight) == ("optimal", (2 * n + 2) + (n + 2))
