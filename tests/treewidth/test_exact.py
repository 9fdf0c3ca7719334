import itertools
import random

import attrs
import numpy as np
import pytest

import budgetcut as bc
import budgetcut_treewidth
from budgetcut import testing
from budgetcut.primitives import measure


def random_example(seed, n, largest, terminals=False, min_side=False, sense="min"):
    dice = random.Random(seed)
    ends = [(dice.randrange(v), v) for v in range(1, n) if dice.random() < 0.97]
    ends += [dice.sample(range(n), 2) for _ in range(dice.randrange(2 * n))]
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


def staircase(points, sense):
    sign = 1 if sense == "min" else -1
    steps = []
    for cost, weight in sorted(points, key=lambda point: (point[0], sign * point[1])):
        if not steps or sign * weight < sign * steps[-1][1]:
            steps.append((cost, weight))
    return steps


def frontier_points(problem):
    """What the step's own method returns, with nothing filtered or added by the core."""
    points = []

    @attrs.frozen
    class Probe:
        """Measures the sides."""

        def solve(self, problem, search):
            for side in budgetcut_treewidth.budgetcut_solvers()["treewidth"]().frontier(
                problem, search
            ):
                cut = measure(problem.graph, side)
                points.append((cut.cost, cut.weight))

    class Plugin:
        @bc.hookimpl
        def budgetcut_solvers(self):
            return {"probe": Probe}

    bc.solve(problem, ["probe"], registry=bc.Registry(plugins=[Plugin()]))
    return sorted(points)


def grid(rows, columns):
    dice = random.Random(0)
    cells = list(itertools.product(range(rows), range(columns)))
    ends = [((r, c), (r + 1, c)) for r, c in cells if r + 1 < rows]
    ends += [((r, c), (r, c + 1)) for r, c in cells if c + 1 < columns]
    return bc.Graph.from_edges([(*e, dice.randint(1, 99), dice.randint(1, 99)) for e in ends])


def knapsack(sizes, values):
    edges = [("s", item, 0, size) for item, size in enumerate(sizes)]
    return bc.Graph.from_edges(edges + [(item, "t", value, 0) for item, value in enumerate(values)])


def test_conforms():
    testing.check(["treewidth"], exact=True, cases=300)


@pytest.mark.parametrize("min_side", [False, True])
@pytest.mark.parametrize("terminals", [False, True])
@pytest.mark.parametrize("sense", ["min", "max"])
def test_optimum_and_frontier_equal_brute_force(sense, terminals, min_side):
    for seed, largest in itertools.product(range(12), (2, 100, 2**55)):
        example = random_example(seed, 13, largest, terminals, min_side, sense)
        steps = staircase([(cut.cost, cut.weight) for cut in example.affordable_cuts()], sense)
        result = bc.solve(example.problem(), ["treewidth"])
        expected = ("optimal", steps[-1][1]) if steps else ("infeasible", None)
        assert (result.status, result.weight) == expected, example
        assert frontier_points(example.problem()) == steps, example


@pytest.mark.parametrize("seed", range(4))
def test_a_knapsack_equals_the_textbook_table(seed):
    sizes = np.random.default_rng(seed).integers(1, 300, 150).tolist()
    values, budget = [size + 30 for size in sizes], sum(sizes) // (2 + seed)
    best = np.zeros(budget + 1, int)
    for size, value in zip(sizes, values, strict=True):
        best[size:] = np.maximum(best[size:], best[:-size] + value)
    result = bc.solve(bc.Problem(knapsack(sizes, values), budget, "min", "s", "t"), ["treewidth"])
    assert (result.status, result.weight) == ("optimal", sum(values) - best[-1])


def test_a_long_path_overflows_no_stack():
    n = 200_000
    ones = np.ones(n - 1, int)
    path = bc.Graph.from_arrays(n, np.arange(n - 1), np.arange(1, n), np.arange(1, n), ones)
    result = bc.solve(bc.Problem(path, 2, "max"), ["treewidth"])
    assert (result.status, result.weight) == ("optimal", 2 * n - 3)


@pytest.mark.parametrize(
    ("side", "options"), [(40, {}), (8, {"states": 200}), (16, {"megabytes": 1})]
)
def test_steps_aside_when_too_wide(side, options):
    problem = bc.Problem(grid(side, side), 500, "max")
    [step] = bc.solve(problem, [{"use": "treewidth", "with": options}]).steps
    assert (step.outcome, step.note) == ("skipped", "the graph is too wide")


@pytest.mark.parametrize(
    ("options", "reason"), [({"megabytes": 1}, "memory"), ({"states": 100}, "partial cuts")]
)
def test_keeps_its_cut_and_bound_when_the_lists_outgrow_a_limit(options, reason):
    sizes = [2 * size for size in random.Random(0).sample(range(2**40), 60)]
    problem = bc.Problem(knapsack(sizes, sizes), sum(sizes) // 2 | 1, "min", "s", "t")
    result = bc.solve(problem, [{"use": "treewidth", "with": options}])
    assert result.status == "feasible"
    assert result.bound == sum(sizes) - problem.budget
    assert reason in result.steps[0].note


@pytest.mark.parametrize("option", ["states", "megabytes"])
def test_refuses_a_limit_of_zero(option):
    with pytest.raises(bc.InputError, match=option):
        bc.solve(bc.Problem(grid(2, 2)), [{"use": "treewidth", "with": {option: 0}}])
