"""Branch and bound on the semidefinite relaxation: each node ties some vertices to others."""

from __future__ import annotations

from collections.abc import Callable

import attrs
import numpy as np

import budgetcut as bc

from ._quadratic import Quadratic
from ._tree import cutoff, explore, stalled
from ._types import OPEN, Fixings
from ._vectors_kernels import Embedding

# On more vertices, triangles and branching take long and gain little.
_MOST_TO_SOLVE = 400
_TRIANGLES_PER_VERTEX = 5
# A node ends once so many rounds together close less than this share of its gap.
_PATIENCE = (3, 0.2)
_ROOT_PATIENCE = (12, 0.02)
# While the estimate says that a node will close, it gets this many rounds to prove it.
_HOPEFUL_ROUNDS = 16
_ROUNDS_BETWEEN_REPORTS = 16
_HYPERPLANES = 4


@attrs.define(eq=False)
class Node:
    """Siblings share their parent's embedding until they apply their own `ties` to a group."""

    bound: int
    embedding: Embedding
    ties: tuple[int, Fixings] | None = None
    is_root: bool = False


def search_vectors(problem: bc.Problem, search: bc.Search) -> None:
    n = problem.graph.n
    root = Node(search.bound, Embedding(n, search.seed), is_root=True)
    if problem.terminals:
        source, target = problem.terminals
        root.ties = source, _with(np.full(n, OPEN, np.int8), target, apart=True)
    vectors = VectorSearch(problem, search)
    if n <= _MOST_TO_SOLVE:
        explore(search, root, vectors.expand, node_bytes=1000 * n)
    else:
        vectors.certify(root, vectors.tighten(root, triangles=0))
        search.prove(max(root.bound, cutoff(search)))


class VectorSearch:
    def __init__(self, problem: bc.Problem, search: bc.Search) -> None:
        self._problem, self._search = problem, search
        self._random = np.random.default_rng(search.seed)

    def expand(self, node: Node, report: Callable[[], None]) -> list[Node]:
        form = self.tighten(node, _TRIANGLES_PER_VERTEX, report)
        if node.bound <= cutoff(self._search) or node.embedding.groups == 1:
            return []
        kept = int(form.pulls.argmax())
        ties = form.forced(1.5 * self.certify(node, form), kept, cutoff(self._search))
        if 2 * (ties == OPEN).sum() <= len(ties):
            return [Node(node.bound, node.embedding, (kept, ties))]
        other, apart = _choose(node.embedding, form, kept, ties)
        sides = (_with(ties, other, apart), _with(ties, other, not apart))
        return [Node(node.bound, node.embedding, (kept, side)) for side in sides]

    def tighten(
        self, node: Node, triangles: int, report: Callable[[], None] | None = None
    ) -> Quadratic:
        """Improves the embedding and the multipliers for as long as that pays."""
        if node.ties:
            node.embedding, node.ties = node.embedding.merged(*node.ties), None
        search, embedding = self._search, node.embedding
        gaps: list[float] = []
        while True:
            most = 0 if node.is_root and not gaps else triangles * embedding.groups
            form = Quadratic(*embedding.improve(self._problem, search, most))
            if node.is_root or not gaps:
                normals = self._random.standard_normal(_HYPERPLANES * embedding.rank, np.float32)
                embedding.split(self._problem, search, normals)
            gaps.append(form.estimate - cutoff(search) - 1)
            if gaps[-1] < 0:
                _lower(node, form.bound(-0.99 * gaps[-1]))
            elif report and len(gaps) % _ROUNDS_BETWEEN_REPORTS == 0:
                self.certify(node, form)
                report()
            if node.bound <= cutoff(search) or search.stopped or _is_spent(node, gaps):
                search.count("rounds", len(gaps))
                return form

    def certify(self, node: Node, form: Quadratic) -> float:
        """Lowers the node's bound by the least allowance that works, to within a factor of two."""
        allowance = max(form.resolution, 0.01 * (form.estimate - cutoff(self._search)))
        while form.estimate + allowance < node.bound and not self._search.stopped:
            if _lower(node, form.bound(allowance)):
                break
            allowance *= 2
        return allowance


def _is_spent(node: Node, gaps: list[float]) -> bool:
    if node.embedding.groups == 1:
        return True
    if gaps[-1] < 0:
        return len(gaps) >= _HOPEFUL_ROUNDS
    return stalled(gaps, *(_ROOT_PATIENCE if node.is_root else _PATIENCE))


def _choose(embedding: Embedding, form: Quadratic, kept: int, ties: Fixings) -> tuple[int, bool]:
    """A weighty group that is undecided about `kept`, and whether it leans away from it."""
    vectors = embedding.coordinates().reshape(embedding.groups, -1)
    products = vectors @ vectors[kept]
    doubts = np.abs(form.pulls) * np.abs(1 - np.abs(products)) ** 0.4
    other = int(np.where(_with(ties, kept, apart=False) == OPEN, doubts, -np.inf).argmax())
    return other, bool(products[other] < 0)


def _lower(node: Node, bound: int | None) -> bool:
    if bound is not None:
        node.bound = min(node.bound, bound)
    return bound is not None


def _with(ties: Fixings, group: int, apart: bool) -> Fixings:
    ties = ties.copy()
    ties[group] = apart
    return ties
