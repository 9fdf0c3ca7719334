import pytest

import budgetcut as bc
from instances import random_graph, ring
from support import plugin, with_work

HARD = bc.Problem(random_graph(120, 600), 150_000, "max")


@pytest.mark.parametrize(
    "step",
    [
        "vertex-branching",
        "edge-bnb",
        "bnb",
        "tabu",
        "mini-buckets",
        "semidefinite",
        "branch-and-cut",
        "ip",
    ],
)
def test_any_step_stops_at_the_same_point_in_every_run(step):
    first, second = (bc.solve(HARD, with_work([step], 1e6)) for _ in range(2))
    assert first.steps[0].outcome == "stopped"
    assert (first.sides, first.bound, first.steps[0].counters) == (
        second.sides,
        second.bound,
        second.steps[0].counters,
    )


def test_threads_share_the_limit():
    steps = with_work([{"use": "tabu", "with": {"effort": 1e6}}], 3e6)
    for threads in 1, 3:
        [step] = bc.solve(HARD, steps, threads=threads).steps
        assert 3e6 <= step.counters["work"] < 3.3e6
        assert step.outcome == "stopped"


class Spinner:
    def solve(self, problem, search):
        while not search.stopped:
            search.count("polls")


class Spender:
    def solve(self, problem, search):
        while not search.spend(250):
            search.count("left", search.work_left)


def test_a_step_in_python_spends_work_or_is_charged_for_polling():
    registry = bc.Registry(plugins=[plugin(solvers={"x.spin": Spinner, "x.spend": Spender})])
    steps = bc.solve(
        ring(), [*with_work(["x.spin", "x.spend"], 1000), "bnb"], registry=registry
    ).steps
    assert [step.outcome for step in steps] == ["stopped", "stopped", "solved"]
    assert [step.counters for step in steps[:2]] == [{"polls": 9}, {"left": 750 + 500 + 250}]


def test_later_steps_do_not_spend_a_preprocessors_work():
    graph = bc.Graph.from_edges(
        [(0, "far", 1, 10**9), *((u, (u + 1) % 20, 1, 1) for u in range(20))]
    )
    steps = [{"use": "contract", "work": 5000}, {"use": "tabu"}]
    assert bc.solve(bc.Problem(graph, 20, "max"), steps).steps[1].counters["work"] > 10_000


def test_a_frontier_cut_short_by_work_is_not_complete():
    problem = bc.Problem(random_graph(40, 60), 5000, "max")
    assert bc.frontier(problem, "treewidth").complete
    assert not bc.frontier(problem, with_work(["treewidth"], 1000)).complete


def test_fast_has_no_time_limit_of_its_own():
    assert "time_limit" not in str(bc.Registry().definition("fast").plain())
