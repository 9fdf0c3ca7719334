import itertools

import pytest

import budgetcut as bc
from budgetcut import testing
from instances import grid, random_example

KINDS = [("max", False), ("max", True), ("min", True)]


def solve(problem, **options):
    return bc.solve(problem, [{"use": "mini-buckets", "with": options}])


def test_conforms():
    testing.check(["mini-buckets"], exact=True, cases=150, most_vertices=12)


@pytest.mark.parametrize(("sense", "terminals"), KINDS)
def test_agrees_with_exact_tables_wherever_it_ends(sense, terminals):
    sign = 1 if sense == "min" else -1
    for seed, largest in itertools.product(range(15), (2, 100, 2**53)):
        problem = random_example(seed, 36, largest, terminals, sense=sense, extra=3).problem()
        exact, result = bc.solve(problem, ["treewidth"]), solve(problem)
        assert (result.status, result.weight) == (exact.status, exact.weight)
        for effort in (0.03, 0.1, 0.3) if exact.sides else ():
            assert sign * solve(problem, effort=effort).bound <= sign * exact.weight


def test_proves_what_exact_tables_cannot_hold():
    problem = bc.Problem(grid(15, 15), 4000, "max")
    [step] = bc.solve(problem, [{"use": "treewidth", "with": {"megabytes": 8}}]).steps
    assert step.outcome == "skipped"
    result = solve(problem, megabytes=8)
    assert (result.status, result.weight) == ("optimal", bc.solve(problem, ["treewidth"]).weight)


@pytest.mark.parametrize(
    ("options", "reason"), [({"effort": 3}, "work"), ({"megabytes": 3}, "memory")]
)
def test_keeps_a_cut_and_a_bound_at_a_limit(options, reason):
    result = solve(bc.Problem(grid(26, 26), 15000, "max"), **options)
    assert result.status == "feasible"
    assert result.gap < 0.25
    assert reason in result.steps[0].note


def test_steps_aside_from_a_wide_graph():
    assert "too wide" in solve(bc.Problem(grid(70, 70), 500, "max")).steps[0].note


def test_takes_a_minimum_without_terminals():
    problem = bc.Problem(grid(4, 4), 500, "min")
    result = solve(problem)
    assert (result.status, result.weight) == ("optimal", bc.solve(problem, "bnb").weight)


@pytest.mark.parametrize("option", ["effort", "megabytes"])
def test_refuses_a_limit_of_zero(option):
    with pytest.raises(bc.InputError, match=option):
        solve(bc.Problem(grid(2, 2)), **{option: 0})
