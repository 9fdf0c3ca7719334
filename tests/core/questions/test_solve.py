import gc
import math
import pickle
import random
import weakref
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import pytest
from hypothesis import given

import budgetcut as bc
from budgetcut.testing import check, examples
from instances import random_graph, ring
from support import seeded, solve_with


def solve(edges, budget, pipeline="auto", **options):
    return bc.solve(bc.Problem(bc.Graph.from_edges(edges), budget, **options), pipeline)


@pytest.mark.parametrize("pipeline", ["auto", "bnb"])
def test_exact_on_every_kind_of_problem(pipeline):
    check(pipeline, exact=True, cases=400, most_vertices=11)


def test_fast_is_never_wrong():
    check("fast", cases=60)


@seeded(200)
@given(examples())
def test_an_infeasible_problem_reports_the_least_budget(example):
    least = min((cut.cost for cut in example.cuts()), default=None)
    problem = example.problem()
    if least != 0:
        budget = 10**30 if least is None else least - 1
        rules = {"min_side": problem.min_side, "vertex_weight": problem.vertex_weight}
        tight = bc.Problem(
            problem.graph, budget, problem.sense, problem.source, problem.target, **rules
        )
        result = bc.solve(tight)
        assert (result.status, result.minimum_budget, result.sides) == ("infeasible", least, None)


def test_no_budget_is_said_to_help_only_with_a_proof(monkeypatch):
    assert "no budget admits" in str(bc.solve(ring(min_side=3)))
    monkeypatch.setattr("budgetcut._questions.obstacles._WORK", 0)
    assert "minimum budget  not established" in str(bc.solve(ring(0, min_side=2)))


def test_without_a_budget_the_budget_is_not_blamed():
    assert "budget" not in str(bc.solve(ring(math.inf, min_side=3)))


def test_the_search_for_the_least_budget_ends_and_spares_the_users_steps():
    calls = []

    def refutes(problem, search):
        calls.append(problem.budget)
        search.prove_infeasible()

    result = solve_with(refutes, bc.Problem(random_graph(300, 2400), 1, min_side="50%"))
    assert (result.status, result.minimum_budget, calls) == ("infeasible", None, [1])


def test_a_budget_beyond_any_float_is_shown():
    assert "9 of 1.00000000000000e+400" in str(bc.solve(ring("1e400")))


def test_the_source_side_comes_first():
    assert bc.solve(ring(source="c", target="a")).sides == (["b", "c"], ["a", "d"])
    assert bc.solve(ring(target="a")).sides == (["b", "c"], ["a", "d"])
    assert bc.solve(ring(source=["b", "a"])).sides == (["a", "b", "d"], ["c"])


def test_a_tuple_can_be_one_vertex():
    edges = [((0, 0), (0, 1), 1, 1), ((0, 1), (1, 1), 2, 1)]
    assert solve(edges, 1, source=(1, 1), target=[(0, 0)]).sides == ([(0, 1), (1, 1)], [(0, 0)])


@pytest.mark.parametrize("edges", [[], [("a", "a", 1, 1)], [("a", "b", 1, math.inf)]])
def test_no_budget_helps_where_there_is_no_cut(edges):
    result = solve(edges, math.inf)
    assert (result.status, result.minimum_budget) == ("infeasible", None)


def test_infinite_edges_are_never_cut():
    edges = [("a", "b", math.inf, 0), ("b", "c", 0, math.inf), ("c", "d", 9, 9)]
    assert solve(edges, math.inf).weight == 9
    with pytest.raises(bc.InputError, match="'a' to 'b' has weight inf"):
        solve(edges, 9, sense="max")


def test_decimals_add_up_exactly():
    result = solve([("a", "b", 0.1, 0.1), ("a", "b", 0.2, 0.2)], 0.3)
    assert (result.status, result.weight, result.cost, result.unit) == ("optimal", 0.3, 0.3, None)


@pytest.mark.parametrize("sense", ["min", "max"])
@pytest.mark.parametrize("seed", range(5))
def test_long_decimals_are_rounded_so_that_bounds_stay_true(sense, seed):
    dice = random.Random(seed)
    edges = [
        (u, v, dice.random() * 10 ** dice.randint(-4, 4), dice.random() / 7)
        for u in range(6)
        for v in range(u)
    ]
    sums = [
        [
            sum(Fraction(str(e[k])) for e in edges if (mask >> e[0] ^ mask >> e[1]) & 1)
            for k in (2, 3)
        ]
        for mask in range(1, 32)
    ]
    optimum = {"min": min, "max": max}[sense](w for w, cost in sums if cost <= Fraction("0.6"))
    result = solve(edges, 0.6, sense=sense)
    slack = (optimum - Fraction(str(result.bound))) * (1 if sense == "min" else -1)
    assert result.status == "optimal"
    assert Fraction(str(result.weight)) == optimum
    assert 0 <= slack <= len(edges) * Fraction(str(result.unit))


def test_a_cut_that_fits_only_after_rounding_is_not_returned():
    edges = [("a", "b", 1, "1.00000000000000000000001"), ("b", "c", 5, "0.5"), ("c", "d", 9, 1000)]
    result = solve(edges, 1)
    assert (result.status, result.weight, result.bound) == ("optimal", 5, 5)
    assert solve(edges[:1], 1).status == "infeasible"


def test_a_side_that_is_large_enough_only_after_rounding_is_not_returned():
    graph = bc.Graph.from_edges([("a", "b", 1, 1)])
    weights = ["0.99999999999999999999999", 1000]
    assert bc.solve(bc.Problem(graph, min_side=1, vertex_weight=weights)).sides is None


def test_a_stop_at_the_gap_is_not_a_proof():
    def nearly(problem, search):
        search.offer([3])
        search.prove(4)
        assert search.stopped

    result = solve_with(nearly, ring(), ["bnb"], gap=0.5)
    assert (result.status, result.gap, result.steps[1].outcome) == ("feasible", 3 / 7, "unused")


@pytest.mark.parametrize("sense", ["min", "max"])
def test_a_time_limit_leaves_a_cut_and_a_bound(sense, ticking_clock):
    problem = bc.Problem(random_graph(400, 4000), 900_000, sense, min_side="45%")
    result = bc.solve(problem, time_limit=100)
    assert result.status == "feasible"
    assert 0 < result.gap <= 1
    assert min(map(len, result.sides)) >= 180


def test_runs_repeat_and_threads_do_not_disturb_each_other():
    graph = random_graph(40, 90)
    problems = [bc.Problem(graph, 3000, sense) for sense in ("min", "max")] * 8
    with ThreadPoolExecutor(4) as pool:
        together = list(pool.map(bc.solve, problems))
    assert [result.sides for result in together] == [bc.solve(p).sides for p in problems]


def test_progress_follows_the_run_in_the_users_units():
    seen = []
    bc.solve(bc.Problem(bc.Graph.from_edges([("a", "b", 1.5, 1)]), 1), "bnb", progress=seen.append)
    assert (seen[0].step, seen[0].weight) == ("bnb", None)
    assert (seen[-1].weight, seen[-1].bound, seen[-1].gap) == (1.5, 1.5, 0)


def test_a_flow_reports_progress_too():
    seen = []
    bc.max_flow(ring(9, source="a", target="c"), progress=seen.append)
    assert (seen[-1].step, seen[-1].weight, seen[-1].bound) == ("auto", 3, 3)


def test_a_callbacks_error_is_its_own():
    with pytest.raises(ZeroDivisionError):
        bc.solve(ring(), progress=lambda _: 1 / 0)


def test_a_result_pickles_and_shows_names_as_text():
    result = solve([("<b>", "$x$", 0.1, 1)], 1)
    assert pickle.loads(pickle.dumps(result)) == result
    assert "&lt;b&gt;" in result._repr_html_()
    assert "$x$" not in result._repr_html_()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"budget": -1}, "budget: -1 is negative"),
        ({"sense": "mx"}, "did you mean 'max'"),
        ({"source": "z"}, "source: unknown vertex 'z'"),
        ({"target": []}, "target: the set of vertices is empty"),
        ({"source": ["a", "b"], "target": "b"}, "'b' is both"),
    ],
)
def test_a_bad_problem_is_refused(options, message):
    with pytest.raises(bc.InputError, match=message):
        ring(**options)


def test_one_graph_serves_problems_with_and_without_direction_in_turn():
    graph = bc.Graph.from_edges([("a", "b", 1, 0), ("b", "a", 2, 0), ("a", "b", 4, 0)])
    problems = (bc.Problem(graph, 0, "min", "a", "b", directed=own) for own in (False, True, False))
    assert [bc.solve(problem).weight for problem in problems] == [7, 5, 7]


@pytest.mark.parametrize("sense", ["min", "max"])
def test_a_solve_frees_its_graph_without_the_garbage_collector(sense):
    problem = ring(sense=sense)
    graph = weakref.ref(problem.graph)
    gc.disable()
    try:
        assert bc.solve(problem).status == "optimal"
        del problem
        assert graph() is None
    finally:
        gc.enable()
