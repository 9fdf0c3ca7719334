"""`min` with large sides, as many small problems in which long paths stay whole."""

import functools
from typing import ClassVar

import attrs
import numpy as np

import budgetcut as bc
from budgetcut.primitives import Vertices, components

from . import _kernels


@attrs.define
class _Pass:
    """Seeks a cut that is lighter than the goal. Any such cut leaves one of the groups whole."""

    goal: int
    groups: list[Vertices]


@bc.handles("rules")
@attrs.frozen
class Regions:
    """Solves min under any rules exactly; best for large sides and a cut of few edges."""

    uses_threads: ClassVar = True

    def supports(self, problem: bc.Problem) -> bool | str:
        return problem.sense == "min" or "it only minimises"

    def solve(self, problem: bc.Problem, search: bc.Search) -> None:
        above_all = int(problem.graph.weight.sum()) + 1
        while not search.stopped:
            if "pass" not in search.saved:
                goal = min(_next_goal(search.bound, search.cutoff), above_all)
                groups = _kernels.regions(problem, search, goal)
                if search.stopped:
                    return
                # An empty group stands for the whole problem.
                whole = [group for group in groups if not len(group)][:1]
                search.saved["pass"] = _Pass(goal, whole or groups)
            current, threads = search.saved["pass"], search.threads
            shares = [current.groups[first::threads] for first in range(threads)]
            tasks = [functools.partial(_solve, problem, current.goal, s) for s in shares if s]
            current.groups = [group for left in search.in_parallel(tasks) for group in left]
            if current.groups:
                return
            del search.saved["pass"]
            if current.goal >= (above_all if search.cutoff is None else search.cutoff):
                search.prove_exhausted()
            else:
                search.prove(current.goal)


def _next_goal(bound: int, cutoff: int | None) -> int:
    """A pass costs far more than one with a lower goal, so the earlier ones come nearly free."""
    if cutoff is None:
        return 4 * bound + 1
    return cutoff if 6 * (cutoff - bound) <= cutoff else (bound + cutoff + 1) // 2


def _solve(
    problem: bc.Problem, goal: int, groups: list[Vertices], search: bc.Search
) -> list[Vertices]:
    """Returns the groups that are still open."""
    for index, group in enumerate(groups):
        whole = np.zeros(problem.graph.m, bool)
        whole[group] = True
        count, labels = components(problem.graph, whole)
        if count == 1 or (problem.terminals and len({*labels[list(problem.terminals)]}) == 1):
            continue
        search.spend(20 * problem.graph.m)
        cutoff = goal if search.cutoff is None else min(goal, search.cutoff)
        lift = functools.partial(np.take, indices=labels)
        found = search.run(problem.contract(labels), ["flow-branching"], lift, cutoff=cutoff)
        if found.status not in ("optimal", "infeasible") and (found.bound or 0) < cutoff:
            return groups[index:]
        search.count("cases")
    return []
