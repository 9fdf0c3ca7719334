import pytest

import budgetcut as bc
from budgetcut import testing
from budgetcut_bnb import _maximum
from instances import loose_graph


def test_agrees_with_brute_force():
    testing.check("pieces", exact=True, senses=["max"], most_vertices=11, cases=300)


@pytest.mark.parametrize("largest", [10, 10**15])
@pytest.mark.parametrize("terminals", [(), (0, 1)])
def test_agrees_with_vertex_branching(largest, terminals):
    for seed in range(25):
        problem = bc.Problem(loose_graph(28, 50, seed, largest), 3 * largest, "max", *terminals)
        ours, theirs = bc.solve(problem, "pieces"), bc.solve(problem, "vertex-branching")
        assert (ours.status, ours.weight) == (theirs.status, theirs.weight)


@pytest.mark.parametrize("work", [30, 300, 3000])
def test_stays_true_when_it_gives_up(work, monkeypatch):
    monkeypatch.setattr(_maximum, "_WORK", work)
    monkeypatch.setattr(_maximum, "_WORK_PER_EDGE", 0)
    testing.check(["pieces", "vertex-branching"], exact=True, senses=["max"], cases=40)


def test_steps_aside_with_a_cut_on_a_loose_budget():
    result = bc.solve(bc.Problem(loose_graph(300, 900, seed=1), 1000, "max"), "pieces")
    assert result.steps[0].outcome == "skipped"
    assert result.status == "feasible"
    assert result.weight > 0


def test_effort_sets_how_much_it_takes_on():
    problem = bc.Problem(loose_graph(40, 200, seed=1), 150, "max")
    brief = [{"use": "pieces", "with": {"effort": 0.0001}}]
    assert bc.solve(problem, brief).steps[0].outcome == "skipped"
    assert bc.solve(problem, "pieces").status == "optimal"


def test_refuses_min():
    with pytest.raises(bc.InputError, match="only maximises"):
        bc.solve(bc.Problem(loose_graph(8, 12, seed=1), 20), "pieces")
