"""Relaxations and exact searches for maximum cuts on wide graphs."""

import budgetcut as bc

from ._steps import BranchAndCut, Semidefinite

__all__: list[str] = []


@bc.hookimpl
def budgetcut_solvers() -> dict[str, type]:
    return {"branch-and-cut": BranchAndCut, "semidefinite": Semidefinite}
