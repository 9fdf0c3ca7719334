from pathlib import Path
from typing import Literal

import attrs
import pytest

import budgetcut as bc
from instances import ring
from support import plugin

pytestmark = pytest.mark.usefixtures("workdir")


@attrs.frozen
class Tunable:
    limit: int = attrs.field(default=1, validator=attrs.validators.gt(0))
    share: float | None = None
    loud: bool = False
    title: str = ""
    style: Literal["deep", "wide"] = "deep"
    sizes: tuple[int, ...] = ()
    helper: str | None = attrs.field(default=None, metadata={"step": "bound"})

    def supports(self, problem):
        return problem.sense == "min"

    def solve(self, problem, search):
        search.skip(repr(attrs.astuple(self)))


REGISTRY = bc.Registry(plugins=[plugin(solvers={"demo.tunable": Tunable})])


def run(text, encoding="utf-8", **options):
    Path("job.yaml").write_bytes(text.encode(encoding))
    return bc.solve(ring(**options), "job.yaml", registry=REGISTRY)


def with_options(options):
    return f"steps:\n- use: demo.tunable\n  with: {{{options}}}\n"


def test_options_get_their_declared_types():
    result = run(
        with_options("limit: 1e3, share: 1, loud: off, title: 007, style: wide, sizes: [2]")
    )
    assert result.steps[0].note == "(1000, 1.0, False, '007', 'wide', (2,), None)"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_files_as_editors_save_them(encoding):
    text = (
        "---\r\n# Köln\r\ntime-limit: '60'\r\nsteps:\r\n  - &a {use: bnb}\r\n  - <<: *a\r\n---\r\n"
    )
    assert [step.name for step in run(text, encoding).steps] == ["bnb", "bnb"]


def test_text_pasted_from_a_web_page():
    text = "steps:\n\xa0\xa0-\xa0use:\xa0bnb\n\xa0 \xa0 when:\xa0{sense: MIN}"
    assert run(text).weight == 4


def test_when_is_checked_before_supports():
    text = "steps:\n- {use: demo.tunable, when: {sense: min}}\n- bnb"
    assert [step.outcome for step in run(text, sense="max").steps] == ["skipped", "solved"]
    with pytest.raises(bc.InputError, match=r"line 3: step 'demo\.tunable' cannot handle"):
        run("steps:\n- bnb\n- demo.tunable", sense="max")


def test_an_edited_file_is_read_again():
    assert run("steps: [bnb]").steps[0].name == "bnb"
    assert run("steps: [lagrangian]").steps[0].name == "lagrangian"


BOMB = "a0: &a0 [x, x]\n" + "".join(f"a{i}: &a{i} [*a{i - 1}, *a{i - 1}]\n" for i in range(1, 60))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("steps:\n- bnb\n- blcoks", "line 3: unknown step 'blcoks'; did you mean 'blocks'"),
        ("stpes: [bnb]", "line 1: unknown key 'stpes'; did you mean 'steps'"),
        ("", "needs 'steps:'"),
        ("steps:\n- bnb: {a: 1}", "line 2: write this step as 'use: bnb'"),
        ("steps:\n- {use: bnb, whit: {}}", "did you mean 'with'"),
        ("steps:\n- {use: bnb, when: {sense: mini}}", "did you mean 'min'"),
        ("steps: [bnb]\nsteps: [bnb]", "line 2: 'steps' is given twice"),
        ("steps:\n\t- bnb", "line 2: not valid YAML.*not tabs"),
        ("steps: [bnb]\ntime_limit: soon", "line 2: time_limit: 'soon' is not a number"),
        ("steps: [bnb]\nplugins: [evil.py]", "unknown key 'plugins'"),
        ("steps: [bnb]\n---\nsteps: [bnb]", "line 3: a second YAML document"),
        (with_options("limt: 2"), "line 3: unknown demo.tunable option 'limt'; did you mean"),
        (with_options("limit: 2.5"), "line 3: option 'limit' needs a whole number"),
        (with_options("limit: 0"), "line 3: 'demo.tunable': 'limit' must be > 0"),
        (with_options("sizes: [1.5]"), "option 'sizes' needs a whole number"),
        (with_options("loud: maybe"), "expected true or false"),
        (with_options("style: depe"), "did you mean 'deep'"),
        (
            with_options("helper: ratio-bnd"),
            "unknown bound 'ratio-bnd'; did you mean 'ratio-bound'",
        ),
        pytest.param(BOMB, "limit of 200000 values", id="aliases"),
        pytest.param("[" * 10_000, "nesting", id="nesting"),
        pytest.param("[" * 60 + "]" * 60, "limit of 50 levels", id="depth"),
        ("```yaml\nsteps: [bnb]\n```", "line 1: .*remove the ```"),
        ("steps: &a [*a]", "unknown anchor 'a'"),
    ],
)
def test_a_mistake_is_named_with_its_place(text, message):
    with pytest.raises(bc.InputError, match=rf"^job\.yaml.*{message}"):
        run(text)
