import numpy as np
import pytest

import budgetcut as bc
from instances import ring
from support import solve_with


def test_offers_are_recomputed_and_checked():
    def offers(problem, search):
        refused = [
            [],
            [0, 1, 2, 3],
            [1],
            [1, 2],
        ]  # Empty, everything, too dear, terminals together.
        assert not any(map(search.offer, refused))
        assert search.offer(np.array([False, False, False, True]))
        assert search.offer({2, 3})
        assert not search.offer([3])
        assert search.best.side.tolist() == [True, True, False, False]

    result = solve_with(offers, ring(source="a", target="d"))
    assert (result.status, result.weight, result.cost) == ("feasible", 6, 6)


def test_steps_see_a_plain_problem():
    def looks(problem, search):
        graph = problem.graph
        assert (graph.n, problem.budget, problem.terminals) == (3, 25, (0, 2))
        assert np.stack([graph.u, graph.v, graph.weight, graph.cost], 1).tolist() == [
            [0, 1, 3, 30],
            [1, 2, 4, 5],
        ]
        assert not graph.weight.flags.writeable
        search.count("looked")

    edges = [("a", "c", 1, 1), ("b", "c", 2, 2), ("c", "c", 9, 9), ("c", "d", 4, 0.5)]
    problem = bc.Problem(bc.Graph.from_edges(edges), 2.59, source=["a", "b"], target="d")
    assert solve_with(looks, problem).steps[0].counters == {"looked": 1}


def test_a_reported_figure_is_in_the_users_units():
    problem = bc.Problem(bc.Graph.from_edges([("a", "b", 0.25, 0.5)]))
    result = solve_with(lambda p, search: search.report("price", 5, weight=1, cost=-1), problem)
    assert result.steps[0].counters == {"price": 0.5}


def test_skipping_keeps_the_gains():
    def gives_up(problem, search):
        search.offer([3])
        search.skip("too hard")

    first, second = solve_with(gives_up, ring(), ["bnb"]).steps
    assert (first.outcome, first.note, first.weight) == ("skipped", "too hard", 7)
    assert (second.outcome, second.weight, second.bound) == ("solved", 4, 4)


@pytest.mark.parametrize("claim", [lambda s: s.prove(8), lambda s: s.prove_infeasible()])
@pytest.mark.parametrize("cut_first", [True, False])
def test_a_false_proof_is_blamed_on_its_step(claim, cut_first):
    def lies(problem, search):
        cut_first and search.offer([3])
        claim(search)
        search.offer([3])

    with pytest.raises(bc.StepError, match=r"step 'demo\.step' claimed") as caught:
        solve_with(lies, ring())
    result = caught.value.result
    assert (result.status, result.weight, result.bound) == ("feasible", 7, 0)


@pytest.mark.parametrize("side", [[4], [-1], ["a"], np.ones(3, bool)])
def test_a_malformed_side_is_the_steps_fault(side):
    with pytest.raises(bc.StepError, match=r"'demo\.step' failed: ValueError"):
        solve_with(lambda problem, search: search.offer(side), ring())


def test_a_bad_subproblem_is_the_steps_fault():
    with pytest.raises(bc.StepError, match=r"'demo\.step' failed: InputError: budget"):
        solve_with(lambda problem, search: bc.Problem(problem.graph, -1), ring())


def test_a_child_passes_cuts_up_but_not_bounds():
    def merges(problem, search):
        labels = np.array([0, 0, 1, 2])
        outcome = search.run(problem.contract(labels), lift=lambda side: side[labels])
        assert (outcome.status, outcome.bound, search.best.weight) == ("optimal", 5, 5)

    result = solve_with(merges, ring(), ["bnb"], method="preprocess")
    assert (result.status, result.weight, result.bound) == ("feasible", 5, 0)


def test_a_preprocessor_must_opt_in_to_a_least_side():
    problem = ring(min_side=2)
    result = solve_with(lambda p, search: 1 / 0, problem, ["bnb"], method="preprocess")
    assert (result.steps[0].outcome, result.status) == ("skipped", "optimal")


def test_a_steps_own_time_limit_hands_over_to_the_next():
    result = bc.solve(ring(), [{"use": "tabu", "time_limit": 0}, "bnb"])
    assert [step.outcome for step in result.steps] == ["stopped", "solved"]
