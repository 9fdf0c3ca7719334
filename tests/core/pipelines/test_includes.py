from pathlib import Path

import pytest

import budgetcut as bc
from instances import ring

pytestmark = pytest.mark.usefixtures("workdir")


def registry(pipelines):
    Path("registry.yaml").write_text("pipelines:\n" + "".join(f"  {p}\n" for p in pipelines))
    return bc.Registry("registry.yaml")


def test_steps_are_spliced_in_under_both_conditions():
    known = registry(
        ["inner: [{use: pieces, when: {sense: max}}, {use: tabu, when: {terminals: no}}, bnb]"]
    )
    outer = ["blocks", {"include": "inner", "when": {"sense": "min"}}]
    assert known.definition(outer).plain() == [
        "blocks",
        {"use": "tabu", "when": {"sense": "min", "terminals": False}},
        {"use": "bnb", "when": {"sense": "min"}},
    ]
    assert bc.solve(ring(), outer, registry=known).status == "optimal"


def test_a_users_names_do_not_rewire_a_bundled_pipeline():
    known = registry(["auto: [tabu]", "mine: [{include: auto-minimum}]", "own: [{include: auto}]"])
    for name in "auto-minimum", "mine":
        assert bc.solve(ring(), name, registry=known).status == "optimal"
    assert [step.name for step in bc.solve(ring(), "own", registry=known).steps] == ["tabu"]


def test_a_pipeline_may_be_included_twice():
    assert len(bc.solve(ring(), [{"include": "ip"}, {"include": "ip"}]).steps) == 2


DOUBLING = [f"p{i}: [{{include: p{i + 1}}}, {{include: p{i + 1}}}]" for i in range(40)]


@pytest.mark.parametrize(
    ("pipelines", "message"),
    [
        (["p0: [{include: p0}]"], "line 2: the includes form a cycle: p0 > p0"),
        (["p0: [{include: a}]", "a: [{include: b}]", "b: [{include: a}]"], "line 4: .* a > b > a"),
        (["p0: [{include: fsat}]"], "unknown pipeline 'fsat'; did you mean 'fast'"),
        (["p0: [{include: fast, time_limit: 1}]"], "unknown key beside 'include' 'time_limit'"),
        (["p0: [{include: [fast, ip]}]"], "expected a single value"),
        (["p0: [{inclde: fast}]"], "did you mean 'include'"),
        (["p0: [{include: a}]", "a: {description: none}"], "line 3: a pipeline needs 'steps:'"),
        ([*DOUBLING, "p40: [bnb]"], "limit of 10000 steps"),
    ],
)
def test_a_mistake_is_named_with_its_place(pipelines, message):
    with pytest.raises(bc.InputError, match=message):
        registry(pipelines).check("p0")


def test_a_pipelines_conditions_hold_for_all_its_steps_wherever_it_is_included():
    known = registry(["inner: {when: {supported: true}, steps: [pieces, ratio-bound, bnb]}"])
    for pipeline in "inner", [{"include": "inner"}]:
        result = bc.solve(ring(), pipeline, registry=known)
        assert [step.name for step in result.steps if step.outcome == "solved"] == ["bnb"]
    with pytest.raises(bc.InputError, match="'pieces' cannot handle this problem"):
        bc.solve(ring(), ["pieces", "bnb"])
