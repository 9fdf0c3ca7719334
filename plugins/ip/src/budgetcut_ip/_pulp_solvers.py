"""One call of a solver through PuLP, and which solvers' verdicts can be read."""

from __future__ import annotations

import inspect
import math
import time
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from ._program import Point, Program
from ._pulp import as_pulp
from ._solving import Report


class _Believed(NamedTuple):
    """The options that ask a solver for a gap of zero, and how it says that it got there."""

    options: dict[str, object]
    status: Callable[[Any, Any], object]  # Of PuLP's problem and the answer of its `solve`.
    optimal: tuple[object, ...]
    infeasible: tuple[object, ...]


def _pulp_status(problem: Any, answer: Any) -> str:
    import pulp

    if hasattr(answer, "status"):
        return str(answer.status.name)
    stopped = problem.sol_status == pulp.LpSolutionIntegerFeasible
    return "Stopped" if stopped else str(pulp.LpStatus[answer])


# For CBC, PuLP passes on the first word of its answer. Its preprocessing loses solutions.
_CBC = _Believed(
    {"gapAbs": 0.0, "warmStart": False, "options": ["preprocess off"]},
    _pulp_status,
    ("Optimal", "GapLimit"),
    ("Infeasible",),
)
_BELIEVED = {
    "COIN_CMD": _CBC,
    "PULP_CBC_CMD": _CBC,
    "CPLEX_PY": _Believed(
        {},
        lambda problem, _: problem.solverModel.solution.get_status(),
        (1, 101, 102),
        (3, 4, 103, 119),
    ),
    # PuLP 3 takes a `gapRel` of zero for none.
    "GUROBI": _Believed(
        {"MIPGap": 0.0}, lambda problem, _: problem.solverModel.Status, (2,), (3, 4)
    ),
    "SCIP_PY": _Believed(
        {},
        lambda problem, _: problem.solverModel.getStatus(),
        ("optimal",),
        ("infeasible", "inforunbd"),
    ),
}


def installed_solvers() -> list[str]:
    import pulp

    return list(pulp.listSolvers(onlyAvailable=True))


def solve_by_pulp(
    solver: str, program: Program, start: Point | None, deadline: float, threads: int
) -> Report:
    import pulp

    believed = _BELIEVED.get(solver)
    problem, variables = as_pulp(program)
    wanted: dict[str, object] = {"msg": False, "gapRel": 0.0, "threads": threads}
    started, allowed = time.monotonic(), math.inf
    if deadline < math.inf:
        # It shows its solution only when it ends, so it must end while the step still waits.
        allowed = max(1, 0.9 * (deadline - started) - 0.2)
        wanted["timeLimit"] = allowed if believed else int(allowed)  # GLPK takes whole seconds.
    if start is not None:
        wanted["warmStart"] = True
        for variable, value in zip(variables, start.tolist(), strict=True):
            variable.varValue = value
    accepted = inspect.signature(type(pulp.getSolver(solver, msg=False))).parameters
    options = {key: value for key, value in wanted.items() if key in accepted}
    engine = pulp.getSolver(solver, **options | (believed.options if believed else {}))
    answer = problem.solve(engine)

    # Whatever the values are, they are checked exactly before they count.
    point = np.array([variable.varValue or 0.0 for variable in variables])
    if not believed:
        return Report(point=point, final=_pulp_status(problem, answer) == "Optimal")
    # CBC may say "infeasible" when its time runs out.
    if time.monotonic() - started < 0.9 * allowed:
        if (status := believed.status(problem, answer)) in believed.optimal:
            return Report(float(program.objective @ point), point, final=True)
        if status in believed.infeasible:
            return Report(math.inf)
    return Report(point=point)
