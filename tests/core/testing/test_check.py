"""The conformance suite must catch each kind of faulty step, on a small graph."""

import numpy as np
import pytest

import budgetcut as bc
from budgetcut.testing import check


class Overconfident:
    def solve(self, problem, search):
        for vertex in range(problem.graph.n):
            search.offer([vertex])
        search.prove_exhausted()


class ProvesThoughStopped:
    def solve(self, problem, search):
        n = problem.graph.n
        for mask in range(1, 2 ** (n - 1)):
            if search.stopped:
                break
            search.offer([vertex for vertex in range(n) if mask >> vertex & 1])
        search.prove_exhausted()


class LightestEdge:
    """Forgets that a graph may be in pieces."""

    def bound(self, problem, search):
        return int(problem.graph.weight.min()) if problem.graph.m else 0


class Crashes:
    def refine(self, problem, side, search):
        search.offer([problem.graph.n])


class MergesTheLastTwo:
    def preprocess(self, problem, search):
        labels = np.minimum(np.arange(problem.graph.n), max(1, problem.graph.n - 2))
        search.run(problem.contract(labels), lift=lambda side: side[labels], on_bound=search.prove)


class Idle:
    def solve(self, problem, search):
        pass


@pytest.mark.parametrize("step", [Overconfident, LightestEdge, Crashes, MergesTheLastTwo])
def test_a_fault_is_found_on_a_small_graph(step):
    with pytest.raises(AssertionError, match=r"Example\(n=[2-5],"):
        check(step, senses=["min"], terminals=[False], min_side=[False], most_vertices=6)


def test_a_proof_after_a_stop_is_found():
    with pytest.raises(AssertionError, match=r"optimum is|claimed infeasible"):
        check(ProvesThoughStopped, most_vertices=5)


def test_a_step_need_prove_only_if_called_exact():
    check(Idle, cases=10)
    with pytest.raises(AssertionError, match="without a proof"):
        check(Idle, exact=True)


def test_a_step_that_always_steps_aside_does_not_pass():
    with pytest.raises(AssertionError, match="nothing was checked"):
        check([{"use": "bnb", "when": {"sense": "max"}}], senses=["min"], cases=10)


class Exact:
    def solve(self, problem, search):
        search.delegate(["vertex-branching"])


class Shy(Exact):
    def solve(self, problem, search):
        if problem.graph.n > 2 or problem.terminals:
            search.skip("too large")
        super().solve(problem, search)


@bc.handles("min_side")
class DucksTheRule(Exact):
    def solve(self, problem, search):
        if problem.min_side:
            search.skip("not today")
        super().solve(problem, search)


@bc.handles("min_side")
class IgnoresTheRule:
    def solve(self, problem, search):
        bare = bc.Problem(
            problem.graph, problem.budget, problem.sense, problem.source, problem.target
        )
        if search.run(bare, ["vertex-branching"], lambda side: side).status == "optimal":
            search.prove_exhausted()


class ListsOnlyStars(Exact):
    def frontier(self, problem, search):
        return [[vertex] for vertex in range(problem.graph.n)]


@pytest.mark.parametrize(
    ("step", "message"),
    [
        (Shy, r"handled \d+ of \d+ examples, so next to nothing"),
        (DucksTheRule, r"handled 0 of \d+ examples with min_side"),
        (IgnoresTheRule, r"(optimum is|claimed infeasible).*min_side=[1-9]"),
        (ListsOnlyStars, "gave the frontier"),
    ],
)
def test_features_frontiers_and_shirking_are_checked(step, message):
    with pytest.raises(AssertionError, match=message):
        check(step)
