import pytest

import budgetcut as bc
from instances import even_grid, random_graph
from support import with_work


@pytest.mark.parametrize("terminals", [(), (0, 1)])
def test_auto_has_a_cut_of_a_large_graph_before_any_limit(terminals, ticking_clock):
    problem = bc.Problem(random_graph(20_000, 60_000), 10**6, "max", *terminals)
    assert bc.solve(problem, time_limit=0.01).cost > 0.9 * 10**6


def test_falls_back_on_the_cheapest_cut():
    problem = bc.Problem(even_grid(3, 9), 3, "max", range(0, 27, 9), range(8, 27, 9))
    assert bc.solve(problem, with_work(["greedy"], 1e6)).weight == 3
