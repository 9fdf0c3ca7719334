import random
from fractions import Fraction

import pytest

import budgetcut as bc
from budgetcut.testing import check


@pytest.mark.parametrize(("bound", "sense"), [("minimum-cut-bound", "min"), ("ratio-bound", "max")])
def test_valid(bound, sense):
    check([bound], senses=[sense], cases=80)


@pytest.mark.parametrize(("bound", "sense"), [("minimum-cut-bound", "max"), ("ratio-bound", "min")])
def test_refuses_the_other_sense(bound, sense):
    with pytest.raises(bc.InputError, match="only"):
        bc.solve(bc.Problem(bc.Graph.from_edges([(0, 1, 1, 1)]), 1, sense), [bound])


@pytest.mark.parametrize(("terminals", "bound"), [((), 2), ((1, 2), 7)])
def test_minimum_cut_bound_ignores_the_budget(terminals, bound):
    graph = bc.Graph.from_edges([(0, 1, 2, 9), (1, 2, 7, 1)])
    assert bc.solve(bc.Problem(graph, 1, "min", *terminals), ["minimum-cut-bound"]).bound == bound


@pytest.mark.parametrize("largest", [3, 100, 2**55])
def test_ratio_bound_is_the_fractional_knapsack(largest):
    dice = random.Random(largest)
    for size in range(1, 40):
        items = [(dice.randint(0, largest), dice.randint(1, largest)) for _ in range(size)]
        left = budget = dice.randint(0, sum(cost for _, cost in items))
        expected = 0
        for weight, cost in sorted(items, key=lambda item: -Fraction(*item)):
            expected += Fraction(weight * min(cost, left), cost)
            left -= min(cost, left)
        graph = bc.Graph.from_edges((at, at + 1, *item) for at, item in enumerate(items))
        assert bc.solve(bc.Problem(graph, budget, "max"), ["ratio-bound"]).bound == int(expected)
