"""The conformance suite must catch each kind of faulty step, on a small graph."""

import numpy as np
import pytest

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
def test_a_fault_is_found_and_shrunk(step):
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
