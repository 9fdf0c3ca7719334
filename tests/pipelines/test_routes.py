"""Each method of `auto` gets the problems that it is there for, and a second one agrees."""

import pytest

import budgetcut as bc
from instances import grid, ring, subset_sum
from instances import middling_problem as problem
from support import assert_proves

ENDS, BRANCHING = {"source": 0, "target": 35}, "vertex-branching"
CASES = [
    ("connected-sets", problem(60, 180, 1000, 0.02, "min"), "ip"),
    ("flow-branching", problem(36, 108, 1000, 0.05, "min", **ENDS), "ip"),
    ("tables", subset_sum(40, 10_000, 2), "ip"),
    ("pieces", problem(60, 300, 10**6, 0.02, "max"), BRANCHING),
    ("tables", problem(44, 66, 1000, 0.45, "max"), "branch-and-cut"),
    ("semidefinite", problem(40, 300, 1, 1, "max"), "treewidth"),
    ("tables", problem(70, 210, 10, 0.3, "max"), "branch-and-cut"),
    ("tables", problem(44, 66, 10, 0.3, "max", signed=True), "branch-and-cut"),
    ("connected-sets", problem(60, 90, 10**6, 0.3, "min", min_side=2), "treewidth"),
    ("tables", problem(36, 39, 10, 0.2, "max", min_side=9), "ip"),
    ("flow-branching", problem(30, 210, 10, 1, "min", min_side=15), BRANCHING),
    ("tables", problem(44, 132, 10**6, 1, "min", min_side=11), BRANCHING),
    ("connected-sets", problem(40, 100, 1000, 0.03, "min", max_edges=4), BRANCHING),
    ("flow-branching", problem(36, 108, 1000, 0.05, "min", connected=True, **ENDS), "ip"),
    ("tables", problem(44, 66, 1000, 0.1, "max", max_edges=6), BRANCHING),
]


@pytest.mark.parametrize(("step", "case", "second_method"), CASES, ids=[case[0] for case in CASES])
def test_the_step_decides_its_case(step, case, second_method):
    result, second = bc.solve(case), bc.solve(case, second_method)
    assert step in [report.name for report in result.steps if report.outcome == "solved"]
    assert second.status == "optimal"
    assert_proves(result, second.weight)


def test_odd_cycles_decide_a_signed_grid():
    graph = grid(22, 22)
    graph = graph.with_values(weight=[(edge**2 % 23) - 6 for edge in range(graph.m)])
    result = bc.solve(bc.Problem(graph, sense="max"))
    assert (result.status, result.proved_by[-1]) == ("optimal", "branch-and-cut")


@pytest.mark.parametrize("route", ["minimum", "terminals", "maximum", "signed", "sides", "rules"])
def test_a_released_name_runs_auto(route):
    definition = bc.Registry().definition
    assert definition(f"auto-{route}").plain()["steps"] == definition("auto").plain()["steps"]
    assert_proves(bc.solve(ring(), ["blocks", {"include": f"auto-{route}"}]), 4)
