"""The Lagrangian multiplier search."""

import budgetcut as bc

from ._steps import Lagrangian, LagrangianBound

__all__: list[str] = []


@bc.hookimpl
def budgetcut_solvers() -> dict[str, type]:
    return {"lagrangian": Lagrangian}


@bc.hookimpl
def budgetcut_bounds() -> dict[str, type]:
    return {"lagrangian-bound": LagrangianBound}
