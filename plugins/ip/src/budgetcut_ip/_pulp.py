"""Programs as PuLP problems, in the calls that PuLP 3 and 4 share."""

from __future__ import annotations

import warnings
from collections.abc import Callable
from typing import Any

import budgetcut as bc
from budgetcut.text import atomic_write

from ._program import Program, Rows

DEFAULT_SOLVER = "HiGHS"


def as_pulp(program: Program, each: Callable[[Rows], Rows]) -> tuple[Any, list[Any]]:
    """The problem and its variables. Each block of rows passes through `each`."""
    import pulp

    expression = getattr(pulp.LpAffineExpression, "from_list", pulp.LpAffineExpression)
    problem = pulp.LpProblem("budgetcut", pulp.LpMaximize if program.maximise else pulp.LpMinimize)
    kinds = [pulp.LpInteger if whole else pulp.LpContinuous for whole in program.whole.tolist()]
    bounds = program.lower.tolist(), program.upper.tolist()
    variables = list(map(problem.add_variable, program.names, *bounds, kinds))
    problem.setObjective(expression(list(zip(variables, program.objective.tolist(), strict=True))))
    for block in map(each, program.rows):
        for columns, factors in zip(block.columns.tolist(), block.factors.tolist(), strict=True):
            terms = [(variables[c], f) for c, f in zip(columns, factors, strict=True)]
            total = expression(terms or [(variables[0], 0)])
            problem.addConstraint(total == block.limit if block.equal else total <= block.limit)
    return problem, variables


def write(program: Program, path: str) -> None:
    problem, _ = as_pulp(program, lambda block: block)
    with atomic_write(path) as draft:
        if path.lower().endswith(".lp"):
            problem.writeLP(str(draft))
        else:
            problem.writeMPS(str(draft), with_objsense=program.maximise)


def solver_name(given: str) -> str:
    """PuLP's own spelling of an installed solver's name."""
    if given.casefold() == DEFAULT_SOLVER.casefold():
        return DEFAULT_SOLVER
    import pulp

    with warnings.catch_warnings(action="ignore"):
        installed: list[str] = pulp.listSolvers(onlyAvailable=True)
    for name in installed:
        if name.casefold() == given.casefold():
            return name
    raise bc.InputError(f"PuLP finds no solver {given!r}; it finds {', '.join(installed)}")
