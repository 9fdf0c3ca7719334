"""A step meets only the features that it handles."""

import attrs
import pytest

import budgetcut as bc
from budgetcut.testing import check
from instances import ring
from support import plugin

# The lightest cut weighs 3 and leaves b alone; with two vertices on each side, it weighs 4.
HALVES = ring(9, min_side=2)


@bc.handles()
class Stars:
    def supports(self, problem):
        assert not problem.features
        return True

    def solve(self, problem, search):
        assert (problem.features, problem.min_side) == (frozenset(), 0)
        for side in [1], [0, 3]:
            search.offer(side)
        search.prove_exhausted()


@bc.handles()
class Lister(Stars):
    def frontier(self, problem, search):
        raise AssertionError("a relaxation's frontier is of no use")


@bc.handles()
class Three:
    def bound(self, problem, search):
        return 0 if problem.features else 3


class Silent:
    def solve(self, problem, search):
        search.count("min_side", problem.min_side)


@bc.handles("min_side")
class Boastful:
    def solve(self, problem, search):
        from budgetcut_bnb._maximum import Pieces

        Pieces().solve(problem, search)


@bc.handles()
class Plain:
    suffixes = (".plain",)

    def write(self, answer, problem, path):
        path.write_text(answer.status)


SOLVERS = {"x.stars": Stars, "x.lister": Lister, "x.silent": Silent, "x.boastful": Boastful}
REGISTRY = bc.Registry(
    plugins=[plugin(solvers=SOLVERS, bounds={"x.three": Three}, writers={"x.plain": Plain})]
)


def solve(*steps, problem=HALVES):
    return bc.solve(problem, steps, registry=REGISTRY)


@pytest.mark.parametrize("step", ["x.stars", "edge-bnb"])
def test_a_solver_is_skipped_and_refused_if_it_is_alone(step):
    result = solve(step, "bnb")
    assert (result.steps[0].outcome, result.steps[0].note) == (
        "skipped",
        "it does not handle min_side",
    )
    assert (result.status, result.weight) == ("optimal", 4)
    for steps in [step], ["contract", step, "kernighan-lin"]:
        with pytest.raises(bc.InputError, match=f"'{step}' cannot .* does not handle min_side"):
            solve(*steps)


def test_a_step_that_says_nothing_meets_no_rule():
    assert solve("x.silent", "bnb").steps[0].outcome == "skipped"
    with pytest.raises(bc.InputError, match=r"declares features by @bc\.handles"):
        solve("x.silent")


def test_a_bound_runs_on_the_relaxation():
    assert solve("x.three").bound == 3


def test_a_relaxation_passes_up_its_cuts_and_bound_but_not_its_optimum():
    result = solve({"use": "x.stars", "relax": True})
    assert (result.status, result.weight, result.bound) == ("feasible", 4, 3)


def test_a_relaxed_optimum_that_breaks_the_rule_is_no_proof_of_infeasibility():
    relaxed = {"use": "edge-bnb", "relax": True}
    assert solve(relaxed).status != "infeasible"
    assert solve(relaxed).bound == 3
    assert solve(relaxed, problem=attrs.evolve(HALVES, budget=2)).status == "infeasible"


@pytest.mark.parametrize("step", ["pieces", "edge-bnb"])
def test_a_relaxed_step_is_never_wrong(step):
    check([{"use": step, "relax": True}], min_side=[True])


def test_a_frontier_method_passes_the_gate():
    for relax in False, True:
        found = bc.frontier(HALVES, [{"use": "x.lister", "relax": relax}, "bnb"], registry=REGISTRY)
        assert ([(point.cost, point.weight) for point in found], found.complete) == ([(6, 4)], True)


def test_a_kernel_refuses_a_feature_that_it_did_not_list():
    with pytest.raises(bc.StepError, match="the kernel does not handle min_side"):
        solve("x.boastful")


def test_a_writer_passes_the_gate(tmp_path):
    bc.write(solve("bnb"), ring(), tmp_path / "a.plain", registry=REGISTRY)
    with pytest.raises(bc.InputError, match=r"writer 'x\.plain' does not handle min_side"):
        bc.write(solve("bnb"), HALVES, tmp_path / "b.plain", registry=REGISTRY)
    assert [file.name for file in tmp_path.iterdir()] == ["a.plain"]


def test_a_misspelt_feature_is_named():
    with pytest.raises(bc.InputError, match="did you mean 'min_side'"):
        bc.handles("minside")
