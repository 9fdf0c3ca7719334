"""Branch and cut: each node fixes some edges, and is bounded by the cycle relaxation."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import attrs
import numpy as np

import budgetcut as bc

from ._kernels import Cycles
from ._program import Program, Solution, open_solver
from ._tree import cutoff, explore, stalled
from ._types import OPEN, Fixings

# Cutting ends once so many rounds together close less than this share of the node's gap.
_PATIENCE = (1, 0.05)
_ROOT_PATIENCE = (8, 0.005)
# A solution often blends a cut over the budget with one within it. The outer two take them apart.
_THRESHOLDS = (0.5, 0.98, 0.02)


@attrs.frozen
class Branch:
    edge: int
    value: int
    distance: float  # From the parent's solution.
    parent_value: float


@attrs.define(eq=False)
class Node:
    bound: int
    fixed: Fixings
    branch: Branch | None = None


def search_edges(problem: bc.Problem, search: bc.Search) -> None:
    problem, fixed = _with_terminal_edge(problem)
    root = Node(search.bound, fixed)
    with open_solver(search, problem.graph.m) as highs:
        expand = EdgeSearch(problem, search, highs).expand
        explore(search, root, expand, node_bytes=len(fixed) + 600)


def _with_terminal_edge(problem: bc.Problem) -> tuple[bc.Problem, Fixings]:
    """Terminals are kept apart by an edge that must be cut."""
    graph = problem.graph
    if not problem.terminals:
        return problem, np.full(graph.m, OPEN, np.int8)
    source, target = problem.terminals
    ends = np.append(graph.u, source), np.append(graph.v, target)
    amounts = np.append(graph.weight, 0), np.append(graph.cost, 0)
    graph = bc.Graph.from_arrays(graph.n, *ends, *amounts).contract(np.arange(graph.n))
    tie = np.isin(graph.u, problem.terminals) & np.isin(graph.v, problem.terminals)
    return attrs.evolve(problem, graph=graph), np.where(tie, 1, OPEN).astype(np.int8)


class EdgeSearch:
    def __init__(self, problem: bc.Problem, search: bc.Search, highs: Any) -> None:
        self._search = search
        self._cycles = Cycles(problem, search)
        self._program = Program(problem, search, self._cycles, highs)
        self._graph = problem.graph
        # On a tight budget early solutions may be beyond repair, so grow one cut from nothing.
        self._cycles.round(np.zeros(problem.graph.m), 0.5)
        # For each value and edge: the loss of bound per unit moved, summed over so many branches.
        self._losses = np.zeros((2, problem.graph.m))
        self._trials = np.zeros((2, problem.graph.m))

    def expand(self, node: Node, report: Callable[[], None]) -> list[Node]:
        solution = self._tighten(node, report)
        self._learn(node.branch, solution.value if solution else cutoff(self._search))
        if solution is None:
            return []
        if not (node.fixed == OPEN).any():
            self._cycles.round(node.fixed.astype(float), 0.5)
            return []
        edge = self._choose(node, solution)
        x = float(solution.x[edge])
        children = []
        for value in (1, 0) if x > 0.5 else (0, 1):
            fixed = node.fixed.copy()
            fixed[edge] = value
            children.append(
                Node(node.bound, fixed, Branch(edge, value, abs(value - x), solution.value))
            )
        return children

    def _tighten(self, node: Node, report: Callable[[], None]) -> Solution | None:
        """Solves and cuts for as long as that pays. None if the node holds no better cut."""
        patience = _PATIENCE if node.branch else _ROOT_PATIENCE
        gaps: list[float] = []
        if not self._propagate(node):
            return None
        while (solution := self._solve(node)) is not None:
            gaps.append(solution.value - cutoff(self._search))
            if not node.branch:
                report()
                self._round(solution)
            spent = self._search.stopped or stalled(gaps, *patience)
            if spent or not self._program.cut_off(solution.x):
                self._round(solution)
                break
        return solution

    def _round(self, solution: Solution) -> None:
        for threshold in _THRESHOLDS:
            if not self._search.stopped:
                self._cycles.round(solution.x, threshold)

    def _solve(self, node: Node) -> Solution | None:
        beat = cutoff(self._search)
        self._program.fix(node.fixed)
        found = self._program.solve(beat)
        bound, node.fixed = self._cycles.certify(found.price, found.duals, node.fixed, beat)
        node.bound = min(node.bound, bound)
        return found if node.bound > beat and self._propagate(node) else None

    def _propagate(self, node: Node) -> bool:
        if (fixed := self._cycles.implied(node.fixed)) is not None:
            node.fixed = fixed
        return fixed is not None

    def _learn(self, branch: Branch | None, value: float) -> None:
        if (
            branch
            and branch.distance > 1e-3
            and 0 <= (loss := branch.parent_value - value) < np.inf
        ):
            self._losses[branch.value, branch.edge] += loss / branch.distance
            self._trials[branch.value, branch.edge] += 1

    def _choose(self, node: Node, solution: Solution) -> int:
        """The edge that is expected to lower the bound most on both branches."""
        x = solution.x.clip(1e-9, 1 - 1e-9)
        graph = self._graph
        size = np.abs(graph.weight) + solution.price * graph.cost + 1e-9
        # An edge that has seldom been tried is judged by its size.
        scale = (self._losses.sum(1) + 1e-9) / (self._trials @ size + 1e-9)
        rates = (self._losses + 0.5 * np.outer(scale, size)) / (self._trials + 0.5)
        score = rates[0] * x * rates[1] * (1 - x)
        return int(np.where(node.fixed == OPEN, score, -np.inf).argmax())
