"""A counterexample to each error in the paper's properties, bounds and algorithms."""

import math

import pytest

import budgetcut as bc

# The worked example without the edge (2,4), which the paper's text leaves out.
PRINTED_EXAMPLE = [(1, 2, 1, 1), (1, 3, 2, 1), (2, 3, 3, 2), (3, 4, 4, 1)]


def solve(edges, budget, sense, pipeline="paper-bnb", **rules):
    return bc.solve(bc.Problem(bc.Graph.from_edges(edges), budget, sense, **rules), pipeline)


def path(*points):
    return [(at, at + 1, *point) for at, point in enumerate(points)]


def knapsack_formula(points, budget, whole):
    """The paper's bound, with the first `whole` of the ordered edges taken in full."""
    weight, cost = points[whole]
    left = budget - sum(cost for _, cost in points[:whole])
    return sum(weight for weight, _ in points[:whole]) + left * weight / cost


@pytest.mark.parametrize("pipeline", ["paper-bnb", "auto"])
def test_the_heaviest_cut_of_a_tree_is_not_one_edge(pipeline):
    assert solve(path((1, 1), (1, 1)), 2, "max", pipeline).weight == 2


@pytest.mark.parametrize("pipeline", ["paper-bnb", "auto"])
def test_blocks_share_the_budget_for_max(pipeline):
    bow_tie = [(u, v, 1, 1) for u, v in ("ab", "bc", "ca", "cd", "de", "ec")]
    assert [solve(bow_tie, budget, "max", pipeline).weight for budget in (3, 4)] == [2, 4]


@pytest.mark.parametrize("pipeline", ["paper-bnb", "auto"])
def test_terminals_decide_which_blocks_count(pipeline):
    edges = path((5, 1), (4, 1), (1, 1))
    assert solve(edges, 3, "min", pipeline, source=0, target=2).weight == 4
    # Cutting both edges between the terminals would put them on one side.
    assert solve(edges, 3, "max", pipeline, source=0, target=2).weight == 6


def test_the_ratio_bound_sums_costs_not_ratios():
    points, budget = [(4, 1), (1, 1), (0, 1)], 2
    # The first ratio alone exceeds the budget, though two edges fit it.
    assert knapsack_formula(points, budget, whole=0) == 8
    assert solve(path(*points), budget, "max", ["ratio-bound"]).bound == 5


def test_the_ratio_bound_takes_free_edges_first():
    edges = path((9, 1), (2, 0), (0, 0))
    assert solve(edges, 0, "max", ["ratio-bound"]).bound == solve(edges, 0, "max").weight == 2


def test_the_ratio_formula_does_not_bound_min():
    points, budget = [(1, 1), (2, 1), (3, 1)], 2
    assert knapsack_formula(points, budget, whole=2) > solve(path(*points), budget, "min").weight
    with pytest.raises(bc.InputError, match="need not spend the budget"):
        solve(path(*points), budget, "min", ["ratio-bound"])


def test_the_hardness_reduction_needs_directed_arcs():
    edges = [("s", "v", 1, 1), ("v", "t", 2, 1)]
    ties = [("t", "v", math.inf, 0), ("v", "s", math.inf, 0)]
    assert solve(edges, 1, "min", source="s", target="t").weight == 1
    assert solve(edges + ties, 1, "min").status == "infeasible"


def test_backward_gives_the_cost_back():
    # The search spends the whole budget on the first edge before it tries the second.
    assert solve(path((2, 1), (1, 1)), 1, "min").weight == 1
    assert solve(path((1, 1), (2, 1)), 1, "max").weight == 2


def test_an_edge_between_merged_vertices_is_all_their_edges(capsys):
    traced = [{"use": "edge-bnb", "with": {"bound": "none", "trace": True}}]
    solve([(1, 2, 1, 1), (1, 3, 2, 1), (2, 3, 3, 2)], 3, "min", traced)
    assert "cut (1,3) (2,3) weight 5 cost 3 a cut" in " ".join(capsys.readouterr().err.split())


def test_a_failed_colouring_does_not_end_the_branch():
    cycle = [(at, (at + 1) % 4, 1, 1) for at in range(4)]
    assert solve(cycle, 3, "max").weight == 2
    assert solve(cycle, 4, "max").weight == 4


def test_vertex_weights_play_no_part():
    assert solve(PRINTED_EXAMPLE, 5, "min", vertex_weight=[1000, 0, 7, 1]).weight == 3


def test_the_multiplier_search_replaces_its_cuts():
    # Between the first and last cuts alone the multiplier stays at 1, where the bound is 3.
    result = solve(path((0, 10), (2, 5), (10, 0)), 4, "min", "paper-lagrangian")
    assert (result.bound, result.steps[0].counters["multiplier"]) == (4, 1.6)


def test_a_big_multiplier_need_not_give_an_affordable_cut():
    assert solve(path((1, 5), (2, 4)), 3, "min", "paper-lagrangian").status == "infeasible"


def test_big_means_least_cost_then_least_weight():
    edges = path((0, 2), (10**15 + 1, 1), (10**15, 1))
    result = solve(edges, 1, "min", ["lagrangian"])
    assert (result.status, result.weight) == ("optimal", 10**15)


def test_the_worked_example_needs_a_fifth_edge_beyond_the_budget():
    # The paper's tables never cut off vertex 4 alone, which costs 1 without that edge.
    assert solve(PRINTED_EXAMPLE, 1, "min").weight == 4
    edges = [*PRINTED_EXAMPLE, (2, 4, 5, 6)]
    assert solve(edges, 1, "min").status == "infeasible"
    assert [solve(edges, 5, sense).weight for sense in ("min", "max")] == [3, 9]


def test_the_studys_budgets_can_be_infeasible():
    edges = path((1, 10), (4, 9))
    lightest, weight_of_cheapest = 1, 4
    result = solve(edges, lightest + weight_of_cheapest * 3 // 4, "min")
    assert (result.status, result.minimum_budget) == ("infeasible", 9)
