import pytest

import budgetcut as bc
from budgetcut.testing import Example, check
from instances import random_graph, small_example
from support import plugin, with_work


def edge_bnb(**options):
    return [{"use": "edge-bnb", "with": options}]


class Perfect:
    """The tightest bound there is, so it exposes a node problem that misses a cut."""

    def bound(self, problem, search):
        graph = problem.graph
        columns = (graph.u, graph.v, graph.weight, graph.cost)
        edges = tuple(zip(*(column.tolist() for column in columns), strict=True))
        rules = problem.budget, problem.sense, problem.source, problem.target
        optimum = Example(graph.n, edges, *rules).optimum()
        if optimum is None:
            # Any claim is true of a problem without cuts.
            return 10**30 if problem.sense == "min" else -(10**30)
        return optimum


class Fussy(Perfect):
    def supports(self, problem):
        return problem.graph.n % 2 == 0


STRANGERS = plugin(bounds={"demo.perfect": Perfect, "demo.fussy": Fussy})


@pytest.mark.parametrize(
    ("bound", "senses"),
    [
        ("auto", ["min", "max"]),
        ("none", ["min", "max"]),
        ("demo.perfect", ["min", "max"]),
        ("demo.fussy", ["min", "max"]),
        ("lagrangian-bound", ["min"]),
    ],
)
def test_exact(bound, senses):
    shape = {"senses": senses, "most_vertices": 6, "min_side": [False]}
    check(edge_bnb(bound=bound), exact=True, cases=60, plugins=[STRANGERS], **shape)


@pytest.mark.parametrize("sense", ["min", "max"])
def test_agrees_with_brute_force_on_larger_graphs(sense):
    for seed in range(100):
        example = small_example(seed, 7 + seed % 4, sense, terminals=seed % 3 == 0)
        result = bc.solve(example.problem(), edge_bnb())
        assert (result.status, result.weight) == ("optimal", example.optimum()), example


@pytest.mark.parametrize(("sense", "bound"), [("min", "minimum-cut-bound"), ("max", "ratio-bound")])
def test_a_child_search_prunes_as_the_kernel_does(sense, bound):
    for seed in range(20):
        problem = small_example(seed, 7 + seed % 4, sense, terminals=seed % 3 == 0).problem()
        direct = bc.solve(problem, edge_bnb(bound=bound))
        asked = bc.solve(problem, edge_bnb(bound={"use": bound}))
        assert (direct.sides, direct.steps[0].counters) == (asked.sides, asked.steps[0].counters)


def test_a_bound_sees_the_node_as_an_ordinary_problem():
    seen = []

    class Spy:
        def bound(self, problem, search):
            graph = problem.graph
            seen.append((graph.n, sorted(graph.weight.tolist()), problem.budget))
            return 0

    graph = bc.Graph.from_edges([(0, 1, 1, 1), (0, 2, 20, 2), (1, 2, 300, 4), (2, 3, 4000, 8)])
    registry = bc.Registry(plugins=[plugin(bounds={"demo.spy": Spy})])
    bc.solve(bc.Problem(graph, 7), edge_bnb(bound="demo.spy"), registry=registry)
    root = (4, [1, 20, 300, 4000], 7)
    first_cut_second_contracted = (3, [300, 4000], 6)
    first_contracted = (3, [320, 4000], 7)
    both_contracted = (2, [4000], 7)
    assert seen == [root, first_cut_second_contracted, first_contracted, both_contracted]


def test_a_limit_leaves_a_cut_and_the_roots_bound():
    problem = bc.Problem(random_graph(300, 900), 100_000, "max")
    result = bc.solve(problem, with_work(edge_bnb(), 1e7))
    assert (result.status, result.bound) == ("feasible", bc.solve(problem, ["ratio-bound"]).bound)


@pytest.mark.parametrize(
    ("options", "bound", "message"),
    [
        ({"min_side": 2}, "auto", "does not handle min_side"),
        ({}, "ratio-bound", "bounds max only"),
        ({}, "lagrangian", "lagrangian-bound"),
    ],
)
def test_refuses_before_running(options, bound, message):
    with pytest.raises(bc.InputError, match=message):
        bc.solve(bc.Problem(random_graph(6, 9), **options), edge_bnb(bound=bound))
