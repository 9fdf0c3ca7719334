import numpy as np
import pytest

import budgetcut as bc
from budgetcut import testing
from instances import loose_graph
from support import with_work

STEPS = [
    pytest.param(["branch-and-cut"], id="branch-and-cut"),
    pytest.param([{"use": "semidefinite", "with": {"least_degree": 0}}], id="semidefinite"),
]


@pytest.mark.parametrize("step", STEPS)
def test_agrees_with_brute_force(step):
    testing.check(step, exact=True, senses=["max"], most_vertices=10, cases=120)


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
def test_refuses_min(step):
    with pytest.raises(bc.InputError, match="only maximises"):
        bc.solve(bc.Problem(loose_graph(8, 12, seed=1), 20), step)


def test_semidefinite_leaves_sparse_graphs_alone():
    result = bc.solve(bc.Problem(loose_graph(40, 80, seed=1), 100, "max"), "semidefinite")
    assert (result.steps[0].outcome, result.status) == ("skipped", "unknown")


def test_semidefinite_only_bounds_a_large_graph():
    """The relaxation of a complete graph is n^2 / 4, which even halves reach."""
    n = 402
    u, v = np.triu_indices(n, 1)
    graph = bc.Graph.from_arrays(n, u, v, np.ones_like(u), np.ones_like(u))
    result = bc.solve(bc.Problem(graph, sense="max"), "semidefinite")
    assert n * n // 4 <= result.bound < 1.001 * n * n / 4
    assert "nodes" not in result.steps[0].counters
