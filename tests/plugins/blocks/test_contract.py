import pytest

import budgetcut as bc
from budgetcut.testing import check
from instances import random_graph


@pytest.mark.parametrize("min_side", [False, True])
def test_equals_brute_force(min_side):
    check(["contract"], most_vertices=10, min_side=[min_side], cases=150)


@pytest.mark.parametrize("sense", ["min", "max"])
def test_keeps_the_optimum_between_terminals_of_sparse_graphs(sense):
    merged = 0
    for seed in range(100):
        graph = random_graph(24, 26 + seed % 20, seed)
        problem = bc.Problem(graph, 600 + 15 * seed, sense, 3, 17)
        result, expected = bc.solve(problem, ["contract", "bnb"]), bc.solve(problem, ["bnb"])
        assert (result.status, result.weight) == (expected.status, expected.weight)
        merged += result.steps[0].counters.get("merged", 0)
    assert merged > 500


def test_half_the_weight_at_a_vertex_does_not_make_an_edge_safe():
    path = bc.Graph.from_edges([("s", "a", 1, 9), ("a", "b", 5, 1), ("b", "t", 2, 9)])
    assert bc.solve(bc.Problem(path, 1, "min", "s", "t"), ["contract", "bnb"]).weight == 5


def test_max_merges_across_unaffordable_edges():
    ring = bc.Graph.from_edges([(v, (v + 1) % 6, 1, 9 if v < 2 else 1) for v in range(6)])
    result = bc.solve(bc.Problem(ring, 4, "max"), ["contract", "bnb"])
    assert (result.weight, result.steps[0].counters) == (4, {"merged": 2})


def test_steps_aside_when_nothing_merges():
    result = bc.solve(bc.Problem(random_graph(8, 16), sense="max"), ["contract", "bnb"])
    assert (result.status, result.steps[0].outcome) == ("optimal", "skipped")
