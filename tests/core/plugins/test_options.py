from collections.abc import Sequence
from decimal import Decimal
from pathlib import Path
from typing import Any

import attrs
import numpy as np
import pytest

import budgetcut as bc
from instances import ring
from support import plugin


@attrs.frozen
class Zone:
    code: str
    size: int = 0


def configured(wanted, given, name="option"):
    """The value that a step gets for an option of this type."""
    seen = []
    solve = {"solve": lambda self, problem, search: seen.append(getattr(self, name))}
    step = attrs.make_class("Step", {name: attrs.field(type=wanted)}, class_body=solve)
    registry = bc.Registry(plugins=[plugin(solvers={"x.step": step})])
    Path("job.yaml").write_text(f"steps:\n- use: x.step\n  with:\n    {name}: {given}\n- bnb")
    assert bc.frontier(ring(), "job.yaml", registry=registry).complete
    return seen[0]


@pytest.mark.parametrize(
    ("wanted", "given", "expected"),
    [
        (list[str], "north", ["north"]),
        (list[str], "[01, 1.10, no, 1e3]", ["01", "1.10", "no", "1e3"]),
        (list[str] | None, "007", ["007"]),
        (tuple[str, ...], "north", ("north",)),
        (tuple[str, int], "[01, 01]", ("01", 1)),
        (frozenset[str], "north", frozenset(["north"])),
        (Sequence[str], "1.10", ("1.10",)),
        (list[int], "12", [12]),
        (list[bool], "[no, on]", [False, True]),
        (list[list[str]], "[[01], north]", [["01"], ["north"]]),
        (dict[str, str], "{01: 1.10}", {"01": "1.10"}),
        (dict[str, list[str]], "{a: north}", {"a": ["north"]}),
        (str | list[str], "01", "01"),
        (str | list[str], "[01]", ["01"]),
        (list[Zone], "{code: 010, size: 2}", [Zone("010", 2)]),
        (list[Path], "007", [Path("007")]),
        (Decimal, "1.10", Decimal("1.10")),
        (list, "[1, a]", [1, "a"]),
    ],
)
def test_items_keep_their_spelling_and_one_value_is_a_list_of_one(workdir, wanted, given, expected):
    value = configured(wanted, given)
    assert (tuple(value) if wanted == Sequence[str] else value) == expected


@pytest.mark.parametrize("name", ["frontier", "supports", "handles"])
def test_an_option_may_have_the_name_of_an_optional_method(workdir, name):
    assert configured(bool, "true", name) is True


@pytest.mark.parametrize("wanted", [Any, np.ndarray])
def test_each_call_gets_its_own_large_option(wanted):
    @attrs.frozen
    class Sum:
        values: wanted

        def solve(self, problem, search):
            search.count("sum", self.values.sum())

    registry, values = bc.Registry(plugins=[plugin(solvers={"x.sum": Sum})]), np.zeros(5000, int)
    for middle in 1, 2:
        values = values.copy()
        values[2500] = middle
        result = bc.solve(ring(), [{"use": "x.sum", "with": {"values": values}}], registry=registry)
        assert result.steps[0].counters == {"sum": middle}
