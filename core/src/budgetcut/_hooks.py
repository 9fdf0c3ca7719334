"""The whole contract with plugins. Each hook maps names to classes."""

from __future__ import annotations

from collections.abc import Mapping

import pluggy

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
    """Classes with `suffixes` and `write(answer, problem, path)`."""
