"""What a user would write instead: the compact model on a general solver, one thread, zero gap.

Each function imports its solver itself, since OR-Tools and highspy cannot share a process.
"""

from __future__ import annotations

import csv
import math
import time
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

import numpy as np

from .answers import VIECUT, Answer
from .rows import Row

_HUGE = 1e18


class Edges(NamedTuple):
    numbers: dict[str, int]
    rows: list[tuple[int, int, int, int]]


class Model(NamedTuple):
    """Minimise `objective` over binary variables; each constraint is (terms, upper limit)."""

    objective: list[int]
    constraints: list[tuple[dict[int, int], int]]


class Solution(NamedTuple):
    value: float
    bound: float
    seconds: float


def read_edges(path: Path) -> Edges:
    numbers: dict[str, int] = {}
    with path.open(newline="") as file:
        lines = csv.reader(file)
        next(lines)
        rows = [
            (
                numbers.setdefault(u, len(numbers)),
                numbers.setdefault(v, len(numbers)),
                int(w),
                int(c),
            )
            for u, v, w, c in lines
        ]
    return Edges(numbers, rows)


def compact_model(edges: Edges, row: Row) -> Model:
    """A variable for each vertex's side, then one for each edge's being cut."""
    n, constraints = len(edges.numbers), []
    for cut, (u, v, _, _) in enumerate(edges.rows, n):
        constraints += [({u: 1, v: -1, cut: -1}, 0), ({u: -1, v: 1, cut: -1}, 0)]
        if row.sense == "max":
            constraints += [({u: -1, v: -1, cut: 1}, 0), ({u: 1, v: 1, cut: 1}, 2)]
    costs = {cut: cost for cut, (*_, cost) in enumerate(edges.rows, n) if cost}
    constraints.append((costs, row.budget))
    if row.terminals:
        source, target = (edges.numbers[name] for name in row.terminals)
        constraints += [({source: 1}, 0), ({target: -1}, -1)]
    else:
        constraints += [({0: 1}, 0), (dict.fromkeys(range(1, n), -1), -1)]
    if row.min_side:
        least = math.ceil(n * Fraction(row.min_side.removesuffix("%")) / 100)
        constraints.append((dict.fromkeys(range(n), -1), -least))
        constraints.append((dict.fromkeys(range(n), 1), n - least))
    return Model([0] * n + [row.sign * weight for _, _, weight, _ in edges.rows], constraints)


def highs(model: Model, limit: float) -> Solution:
    import highspy

    solver = highspy.Highs()  # type: ignore[no-untyped-call]
    options = {"output_flag": False, "threads": 1, "mip_rel_gap": 0.0, "time_limit": limit}
    for option, value in options.items():
        solver.setOptionValue(option, value)
    for column, coefficient in enumerate(model.objective):
        solver.addCol(coefficient, 0, 1, 0, [], [])
        solver.changeColIntegrality(column, highspy.HighsVarType.kInteger)
    for terms, upper in model.constraints:
        solver.addRow(-highspy.kHighsInf, upper, len(terms), list(terms), list(terms.values()))
    start = time.perf_counter()
    solver.run()
    seconds = time.perf_counter() - start
    if solver.getModelStatus() == highspy.HighsModelStatus.kInfeasible:
        return Solution(math.inf, math.inf, seconds)
    info = solver.getInfo()
    return Solution(info.objective_function_value, info.mip_dual_bound, seconds)


def scip(model: Model, limit: float) -> Solution:
    import pyscipopt

    solver = pyscipopt.Model()
    solver.hideOutput()
    solver.setParam("limits/time", limit)
    x = [solver.addVar(vtype="B", obj=coefficient) for coefficient in model.objective]
    for terms, upper in model.constraints:
        solver.addCons(pyscipopt.quicksum(a * x[j] for j, a in terms.items()) <= upper)
    start = time.perf_counter()
    solver.optimize()
    seconds = time.perf_counter() - start
    return Solution(solver.getPrimalbound(), solver.getDualbound(), seconds)


def cpsat(model: Model, limit: float) -> Solution:
    from ortools.sat.python import cp_model

    built, solver = cp_model.CpModel(), cp_model.CpSolver()
    weighted_sum = cp_model.LinearExpr.weighted_sum
    x = [built.new_bool_var("") for _ in model.objective]
    for terms, upper in model.constraints:
        built.add(weighted_sum([x[j] for j in terms], list(terms.values())) <= upper)
    built.minimize(weighted_sum(x, model.objective))
    solver.parameters.num_workers = 1
    solver.parameters.max_time_in_seconds = limit
    start = time.perf_counter()
    status = solver.solve(built)
    seconds = time.perf_counter() - start
    if status == cp_model.INFEASIBLE:
        return Solution(math.inf, math.inf, seconds)
    if status == cp_model.UNKNOWN:
        return Solution(math.inf, -math.inf, seconds)
    return Solution(solver.objective_value, solver.best_objective_bound, seconds)


def viecut(edges: Edges) -> Answer:
    """One minimum cut by weight, with no budget."""
    import chszlablib

    u, v, weight, _ = np.array(edges.rows).T
    tails, heads = np.concatenate([u, v]), np.concatenate([v, u])
    order = np.argsort(tails, kind="stable")
    starts = np.searchsorted(tails[order], np.arange(len(edges.numbers) + 1))
    graph = chszlablib.Graph.from_csr(starts, heads[order], edge_weights=np.tile(weight, 2)[order])
    start = time.perf_counter()
    value = chszlablib.Decomposition.mincut(graph, algorithm="exact", threads=1).cut_value
    return Answer(VIECUT, "optimal", value, value, time.perf_counter() - start, math.inf)


SOLVERS = {"cpsat": cpsat, "scip": scip, "highs": highs}


def solve(peer: str, edges: Edges, row: Row, limit: float) -> Answer:
    if peer == VIECUT:
        return viecut(edges)
    value, floor, seconds = SOLVERS[peer](compact_model(edges, row), limit)
    if floor >= _HUGE:
        return Answer(peer, "infeasible", None, None, seconds, limit)
    weight = row.sign * round(value) if abs(value) < _HUGE else None
    bound = row.sign * math.ceil(floor - 1e-6) if floor > -_HUGE else None
    status = "unknown" if weight is None else "optimal" if weight == bound else "feasible"
    return Answer(peer, status, weight, bound, seconds, limit)
