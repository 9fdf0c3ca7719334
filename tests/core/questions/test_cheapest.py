import random

import attrs
import pytest

import budgetcut as bc
from budgetcut.testing._shapes import Shape
from instances import middling_problem

TIED = Shape(largest_value=10)


@pytest.mark.parametrize(
    ("pipeline", "cheapest"),
    [("auto", None), *((name, True) for name in ("auto", "bnb", "treewidth"))],
)
def test_of_the_optimal_cuts_the_cheapest_is_returned(pipeline, cheapest):
    dice, choices = random.Random(0), 0
    for _ in range(400):
        example = TIED.draw(dice, dice.randint(4, 9))
        costs = {cut.cost for cut in example.affordable_cuts() if cut.weight == example.optimum()}
        if costs:
            result = bc.solve(example.problem(), pipeline, cheapest=cheapest)
            assert (result.status, result.weight) == ("optimal", example.optimum())
            assert (result.cost, result.cheapest, result.bound) == (min(costs), True, result.weight)
            choices += len(costs) > 1
    assert choices > 30


@pytest.mark.parametrize("step", ["pieces", "treewidth"])
@pytest.mark.parametrize("before", [[], ["greedy"]])
def test_some_steps_find_the_cheapest_with_no_second_solve(step, before, monkeypatch):
    monkeypatch.setattr("budgetcut._questions.best_cut._QUICK_WORK", 0)
    dice, proved = random.Random(1), 0
    for _ in range(400):
        example = attrs.evolve(TIED.draw(dice, dice.randint(4, 9)), sense="max", min_side=0)
        costs = {cut.cost for cut in example.affordable_cuts() if cut.weight == example.optimum()}
        result = bc.solve(example.problem(), {"cheapest": "quick", "steps": [*before, step]})
        assert result.weight == example.optimum()
        if result.cheapest:
            assert result.cost == min(costs)
            proved += len(costs) > 1
    assert proved > 10


def test_ties_are_broken_where_the_numbers_are_too_large_to_combine():
    edges = [(0, 1, 2**60, 2**59), (1, 2, 2**60, 2**58), (2, 3, 2**60, 2**60)]
    assert bc.solve(bc.Problem(bc.Graph.from_edges(edges))).cost == 2**58


def test_on_a_hard_problem_only_the_flag_proves_it(monkeypatch):
    monkeypatch.setattr("budgetcut._questions.best_cut._QUICK_WORK", 10)
    problem = middling_problem(30, 120, 10, 0.3, "max")
    steps = {"cheapest": "quick", "steps": ["vertex-branching"]}
    proofs = [bc.solve(problem, steps, cheapest=asked).cheapest for asked in (None, True)]
    assert proofs == [None, True]
    assert "cheapest      not proved" in str(bc.solve(problem, "tabu", cheapest=True))


def test_the_flag(cli, workdir):
    assert cli("bnb ring.csv --budget 9 --cheapest --json").json["cheapest"] is True
    assert (
        "--cheapest does not go with --top"
        in cli("bnb ring.csv --budget 9 --cheapest --top 2").error
    )
