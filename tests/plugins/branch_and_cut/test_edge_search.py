import itertools
import zlib

import attrs
import highspy
import numpy as np

import budgetcut as bc
from budgetcut import testing
from budgetcut_branch_and_cut import _program, _tree
from instances import random_graph


def test_cycles_close_the_gap_on_a_planar_graph():
    """Each triangle of a triangulated grid keeps an edge uncut, at best a shared diagonal."""
    size = 12
    edges = [
        ((row, column), (row + down, column + right), 1, 1)
        for row, column in itertools.product(range(size), repeat=2)
        for down, right in ((0, 1), (1, 0), (1, 1))
        if max(row + down, column + right) < size
    ]
    result = bc.solve(bc.Problem(bc.Graph.from_edges(edges), sense="max"), "branch-and-cut")
    assert (result.status, result.weight) == ("optimal", 2 * size * (size - 1))
    assert result.steps[0].counters["nodes"] == 1


def test_stays_exact_when_the_solver_is_wrong(monkeypatch):
    solve = _program.Program.solve

    def spoilt(self, *arguments):
        found = solve(self, *arguments)
        random = np.random.default_rng(zlib.crc32(found.duals.tobytes()))
        prices, duals = (
            own * random.choice([1, 1, 0.5, -1, 1e60, np.nan], len(own))
            for own in (found.prices, found.duals)
        )
        return attrs.evolve(found, value=0, prices=prices, duals=duals)

    monkeypatch.setattr(_program.Program, "solve", spoilt)
    testing.check("branch-and-cut", exact=True, senses=["max"], cases=60)


def test_stays_exact_when_short_of_memory(monkeypatch):
    monkeypatch.setattr(_tree, "_MOST_BYTES", 1)
    testing.check("branch-and-cut", exact=True, senses=["max"], cases=60)


def test_shares_a_thread_with_other_models():
    def run_own_model():
        highs = highspy.Highs()
        highs.silent()
        highs.setOptionValue("threads", 2)
        highs.addVar(0, 1)
        return highs.run()

    ring = bc.Graph.from_edges([(at, (at + 1) % 31, 1, 1) for at in range(31)])
    highspy.Highs.resetGlobalScheduler(True)
    assert run_own_model() == highspy.HighsStatus.kOk
    result = bc.solve(bc.Problem(ring, sense="max"), "branch-and-cut")
    assert (result.status, result.steps[0].counters["nodes"]) == ("optimal", 1)
    assert run_own_model() == highspy.HighsStatus.kOk
    highspy.Highs.resetGlobalScheduler(True)


def test_steps_aside_if_a_pause_of_the_solver_could_pass_the_time_limit(monkeypatch):
    monkeypatch.setattr("budgetcut_branch_and_cut._simplex._LONG_PAUSE_SECONDS", 0)
    monkeypatch.setattr("budgetcut_branch_and_cut._simplex._GROWTH_OF_PAUSES", 1e30)
    problem = bc.Problem(random_graph(30, 120), sense="max")
    result = bc.solve(problem, "branch-and-cut", time_limit=200)
    assert (result.status, result.steps[0].outcome) == ("feasible", "skipped")
    assert result.bound >= bc.solve(problem).weight
