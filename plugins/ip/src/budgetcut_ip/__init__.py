"""Integer programs, solved through PuLP."""

import budgetcut as bc

from ._steps import IntegerProgram

__all__: list[str] = []


@bc.hookimpl
def budgetcut_solvers() -> dict[str, type]:
    return {"ip": IntegerProgram}
