import numpy as np
import pytest

import budgetcut as bc
from budgetcut import testing
from instances import loose_graph, middling_problem
from support import Idle, assert_proves, plugin, with_work

IDLE = bc.Registry(plugins=[plugin(solvers={"x.idle": Idle})])
STEPS = [
    pytest.param(["branch-and-cut"], id="branch-and-cut"),
    pytest.param([{"use": "semidefinite", "with": {"least_degree": 0}}], id="semidefinite"),
]


@pytest.mark.parametrize("step", STEPS)
def test_agrees_with_brute_force(step):
    testing.check(step, exact=True, senses=["max"], most_vertices=10, cases=120)


@pytest.mark.parametrize("step", STEPS)
@pytest.mark.parametrize("rule", ["rows", "opaque", "limits", "connected"])
def test_is_exact_under_any_rule(step, rule):
    senses = ["max"] if step == ["branch-and-cut"] else ["min", "max"]
    testing.check(step, exact=True, most_vertices=7, cases=50, senses=senses, **{rule: [True]})


@pytest.mark.parametrize(
    "rules",
    [
        {"max_edges": 9},
        {"limits": {"weight": (0, 50)}},
        {"min_side": 9},
        {"connected": True, "source": [0, 1], "target": 2},
        {"connected": True, "source": [0, 1, 2], "target": [3, 4, 5]},
    ],
)
def test_branch_and_cut_agrees_with_tables_under_rules(rules):
    for seed in range(4):
        graph = loose_graph(20, 45, seed, 10)
        problem = bc.Problem(graph, int(graph.cost.sum()) // 3, "max", **rules)
        ours, theirs = bc.solve(problem, "branch-and-cut"), bc.solve(problem, "priced-tables")
        assert (ours.status, ours.weight) == (theirs.status, theirs.weight)


@pytest.mark.parametrize("step", STEPS)
@pytest.mark.parametrize("largest", [10, 10**15])
@pytest.mark.parametrize("terminals", [(), (0, 1)])
def test_agrees_with_vertex_branching(step, largest, terminals):
    nodes = 0
    for seed in range(6):
        graph = loose_graph(22, 50 + 12 * seed, seed, largest)
        budget = int(graph.cost.sum()) * (1 + seed % 3) // 6
        problem = bc.Problem(graph, budget, "max", *terminals)
        ours, theirs = bc.solve(problem, step), bc.solve(problem, "vertex-branching")
        assert (ours.status, ours.weight) == (theirs.status, theirs.weight)
        nodes += ours.steps[0].counters["nodes"]
    assert nodes > 6


@pytest.mark.parametrize("step", STEPS)
def test_stops_with_a_cut_and_a_bound(step):
    graph = loose_graph(300, 2500, seed=1)
    result = bc.solve(bc.Problem(graph, 2000, "max"), with_work(step, 1e8))
    assert result.status == "feasible"
    assert result.weight < result.bound < graph.weight.sum()


@pytest.mark.parametrize("step", STEPS)
def test_threads_give_the_optimum_and_always_the_same_cut(step):
    problem = middling_problem(26, 110, 1, 0.3, "max", signed=True)
    runs = [bc.solve(problem, step, threads=threads) for threads in (1, 3, 3, 3)]
    assert {(run.status, run.weight) for run in runs} == {("optimal", bc.solve(problem).weight)}
    assert runs[1].sides == runs[2].sides == runs[3].sides


@pytest.mark.parametrize("step", STEPS)
def test_goes_on_where_it_stopped_in_the_last_round(step):
    problem = middling_problem(26, 110, 1000, 0.3, "max")
    result = bc.solve(
        problem, [{"rounds": [*with_work(step, 1e4), *with_work(["x.idle"], 1)]}], registry=IDLE
    )
    assert_proves(result, bc.solve(problem).weight)
    assert result.steps[1].counters["turns"] > 3


@pytest.mark.parametrize("step", STEPS)
def test_a_cut_of_negative_weight_is_not_lost_to_the_empty_one(step):
    edges = [(0, 1, -2, 0), (1, 2, -9, 0), (2, 3, -9, 0), (0, 3, 1, 0), (1, 3, -9, 0)]
    assert_proves(bc.solve(bc.Problem(bc.Graph.from_edges(edges), sense="max"), step), -1)


def test_branch_and_cut_refuses_min():
    with pytest.raises(bc.InputError, match="only maximises"):
        bc.solve(bc.Problem(loose_graph(8, 12, seed=1), 20), "branch-and-cut")


@pytest.mark.parametrize("sense", ["min", "max"])
@pytest.mark.parametrize("rules", [{"min_side": 10}, {"min_side": 6, "max_edges": 36}])
def test_semidefinite_keeps_rules(sense, rules):
    for seed in range(4):
        problem = middling_problem(20, 80, 100, 0.5, sense, seed, signed=seed % 2, **rules)
        result = bc.solve(problem, STEPS[1].values[0])
        assert_proves(result, bc.solve(problem, "vertex-branching").weight)


def test_semidefinite_leaves_sparse_graphs_alone():
    result = bc.solve(bc.Problem(loose_graph(40, 80, seed=1), 100, "max"), "semidefinite")
    assert (result.steps[0].outcome, result.status) == ("skipped", "unknown")


def test_semidefinite_only_bounds_a_large_graph():
    """The relaxation of a complete graph is n^2 / 4, which even halves reach."""
    n = 502
    u, v = np.triu_indices(n, 1)
    graph = bc.Graph.from_arrays(n, u, v, np.ones_like(u), np.ones_like(u))
    result = bc.solve(bc.Problem(graph, sense="max"), "semidefinite")
    assert n * n // 4 <= result.bound < 1.001 * n * n / 4
    assert "nodes" not in result.steps[0].counters
