import numpy as np
import pytest

import budgetcut as bc
from instances import middling_problem
from support import assert_proves


@pytest.mark.parametrize("largest", [1, 9, 2**55])
@pytest.mark.parametrize("ends", [{}, {"source": 0, "target": 5}])
def test_keeps_the_optimum(largest, ends):
    peeled = 0
    for seed in range(25):
        problem = middling_problem(12, 11 + seed, largest, 2, "max", seed, seed % 2, **ends)
        result = bc.solve(problem, ["peel", "vertex-branching"])
        assert_proves(result, bc.solve(problem, "vertex-branching").weight)
        peeled += result.steps[0].counters.get("peeled", 0)
    assert peeled > 100


def test_a_large_graph_loses_vertices_whose_edges_leave_halves():
    n = 1202
    u = np.r_[np.arange(n), np.arange(n // 2)]
    v = np.r_[(np.arange(n) + 1) % n, np.arange(n // 2) + n // 2]
    weight = np.random.default_rng(0).choice([-1, 1], len(u))
    problem = bc.Problem(bc.Graph.from_arrays(n, u, v, weight, 0 * u), sense="max")
    result = bc.solve(problem, ["peel", "priced-tables"])
    assert_proves(result, bc.solve(problem, "priced-tables").weight)
    assert result.steps[0].counters["peeled"] > 0


def test_goes_on_when_cutting_nothing_would_be_best():
    graph = bc.Graph.from_edges([(0, 1, -2, 0), (1, 2, -3, 0), (0, 2, 1, 0)])
    assert_proves(bc.solve(bc.Problem(graph, sense="max"), ["peel", "vertex-branching"]), -1)


def test_steps_aside_from_a_budget_that_binds():
    result = bc.solve(middling_problem(12, 14, 9, 0.5, "max"), ["peel", "vertex-branching"])
    assert result.steps[0].outcome == "skipped"
