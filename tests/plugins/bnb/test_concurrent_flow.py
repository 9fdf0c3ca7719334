import attrs
import networkx as nx
import numpy as np
import pytest

import budgetcut as bc
from budgetcut.testing import check
from instances import even_grid, random_example

STEP = "concurrent-flow"


def test_never_passes_the_optimum():
    check(STEP, senses=["min"], min_side=[True], most_vertices=10, cases=150)


@pytest.mark.parametrize("largest", [1, 9, 2**50])
def test_is_near_the_optimum_of_small_bisections_and_never_above(largest):
    shares = []
    for seed in range(40):
        example = attrs.evolve(random_example(seed, 10, largest, extra=3), budget=2**60)
        problem = bc.Problem(example.problem().graph, min_side=3 + seed % 3)
        optimum = bc.solve(problem, "vertex-branching").weight
        shares += [bc.solve(problem, ["tabu", STEP]).bound / optimum] if optimum else []
    assert max(shares) <= 1
    assert np.median(shares) > 0.7


def test_bounds_a_small_world_where_a_minimum_cut_says_nothing():
    world = nx.connected_watts_strogatz_graph(300, 4, 0.05, seed=1)
    result = bc.solve(bc.Problem(bc.read_graph(world), min_side=150), ["tabu", STEP])
    assert 0.75 * result.weight <= result.bound <= result.weight


@pytest.mark.parametrize(("least", "lightest"), [(1000, 40), (100, 20)])
def test_a_sample_of_the_sources_serves_on_a_large_graph(least, lightest):
    result = bc.solve(bc.Problem(even_grid(40, 50), min_side=least), ["tabu", STEP])
    assert lightest / 10 < result.bound <= lightest


def test_steps_aside_from_a_graph_in_pieces():
    graph = bc.Graph.from_edges([(0, 1, 5, 1), (2, 3, 5, 1)])
    result = bc.solve(bc.Problem(graph, min_side=2), STEP)
    assert (result.bound, result.steps[0].note) == (0, "the graph is in pieces")
