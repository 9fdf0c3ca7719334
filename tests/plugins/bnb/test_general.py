import numpy as np
import pytest

import budgetcut as bc
from budgetcut import testing
from instances import random_graph
from support import with_work


@pytest.mark.parametrize("sense", ["min", "max"])
def test_agrees_with_brute_force(sense):
    testing.check("vertex-branching", exact=True, senses=[sense], most_vertices=11)


def test_finds_a_cut_and_a_bound_on_a_large_graph():
    graph = random_graph(50_000, 100_000, largest=10)
    result = bc.solve(bc.Problem(graph, 200_000, "max"), with_work(["vertex-branching"], 2e7))
    assert result.status == "feasible"
    assert result.bound / 2 < result.weight < result.bound < graph.weight.sum()


def test_descends_a_long_path():
    n = 200_000
    ones = np.ones(n - 1, int)
    path = bc.Graph.from_arrays(n, np.arange(n - 1), np.arange(1, n), ones, ones)
    result = bc.solve(bc.Problem(path, sense="max"), "vertex-branching")
    assert (result.status, result.weight) == ("optimal", n - 1)
