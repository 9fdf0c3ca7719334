"""The whole contract with plugins. Each hook maps names to classes."""

from collections.abc import Mapping
from pathlib import Path

import pluggy

from .. import _kernels

PROJECT = "budgetcut"

hookspec = pluggy.HookspecMarker(PROJECT)
hookimpl = pluggy.HookimplMarker(PROJECT)

# The method that each kind of step must have.
STEP_METHODS = {
    "preprocessor": "preprocess",
    "solver": "solve",
    "bound": "bound",
    "refiner": "refine",
}
KINDS = (*STEP_METHODS, "flow_solver", "reader", "writer")

# The build puts the core's data beside its extension, in editable installs too.
INSTALLED = Path(_kernels.__file__).parent


def get_include() -> str:
    """The folder of the C++ headers, for a compiler's `-I`."""
    return str(INSTALLED / "include")


@hookspec
def budgetcut_preprocessors() -> Mapping[str, type] | None:
    """Classes with `preprocess(problem, search)`, which hand the later steps smaller problems."""


@hookspec
def budgetcut_solvers() -> Mapping[str, type] | None:
    """Classes with `solve(problem, search)`."""


@hookspec
def budgetcut_bounds() -> Mapping[str, type] | None:
    """Classes with `bound(problem, search) -> int`."""


@hookspec
def budgetcut_refiners() -> Mapping[str, type] | None:
    """Classes with `refine(problem, side, search)`."""


@hookspec
def budgetcut_flow_solvers() -> Mapping[str, type] | None:
    """Classes with `max_flow(problem, search)`."""


@hookspec
def budgetcut_readers() -> Mapping[str, type] | None:
    """Classes with `suffixes` and `read(source)`, one for each file format."""


@hookspec
def budgetcut_writers() -> Mapping[str, type] | None:
    """Classes with `suffixes` and `write(answer, problem, path)`.

    They may add `check(problem)`, to refuse before the run, and `draw(answer, problem, axes)`.
    """
