"""Branch and bound on the semidefinite relaxation: each node ties some vertices to others."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable

import attrs
import numpy as np

import budgetcut as bc

from ._tree import BestCut, Report, Tree, stalled
from ._types import OPEN, Fixings
from ._vectors_kernels import Embedding, Quadratic, Relaxation

# On more vertices, cliques and branching take long and gain little.
_MOST_TO_SOLVE = 500
# A node ends once so many rounds together close less than this share of its gap.
_PATIENCE = (2, 0.1)
_ROOT_PATIENCE = (12, 0.1)
# While the estimate says that a node will close, it gets this many rounds to prove it.
_HOPEFUL_ROUNDS = 8
_ROUNDS_BETWEEN_REPORTS = 16
_HYPERPLANES = 4


@attrs.define(eq=False)
class Node:
    """Siblings share their parent's embedding until they apply their own `ties` to a group."""

    bound: int
    embedding: Embedding
    ties: tuple[int, Fixings] | None = None
    is_root: bool = False
    gaps: list[float] = attrs.Factory(list)  # After each round.


def vector_search(problem: bc.Problem, search: bc.Search) -> Callable[[bc.Search], object]:
    """Returns the search, which can be called again to go on."""
    n, goal, streams = problem.graph.n, BestCut(problem), itertools.count()
    root = Node(goal.sign * search.bound, Embedding(n, search.seed), is_root=True)
    if problem.terminals:
        source, target = problem.terminals
        root.ties = source, _with(np.full(n, OPEN, np.int8), target, apart=True)

    def expander() -> VectorSearch:
        return VectorSearch(problem, goal, (search.seed, next(streams)))

    def bound_alone(search: bc.Search) -> None:
        def report() -> None:
            goal.prove(search, root.bound)

        expander().tighten(root, search, report, cliques=False)
        report()

    if n > _MOST_TO_SOLVE:
        return bound_alone
    return Tree(goal, root, expander, node_bytes=1000 * n).explore


class VectorSearch:
    def __init__(self, problem: bc.Problem, goal: BestCut, seed: tuple[int, int]) -> None:
        self._problem, self._goal = problem, goal
        self._random = np.random.default_rng(seed)
        self.work = 0.0

    def expand(self, node: Node, search: bc.Search, report: Report) -> list[Node]:
        found = self.tighten(node, search, report, cliques=True)
        cutoff = self._goal.cutoff(search)
        if node.bound <= cutoff:
            return []
        if found is None:
            return [node]
        form, allowance = found
        pulls = np.abs(form.diagonal())
        kept = int(pulls.argmax())
        ties = form.forced(search, 1.5 * allowance, kept, cutoff + 1)
        if 2 * (ties == OPEN).sum() <= len(ties):
            return [Node(node.bound, node.embedding, (kept, ties))]
        # A weighty group that is undecided about the kept one.
        products = node.embedding.products(kept)
        doubts = pulls * np.abs(1 - np.abs(products)) ** 0.4
        other = int(np.where(_with(ties, kept, apart=False) == OPEN, doubts, -np.inf).argmax())
        sides = (_with(ties, other, apart == (products[other] < 0)) for apart in (True, False))
        return [Node(node.bound, node.embedding, (kept, side)) for side in sides]

    def tighten(
        self, node: Node, search: bc.Search, report: Report, cliques: bool
    ) -> tuple[Quadratic, float] | None:
        """Improves the vectors and the multipliers for as long as that pays.

        Returns the last form with the allowance that it needs, unless it was closed or stopped.
        """
        if node.ties:
            node.embedding, node.ties = node.embedding.merged(*node.ties), None
        embedding, gaps, hopeful = node.embedding, node.gaps, 0
        if embedding.groups == 1:
            search.offer(embedding.side())
            node.bound = self._goal.cutoff(search)
            return None
        relaxation = Relaxation(self._problem, embedding, int(self._random.integers(2**63)))

        while True:
            estimate = relaxation.improve(search, cliques and bool(gaps or not node.is_root))
            search.count("rounds")
            self.work += embedding.groups
            if node.is_root or not gaps:
                relaxation.split(search, _HYPERPLANES)
            cutoff = self._goal.cutoff(search)
            gaps.append(estimate - cutoff - 1)
            hopeful += gaps[-1] < 0
            if gaps[-1] < 0:
                _lower(node, relaxation.quadratic().bound(search, -0.99 * gaps[-1]))
            elif len(gaps) % _ROUNDS_BETWEEN_REPORTS == 0:
                _certify(node, relaxation.quadratic(), cutoff, search)
                report()
            if node.bound <= cutoff or search.stopped:
                return None
            patience = _ROOT_PATIENCE if node.is_root else _PATIENCE
            is_spent = hopeful >= _HOPEFUL_ROUNDS if gaps[-1] < 0 else stalled(gaps, *patience)
            if is_spent:
                return (last := relaxation.quadratic()), _certify(node, last, cutoff, search)


def _certify(node: Node, form: Quadratic, cutoff: int, search: bc.Search) -> float:
    """Lowers the node's bound by the least allowance that works, to within a factor of two."""
    allowance = max(form.resolution, 0.01 * (form.estimate - cutoff))
    while form.estimate + allowance < node.bound and not search.stopped:
        if _lower(node, form.bound(search, allowance)):
            break
        allowance *= 2
    return allowance


def _lower(node: Node, bound: float | None) -> bool:
    if bound is not None:
        node.bound = min(node.bound, math.floor(bound))
    return bound is not None


def _with(ties: Fixings, group: int, apart: bool) -> Fixings:
    ties = ties.copy()
    ties[group] = apart
    return ties
