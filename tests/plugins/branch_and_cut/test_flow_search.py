import numpy as np
import pytest

import budgetcut as bc
from budgetcut_branch_and_cut import _flow_search, _simplex
from instances import flow_lattice, flow_problem
from support import greatest_flow


@pytest.fixture
def no_local_search(monkeypatch):
    """It would find the optimum first, and then no false proof could show."""
    monkeypatch.setattr(_flow_search.Arcs, "rebuild", lambda *_: [])


@pytest.mark.usefixtures("no_local_search")
@pytest.mark.parametrize("costs", [(0, 9), (2**55, 2**55 + 3)])
@pytest.mark.parametrize("capacities", [(0, 9), (1, 2**55), (2**55, 2**55 + 9)])
def test_equals_brute_force(capacities, costs):
    for seed in range(12):
        problem = flow_problem(
            seed, capacities, costs, n=4 + seed % 3, m=10, directed=seed % 4 == 0
        )
        result = bc.max_flow(problem)
        assert (result.status, result.value) == ("optimal", greatest_flow(problem))


@pytest.mark.usefixtures("no_local_search")
@pytest.mark.parametrize("threads", [1, 3])
def test_equals_the_integer_program_where_it_must_branch(threads, monkeypatch):
    monkeypatch.setattr(_flow_search, "_FIRST_PIVOTS", 100)  # So that both trees take turns.
    nodes = 0
    for seed in range(4):
        problem = flow_lattice(4, seed, directed=seed % 2 == 0)
        ours, theirs = bc.max_flow(problem, threads=threads), bc.max_flow(problem, "ip")
        assert (ours.status, ours.value) == ("optimal", theirs.value)
        nodes += ours.steps[0].counters["nodes"]
    assert nodes > 20


@pytest.mark.usefixtures("no_local_search")
def test_stays_exact_when_the_solver_is_wrong(monkeypatch):
    run, random = _simplex.Simplex.run, np.random.default_rng(0)

    def spoilt(self, search, enough):
        if found := run(self, search, enough):
            factors = random.choice([1, 1, 0.5, -1, 1e60, np.nan], len(found.row_dual))
            found.row_dual = (found.row_dual * factors).tolist()
            found.col_value = (
                found.col_value * random.choice([1, 0], len(found.col_value))
            ).tolist()
        return found

    monkeypatch.setattr(_simplex.Simplex, "run", spoilt)
    for seed in range(10):
        problem = flow_problem(seed, (1, 9), (1, 9), n=5, m=9)
        result = bc.max_flow(problem)
        assert (result.status, result.value) == ("optimal", greatest_flow(problem))


def test_local_search_alone_finds_the_optimum_of_a_small_lattice(monkeypatch):
    problem = flow_lattice(4, 0)
    optimum = bc.max_flow(problem).value
    monkeypatch.setattr(_flow_search, "_MOST_ARCS", 0)
    result = bc.max_flow(problem)
    assert (result.status, result.value) == ("feasible", optimum)
    assert "no proof is sought" in result.steps[0].note


def test_stops_with_a_flow_and_a_bound():
    result = bc.max_flow(flow_lattice(12, 0), {"use": "auto", "work": 2e7})
    assert result.status == "feasible"
    assert 0 < result.value < result.bound
