import itertools
import math
from fractions import Fraction

import attrs
import pytest

import budgetcut as bc
from budgetcut.testing import check
from instances import tight_example

# The cuts' (weight, cost) are (1, 9), (6, 5) and (9, 1). The middle one lies above the hull.
PATH = bc.Graph.from_edges([(0, 1, 1, 9), (1, 2, 6, 5), (2, 3, 9, 1)])


@attrs.frozen
class Everything:
    """Tries every side, and says that it did only if `proves`."""

    proves: bool = True

    def solve(self, problem, search):
        for side in itertools.product([False, True], repeat=problem.graph.n - 1):
            search.offer([vertex for vertex, inside in enumerate(side) if inside])
        if self.proves:
            search.prove_exhausted()


class LastVertex:
    def solve(self, problem, search):
        search.offer([problem.graph.n - 1])


class Shift:
    """Moves a cut of the path one edge along."""

    def refine(self, problem, side, search):
        search.count("refined")
        [edge] = problem.graph.cut_edges(side)
        search.offer(range(edge + 2))


class Strangers:
    @bc.hookimpl
    def budgetcut_refiners(self):
        return {"test.shift": Shift}

    @bc.hookimpl
    def budgetcut_solvers(self):
        return {"test.everything": Everything, "test.last": LastVertex}


def lagrangian(**options):
    return [{"use": "lagrangian", "with": options}]


def solve(problem, pipeline):
    return bc.solve(problem, pipeline, registry=bc.Registry(plugins=[Strangers()]))


def dual_value(example):
    """The height of the cuts' lower hull at the budget."""
    cuts, budget = example.cuts(), example.budget
    within = [cut for cut in cuts if cut.cost <= budget]
    mixes = (
        a.weight + Fraction((b.weight - a.weight) * (budget - a.cost), b.cost - a.cost)
        for a in within
        for b in cuts
        if b.cost > budget
    )
    return min(*mixes, *(cut.weight for cut in within))


@pytest.mark.parametrize(
    "pipeline",
    [
        lagrangian(),
        lagrangian(subproblem="stoer-wagner"),
        lagrangian(subproblem="test.everything"),
        lagrangian(subproblem="test.last"),
        lagrangian(subproblem="stoer-wagner", refiner="kernighan-lin"),
        ["lagrangian-bound"],
    ],
)
def test_never_wrong(pipeline):
    check(pipeline, senses=["min"], cases=60, most_vertices=6, plugins=[Strangers()])


@pytest.mark.parametrize(
    "pipeline",
    [
        lagrangian(),
        lagrangian(subproblem="stoer-wagner", intermediate_cuts=False),
        lagrangian(subproblem="test.everything"),
        ["lagrangian-bound"],
    ],
)
def test_bound_is_the_dual_value(pipeline):
    for example in map(tight_example, range(20)):
        assert solve(example.problem(), pipeline).bound == math.ceil(dual_value(example))


def test_reports_multiplier_and_iterations():
    result = bc.solve(bc.Problem(PATH, 5), lagrangian())
    assert (result.status, result.weight, result.bound) == ("feasible", 9, 5)
    assert result.steps[0].counters == {"iterations": 3, "multiplier": 1}


def test_slack_budget_takes_one_cut():
    result = bc.solve(bc.Problem(PATH, 9), lagrangian())
    assert (result.status, result.weight) == ("optimal", 1)
    assert result.steps[0].counters == {"iterations": 1, "multiplier": 0}


@pytest.mark.parametrize("subproblem", ["fast", "stoer-wagner", "test.everything"])
def test_proves_infeasibility(subproblem):
    result = solve(bc.Problem(PATH, 0), lagrangian(subproblem=subproblem))
    assert (result.status, result.minimum_budget) == ("infeasible", 1)


@pytest.mark.parametrize(("weighed", "weight"), [(True, 6), (False, 9)])
def test_intermediate_cuts_reach_above_the_hull(weighed, weight):
    pipeline = lagrangian(subproblem="stoer-wagner", intermediate_cuts=weighed)
    assert bc.solve(bc.Problem(PATH, 5), pipeline).weight == weight


def test_refiner_gets_every_cut_even_over_budget():
    result = solve(bc.Problem(PATH, 5), lagrangian(refiner="test.shift"))
    assert (result.weight, result.steps[0].counters["refined"]) == (6, 3)


@pytest.mark.parametrize(("budget", "status"), [(5, "feasible"), (0, "unknown")])
def test_unproved_subproblems_prove_nothing(budget, status):
    pipeline = lagrangian(subproblem={"use": "test.everything", "with": {"proves": False}})
    result = solve(bc.Problem(PATH, budget), pipeline)
    assert (result.status, result.bound) == (status, 0)


def test_steps_aside_when_a_solver_cannot_hold_the_blend():
    graph = bc.Graph.from_edges([(0, 1, 1, 2**40), (1, 2, 2**40, 1)])
    result = solve(bc.Problem(graph, 5), lagrangian(subproblem="test.everything"))
    assert (result.steps[0].outcome, result.bound) == ("skipped", 1)


@pytest.mark.parametrize("step", ["lagrangian", "lagrangian-bound"])
def test_refuses_max(step):
    with pytest.raises(bc.InputError, match="for min only"):
        bc.solve(bc.Problem(PATH, 5, "max"), [step])


def test_misspelt_subproblem_gets_a_suggestion():
    with pytest.raises(bc.InputError, match="stoer-wagner"):
        bc.solve(bc.Problem(PATH, 5), lagrangian(subproblem="stoer-wager"))


def test_multiplier_is_in_the_users_units():
    graph = bc.Graph.from_edges([(0, 1, 1, 0.9), (1, 2, 9, 0.1)])
    result = bc.solve(bc.Problem(graph, 0.5), lagrangian())
    assert result.steps[0].counters["multiplier"] == pytest.approx(10)
