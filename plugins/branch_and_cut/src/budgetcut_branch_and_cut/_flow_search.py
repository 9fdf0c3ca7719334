"""Branch and cut for a budgeted flow. Each tree asks if the budget can buy a flow of some value."""

from __future__ import annotations

import itertools
import math

import numpy as np

import budgetcut as bc
from budgetcut.primitives import Mask

from ._branching import Node, Pseudocosts
from ._flow_program import FlowProgram, Rows, Solution
from ._flows_kernels import Arcs
from ._simplex import own_scheduler
from ._tree import Report, Tree, stalled
from ._types import OPEN, Floats

# Cutting ends once so many rounds together close less than this share of the node's gap.
_PATIENCE = (1, 0.5)
_ROOT_PATIENCE = (4, 0.05)
_TRIES, _ROOT_TRIES, _MOST_CUTS = 2, 4, 60
_GUIDED_TURNS = 10  # Of local search, from each solution of the program.
_PIVOTS_PER_SOLVE = 60  # What separation and the rest are worth.
_FIRST_PIVOTS = 8_000
_MOST_ARCS = 400_000


def search_flows(problem: bc.Problem, search: bc.FlowSearch) -> None:
    """One tree seeks any better flow. Where that takes long, another lowers the bound by steps."""
    arcs = Arcs(problem, search, search.bound)
    m = len(arcs.arrays()[0])
    # A first turn is offered alone, since a time limit may come before the rest end.
    for turns in 1, min(2 * m, 2000, 4_000_000 // (m + 1)):
        search.offer(arcs.rebuild(search, np.zeros(m, bool), np.zeros(m), turns, search.seed))
    if m > _MOST_ARCS:
        return search.note(f"no proof is sought on more than {_MOST_ARCS:,} arcs")
    better = ceiling = None
    unit = _unit(problem)
    search.prove(search.bound // unit * unit)
    with own_scheduler():
        for pivots in (_FIRST_PIVOTS * 1.5**turn for turn in itertools.count()):
            left = pivots
            while left > 0 and not search.stopped:
                better = _open_trial(better, problem, search, search.cutoff + 1)
                left -= better.tree.explore(search, left)
            left = pivots * _share_for_the_bound(better)
            while left > 0 and not search.stopped and search.bound > search.cutoff + unit:
                # Once a step takes a tree, the next of that size would take far longer.
                parts = 12 if ceiling and ceiling.has_branched else 4
                aim = search.bound - (search.bound - search.cutoff) // parts
                ceiling = _open_trial(ceiling, problem, search, aim)
                left -= ceiling.tree.explore(search, left)
            if search.stopped:
                return


def _unit(problem: bc.Problem) -> int:
    """Every greatest flow is a sum of capacities, and so a multiple of this."""
    return max(1, int(np.gcd.reduce(problem.graph.weight)))


def _share_for_the_bound(better: Trial | None) -> float:
    """The further that tree's costs are from the budget, the less likely it is to end."""
    lack = 1 + better.tree.bound / (better.problem.budget + 1) if better else 0
    return min(max(40 * lack - 0.7, 0.1), 4)


def _open_trial(
    trial: Trial | None, problem: bc.Problem, search: bc.FlowSearch, least: int
) -> Trial:
    return Trial(problem, search, least) if trial is None or trial.is_over(search) else trial


class Trial:
    """Seeks arcs that carry `least`, or more than the best flow. A gain is a negated cost."""

    def __init__(self, problem: bc.Problem, search: bc.FlowSearch, least: int) -> None:
        self.problem, self._unit, self.has_branched = problem, _unit(problem), False
        self._least = least = self._rounded_up(least)
        # Lower capacities make stronger rows, but the tree lasts only until a flow reaches them.
        self.arcs = Arcs(
            problem, search, min(search.bound, least + least // 32 // self._unit * self._unit)
        )
        m, streams = len(self.arcs.arrays()[0]), itertools.count()
        root = Node(0, np.full(m, OPEN, np.int8))
        self.tree: Tree[Node, bc.FlowSearch] = Tree(
            self, root, lambda: ArcSearch(self, (search.seed, next(streams))), m + 600
        )
        if m == 0:
            search.prove(search.cutoff)

    def value(self, search: bc.FlowSearch) -> int:
        return max(self._least, self._rounded_up(search.cutoff + 1))

    def cutoff(self, search: bc.FlowSearch) -> int:
        return -int(self.problem.budget) - 1

    def is_over(self, search: bc.FlowSearch) -> bool:
        return search.stopped or self.value(search) > min(self.arcs.most, search.bound)

    def prove(self, search: bc.FlowSearch, bound: float) -> None:
        if bound <= self.cutoff(search) and search.cutoff < self.arcs.most:
            search.prove(self.value(search) - self._unit)

    def _rounded_up(self, value: int) -> int:
        return -(-value // self._unit) * self._unit


class ArcSearch:
    def __init__(self, trial: Trial, seed: tuple[int, int]) -> None:
        self._trial, self._arcs, self._budget = trial, trial.arcs, trial.problem.budget
        self._cost = self._arcs.arrays()[3]
        self._program = FlowProgram(trial.problem, self._arcs)
        self._pseudocosts = Pseudocosts(len(self._cost))
        self._random = np.random.default_rng(seed)
        self._solves = 0

    @property
    def work(self) -> float:
        return self._program.simplex.pivots + _PIVOTS_PER_SOLVE * self._solves

    def expand(self, node: Node, search: bc.FlowSearch, report: Report) -> list[Node]:
        solution = self._tighten(node, search)
        self._pseudocosts.learn(node.branch, -solution.cost if solution else -self._budget - 1)
        if solution is None:
            return []
        x, is_open = solution.point[: len(self._cost)], node.fixed == OPEN
        self._rebuild(x, search)
        among = is_open & (np.minimum(x, 1 - x) > 1e-6) & math.isfinite(solution.cost)
        if not among.any():
            doubtful = self._check((node.fixed == 1) | (is_open & (x > 0.5)), is_open, search)
            if doubtful is None:
                return [node]
            among = doubtful
        if self._trial.is_over(search):
            return [node]
        if not among.any():
            return []
        self._trial.has_branched = True
        arc = self._pseudocosts.choose(x, self._cost.astype(float), among)
        return node.children(arc, float(x[arc]), -solution.cost)

    def _tighten(self, node: Node, search: bc.FlowSearch) -> Solution | None:
        """Solves and cuts for as long as that pays. None if the node holds no arcs that will do."""
        if self._is_over_budget(node.fixed == 1):
            return None
        patience, tries = (_PATIENCE, _TRIES) if node.branch else (_ROOT_PATIENCE, _ROOT_TRIES)
        gaps: list[float] = []
        while True:
            value = self._trial.value(search)
            solution = self._program.solve(node.fixed, value, search)
            self._solves += 1
            if solution.least_cost > self._budget:
                return None
            node.bound = min(node.bound, -math.ceil(max(solution.least_cost, 0)))
            spare = (self._budget - solution.least_cost) * (1 + 1e-9)
            if math.isfinite(spare):
                sure = np.abs(solution.reduced_costs) > spare
                node.fixed = np.where(sure, solution.reduced_costs < 0, node.fixed).astype(np.int8)
            gaps.append(self._budget + 1 - solution.cost)
            if not math.isfinite(gaps[-1]) or stalled(gaps, *patience):
                return solution
            if not node.branch:
                self._rebuild(solution.point[: len(self._cost)], search)
            cuts = Rows(
                *self._arcs.separate(search, solution.point, value, tries, _MOST_CUTS, self._seed())
            )
            if not len(cuts.least) or self._trial.is_over(search):
                return solution
            self._program.add_cuts(cuts)

    def _check(self, bought: Mask, is_open: Mask, search: bc.FlowSearch) -> Mask | None:
        """Settles a whole solution exactly. Returns open arcs of which one must change for a flow
        that will do, or None if the node is to be solved again."""
        if self._is_over_budget(bought):
            return bought & is_open
        if (filled := self._arcs.fill(search, bought)) is None:
            return None
        value, edges, across = filled
        if value < self._trial.value(search):
            return across & ~bought & is_open
        before = search.cutoff
        search.offer(edges)
        # Costs that were rounded down can make the arcs look affordable when they are not.
        return None if search.cutoff > before or search.stopped else bought & is_open

    def _is_over_budget(self, arcs: Mask) -> bool:
        """An edge counts once each way, so the sum may not fit 64 bits."""
        return bool(sum(self._cost[arcs].tolist()) > self._budget)

    def _rebuild(self, x: Floats, search: bc.FlowSearch) -> None:
        start = x > self._random.uniform(0.1, 0.9)
        search.offer(self._arcs.rebuild(search, start, x, _GUIDED_TURNS, self._seed()))

    def _seed(self) -> int:
        return int(self._random.integers(2**63))
