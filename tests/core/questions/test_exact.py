"""Answers hold on the user's own numbers, however long these are."""

import itertools
import random
from fractions import Fraction
from pathlib import Path

import pytest

import budgetcut as bc
from instances import even_grid

PROOFS = Path(__file__).parents[2] / "cases" / "proofs"
NUMBERS = {
    "whole": lambda dice: dice.randint(0, 5),
    "tenths": lambda dice: dice.randint(1, 9) * 0.1,
    "thirds": lambda dice: dice.randint(1, 6) / 3 * 100,
    "random": lambda dice: dice.random() * 10 ** dice.randint(-3, 3),
    "big-m": lambda dice: dice.choice([1e17, dice.randint(1, 9) / 1000, dice.randint(1, 9) / 1000]),
}


def exact(number):
    return Fraction(str(number))


def decimal(fraction):
    return f"{fraction * 10**40}e-40"


def drawn(seed, weights, costs, sense):
    """A problem whose budget is at or just by a cut's cost, and its affordable (cost, weight)s."""
    dice = random.Random(seed)
    ends = [(v, dice.randrange(v)) for v in range(1, 7)] + [
        dice.sample(range(7), 2) for _ in "1234"
    ]
    edges = [(*pair, NUMBERS[weights](dice), NUMBERS[costs](dice)) for pair in ends]
    points = [
        tuple(sum(exact(e[k]) for e in edges if (mask >> e[0] ^ mask >> e[1]) & 1) for k in (3, 2))
        for mask in range(1, 64)
    ]
    budget = max(0, dice.choice(points)[0] - dice.choice([0, Fraction(1, 10**25)]))
    problem = bc.Problem(bc.Graph.from_edges(edges), decimal(budget), sense)
    return problem, [point for point in points if point[0] <= budget]


def close(number):
    return pytest.approx(float(number), rel=1e-9, abs=0)


@pytest.mark.parametrize(("weights", "costs"), list(itertools.product(NUMBERS, repeat=2)))
@pytest.mark.parametrize("sense", ["min", "max"])
def test_solve_frontier_and_top_equal_brute_force(weights, costs, sense):
    sign = 1 if sense == "min" else -1
    for seed in range(6):
        problem, points = drawn(seed, weights, costs, sense)
        ranked = sorted((weight for _, weight in points), key=lambda weight: sign * weight)
        result = bc.solve(problem)
        assert result.status == ("optimal" if points else "infeasible")
        if not points:
            continue
        assert float(result.weight) == close(ranked[0])
        assert sign * exact(result.bound) <= sign * ranked[0]
        assert (exact(result.cost), exact(result.weight)) in points

        found = bc.frontier(problem)
        assert found.complete
        for cost, _ in points:
            best = min(sign * weight for other, weight in points if other <= cost)
            assert float([p.weight for p in found if exact(p.cost) <= cost][-1]) == close(
                sign * best
            )

        listed = bc.top(problem, 2)
        if listed.complete or "big-m" not in weights:
            assert listed.complete
            assert [float(cut.weight) for cut in listed] == list(map(close, ranked[:2]))


def test_a_float_just_over_the_budget_hides_no_cut(cli):
    points = cli("auto", PROOFS / "noise.csv", "--frontier --json").json
    assert [(point["cost"], point["weight"]) for point in points["frontier"]] == [
        ("0.3", 5),
        ("0.30000000000000004", 1),
    ]
    assert points["complete"]
    answer = cli("auto", PROOFS / "noise.csv", "--budget 0.3 --json").json
    assert (answer["status"], answer["weight"]) == ("optimal", 5)


def test_a_huge_weight_hides_no_light_cut(cli):
    answer = cli("auto", PROOFS / "bigm.csv", "--budget 1 --json").json
    assert (answer["status"], answer["weight"], answer["bound"]) == ("optimal", "0.1", "0.1")
    listed = cli("auto", PROOFS / "bigm.csv", "--budget 1 --top 2 --json").json
    assert [cut["weight"] for cut in listed["cuts"]] == ["0.1", "0.9"]


def test_a_flow_blurred_by_rounding_is_not_called_optimal():
    edges = [("s", "a", 0.9, 1), ("a", "t", 1e18, 1), ("s", "t", 0.1, 1)]
    result = bc.max_flow(bc.Problem(bc.Graph.from_edges(edges), 2, source="s", target="t"))
    assert (result.status, result.bound) == ("feasible", 1)


@pytest.mark.parametrize("seed", range(10))
def test_tenths_made_by_multiplying_are_proved(seed):
    dice, grid = random.Random(seed), even_grid(6, 60)
    tenths = [
        (u, v, dice.randint(1, 30), dice.randint(1, 30))
        for u, v in zip(grid.u, grid.v, strict=True)
    ]
    noisy = bc.Graph.from_edges((u, v, weight, cost * 0.1) for u, v, weight, cost in tenths)
    result = bc.solve(bc.Problem(noisy, 50, "max"))
    low, high = (
        bc.solve(bc.Problem(bc.Graph.from_edges(tenths), b, "max")).weight for b in (499, 500)
    )
    assert (result.status, exact(result.cost) <= 50) == ("optimal", True)
    assert low <= result.weight <= high


def test_side_weights_in_tenths_are_compared_exactly():
    graph = bc.Graph.from_edges([(0, 1, 1, 1), (1, 2, 5, 1), (2, 3, 9, 1)])
    sizes = [0.3, 0.1, 0.1, 1000]
    result = bc.solve(bc.Problem(graph, min_side=3 * 0.1, vertex_weight=sizes))
    assert (result.status, result.weight) == ("optimal", 5)
