"""Branch and cut: each node fixes some edges, and is bounded by the cycle relaxation."""

from __future__ import annotations

from collections.abc import Callable

import budgetcut as bc

from ._branching import Node, Pseudocosts
from ._kernels import Cycles
from ._program import Program, Solution
from ._simplex import own_scheduler
from ._tree import BestCut, Report, Tree, stalled
from ._types import OPEN

# Cutting ends once so many rounds together close less than this share of the node's gap.
_PATIENCE = (1, 0.05)
_ROOT_PATIENCE = (8, 0.005)
# A solution often blends a cut over the budget with one within it. The outer two take them apart.
_THRESHOLDS = (0.5, 0.98, 0.02)
_PIVOTS_PER_SOLVE = 30  # What separation and the rest are worth.


def edge_search(problem: bc.Problem, search: bc.Search) -> Callable[[bc.Search], None]:
    """Returns the search, which can be called again to go on."""
    goal, cycles = BestCut(problem), Cycles(problem)
    fixed = cycles.model()[-1]
    # On a tight budget early solutions may be beyond repair, so grow one cut from nothing.
    cycles.round(search, 1.0 * (fixed == 1), 0.5)
    root = Node(search.bound, fixed)
    tree = Tree(goal, root, lambda: EdgeSearch(problem, goal), node_bytes=len(fixed) + 600)

    def explore(search: bc.Search) -> None:
        with own_scheduler():
            tree.explore(search)

    return explore


class EdgeSearch:
    def __init__(self, problem: bc.Problem, goal: BestCut) -> None:
        self._goal, self._cycles = goal, Cycles(problem)
        self._program = Program(self._cycles)
        self._pseudocosts = Pseudocosts(len(self._cycles.model()[0]))
        self._solves = 0

    @property
    def work(self) -> float:
        return self._program.simplex.pivots + _PIVOTS_PER_SOLVE * self._solves

    def expand(self, node: Node, search: bc.Search, report: Report) -> list[Node]:
        solution = self._tighten(node, search, report)
        if solution and search.stopped:
            return [node]
        self._pseudocosts.learn(
            node.branch, solution.value if solution else self._goal.cutoff(search)
        )
        if solution is None:
            return []
        if not (node.fixed == OPEN).any():
            self._cycles.offer(search, node.fixed.astype(float))
            return []
        sizes = self._program.sizes(solution)
        edge = self._pseudocosts.choose(solution.x, sizes, node.fixed == OPEN)
        return node.children(edge, float(solution.x[edge]), solution.value)

    def _tighten(self, node: Node, search: bc.Search, report: Report) -> Solution | None:
        """Solves and cuts for as long as that pays. None if the node holds no better cut."""
        patience = _PATIENCE if node.branch else _ROOT_PATIENCE
        gaps: list[float] = []
        if not self._propagate(node):
            return None
        while (solution := self._solve(node, search)) is not None:
            gaps.append(solution.value - self._goal.cutoff(search))
            if not node.branch:
                report()
                self._round(solution, search)
            spent = search.stopped or stalled(gaps, *patience)
            if spent or not self._program.cut_off(solution.x, search):
                self._round(solution, search)
                break
        return solution

    def _round(self, solution: Solution, search: bc.Search) -> None:
        for threshold in _THRESHOLDS:
            if not search.stopped:
                self._cycles.round(search, solution.x, threshold)

    def _solve(self, node: Node, search: bc.Search) -> Solution | None:
        if self._program.simplex.lacks_time(search):
            search.skip("its next program would not end within the time limit")
        beat = self._goal.cutoff(search)
        self._program.fix(node.fixed)
        found = self._program.solve(beat, search)
        self._solves += 1
        bound, node.fixed = self._cycles.certify(found.prices, found.duals, node.fixed, beat)
        node.bound = min(node.bound, bound)
        return found if node.bound > beat and self._propagate(node) else None

    def _propagate(self, node: Node) -> bool:
        if (fixed := self._cycles.implied(node.fixed)) is not None:
            node.fixed = fixed
        return fixed is not None
