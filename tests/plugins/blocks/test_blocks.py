import itertools

import attrs
import numpy as np
import pytest

import budgetcut as bc
from budgetcut.testing import check
from instances import glued_blocks, ring_chain
from support import assert_proves, plugin

FORCED = {"use": "blocks", "with": {"frontiers": True}}


def assert_same_answer(problem, steps):
    result, expected = bc.solve(problem, steps), bc.solve(problem, ["bnb"])
    assert (result.status, result.weight) == (expected.status, expected.weight)


@pytest.mark.parametrize("step", ["blocks", FORCED])
def test_equals_brute_force(step):
    check([step], most_vertices=11, cases=150)


@pytest.mark.parametrize("later", ["bnb", "kernighan-lin", "lagrangian"])
def test_lightest_cut_of_large_blocks(later):
    for seed in range(60):
        graph, terminals, budget = glued_blocks(seed, [3, 9, 10, 14], 5)
        problem = bc.Problem(graph, budget, "min", *terminals)
        result, expected = bc.solve(problem, ["blocks", later]), bc.solve(problem, ["bnb"])
        if later == "bnb":
            assert_proves(result, expected.weight)
        elif expected.weight is None:
            assert result.weight is None
        else:
            assert result.bound <= expected.weight


@pytest.mark.parametrize(("step", "sizes"), [("blocks", [2, 3, 5]), (FORCED, [2, 4, 9])])
def test_heaviest_cut_combines_blocks(step, sizes):
    for seed in range(60):
        graph, terminals, budget = glued_blocks(seed, sizes, 4)
        assert_same_answer(
            bc.Problem(graph, budget * (1 + seed % 7), "max", *terminals), [step, "bnb"]
        )


def test_blocks_share_the_budget_for_max():
    path = bc.Graph.from_edges([(0, 1, 1, 1), (1, 2, 1, 1)])
    assert bc.solve(bc.Problem(path, 2, "max"), ["blocks"]).weight == 2
    assert bc.solve(bc.Problem(path, 2, "max", 0, 2), ["blocks"]).weight == 1


def test_max_steps_aside_from_a_large_block_unless_forced():
    problem = bc.Problem(ring_chain(3, 9), 10, "max")
    for step, outcome in (("blocks", "skipped"), (FORCED, "solved")):
        result = bc.solve(problem, [step, "bnb"])
        assert (result.weight, result.steps[0].outcome) == (8 * 3 + 2 * 2, outcome)


@pytest.mark.parametrize("top", [10, 1000])
def test_max_on_a_long_path_is_a_knapsack(top):
    rng = np.random.default_rng(top)
    weight, cost = rng.integers(1, top + 1, (2, 1500))
    budget = 7 * top * 5
    table = np.zeros(budget + 1, int)
    for gain, price in zip(weight, cost, strict=True):
        table[price:] = np.maximum(table[price:], table[:-price] + gain)
    graph = bc.Graph.from_arrays(1501, np.arange(1500), np.arange(1, 1501), weight, cost)
    result = bc.solve(bc.Problem(graph, budget, "max"), ["blocks"])
    assert (result.status, result.weight) == ("optimal", table[-1])


def test_a_hard_knapsack_is_handed_on_with_a_cut_and_a_bound():
    values = np.random.default_rng(0).integers(2**50, size=80)
    graph = bc.Graph.from_arrays(81, np.arange(80), np.arange(1, 81), values, values)
    budget = int(values[::2].sum())
    result = bc.solve(bc.Problem(graph, budget, "max"), ["blocks"])
    assert result.steps[0].outcome == "skipped"
    assert 0.99 * budget < result.weight < result.bound == budget


@attrs.frozen
class CountsCalls:
    def solve(self, problem, search):
        search.count("calls")
        search.delegate(["bnb"])


@pytest.mark.parametrize(("size", "most_calls"), [(3, 0), (9, 257)])
@pytest.mark.parametrize("between_ends", [False, True])
def test_many_blocks_take_few_child_searches(size, most_calls, between_ends):
    graph = ring_chain(2000, size)
    terminals = (0, graph.n - 1) if between_ends else ()
    registry = bc.Registry(plugins=[plugin(solvers={"demo.count": CountsCalls})])
    problem = bc.Problem(graph, 2, "min", *terminals)
    result = bc.solve(problem, ["blocks", "demo.count"], registry=registry)
    assert (result.status, result.weight) == ("optimal", 2)
    assert result.steps[1].counters.get("calls", 0) <= most_calls


@pytest.mark.parametrize("sense", ["min", "max"])
def test_an_interrupt_in_any_child_leaves_a_true_bound(sense):
    @attrs.frozen
    class Interrupted:
        def solve(self, problem, search):
            if next(calls) == last_call:
                raise KeyboardInterrupt
            search.delegate(["bnb"])

    registry = bc.Registry(plugins=[plugin(solvers={"demo.interrupted": Interrupted})])
    sign = 1 if sense == "min" else -1
    interrupted = 0
    for seed, last_call in itertools.product(range(12), range(4)):  # noqa: B007
        graph, terminals, budget = glued_blocks(seed, [9, 10], 3)
        problem, calls = bc.Problem(graph, 2 * budget, sense, *terminals), itertools.count()
        result = bc.solve(problem, [FORCED, "demo.interrupted"], registry=registry)
        if (optimum := bc.solve(problem, ["bnb"]).weight) is not None:
            assert sign * result.bound <= sign * optimum
            interrupted += result.interrupted and result.weight is not None
    assert interrupted > 5


@pytest.mark.parametrize("seed", range(3))
def test_a_subset_sum_on_a_tree_takes_little_work(seed):
    rng, n = np.random.default_rng(seed), 3000
    sizes = rng.integers(100, 10**6, n - 1)
    tree = bc.Graph.from_arrays(n, rng.integers(np.arange(1, n)), np.arange(1, n), sizes, sizes)
    budget = int(sizes.sum()) * 3 // 10
    result = bc.solve(bc.Problem(tree, budget, "max"), [{"use": "blocks", "work": 2e6}])
    assert (result.status, result.weight) == ("optimal", budget)
