import runpy
from pathlib import Path

import highspy
import pytest

import budgetcut as bc
from instances import flow_problem
from support import greatest_flow


@pytest.mark.parametrize("costs", [(0, 9), (2**55, 2**55 + 3)])
@pytest.mark.parametrize("capacities", [(0, 9), (1, 2**55), (2**55, 2**55 + 9)])
def test_equals_brute_force(capacities, costs):
    for seed in range(8):
        problem = flow_problem(seed, capacities, costs)
        result = bc.max_flow(problem, {"use": "ip", "with": {"covers": seed % 2 == 0}})
        assert (result.status, result.value) == ("optimal", greatest_flow(problem))
        assert result.cost <= problem.budget


def test_flow_at_the_terminals_is_net_flow():
    """Counted as the paper prints it, flow out to a dead end and back would have a value of 9."""
    edges = [("s", "a", 9, 1), ("b", "t", 9, 1), ("s", "t", 1, 1), ("a", "b", 9, 2)]
    result = bc.max_flow(bc.Problem(bc.Graph.from_edges(edges), 2, source="s", target="t"), "ip")
    assert (result.status, result.value) == ("optimal", 1)


@pytest.mark.parametrize("solver", ["ip", "auto"])
def test_costs_that_fit_only_when_rounded_are_cut_off(solver):
    third = "0." + "3" * 30 + "4"
    graph = bc.Graph.from_edges([("s", "t", weight, third) for weight in (1, 2, 4)])
    result = bc.max_flow(bc.Problem(graph, 1, source="s", target="t"), solver)
    assert (result.status, result.value) == ("optimal", 6)


def test_a_written_model_has_the_same_optimum(tmp_path):
    problem, path = flow_problem(3, (1, 9), (1, 9)), tmp_path / "flow.lp"
    bc.max_flow(problem, {"use": "ip", "with": {"write": str(path)}})
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.readModel(str(path))
    highs.run()
    assert round(highs.getObjectiveValue()) == greatest_flow(problem) > 0


def test_the_flow_differs_from_the_cut_in_the_example(capsys):
    runpy.run_path(str(Path(__file__).parents[3] / "examples" / "flow" / "flow_and_cut.py"))
    assert capsys.readouterr().out.splitlines() == [
        "budget 3: flow 3, cut 9",
        "budget 4: flow 3, cut 9",
        "budget 7: flow 8, cut 9",
        "budget 8: flow 9, cut 9",
    ]
