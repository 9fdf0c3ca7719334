"""The preprocessor `blocks`."""

import math
from itertools import accumulate

import attrs

import budgetcut as bc

from ._contracted import prove_lower, solve_contracted
from ._kernels import BlockTree

# Each child search passes over the whole graph, so a great many blocks go in batches.
_EDGES_OVER_ALL_BATCHES = 2**22
_FEWEST_BATCHES, _MOST_BATCHES = 4, 256


@bc.handles()
@attrs.frozen
class Blocks:
    """Splits the graph at its cut vertices, and solves block by block."""

    frontiers: bool = False

    def preprocess(self, problem: bc.Problem, search: bc.Search) -> None:
        tree = BlockTree(problem)
        if tree.count == 1:
            search.skip("the graph is a single block")
        if problem.sense == "max" and not self.frontiers and tree.large_blocks():
            search.skip("a block is large, and 'frontiers' is off")
        search.count("blocks", tree.count)
        solve = _take_lightest if problem.sense == "min" else _combine_frontiers
        solve(tree, problem, search)


def _take_lightest(tree: BlockTree, problem: bc.Problem, search: bc.Search) -> None:
    if (open_blocks := tree.settle_tiny_blocks(problem, search)) is None:
        return
    batches = _batches(open_blocks, problem.graph.m)
    floors = [min(floor for _, floor in batch) for batch in batches]
    # Entry `i` bounds the batches from `i` on.
    ahead = list(accumulate(reversed(floors), min, initial=math.inf))[::-1]
    behind = math.inf
    for index, batch in enumerate(batches):
        prove_lower(search, min(behind, ahead[index]))
        if search.stopped:
            return
        cutoff = search.cutoff
        if kept := [block for block, floor in batch if cutoff is None or floor < cutoff]:
            elsewhere = min(behind, ahead[index + 1])
            bound = solve_contracted(problem, search, tree.labels(kept), elsewhere)
            behind = min(behind, max(bound, floors[index]))
    prove_lower(search, behind)


def _batches(blocks: list[tuple[int, int]], edges: int) -> list[list[tuple[int, int]]]:
    """The blocks come smallest first, and the last keeps a batch to itself."""
    most = min(max(_EDGES_OVER_ALL_BATCHES // (edges + 1), _FEWEST_BATCHES), _MOST_BATCHES)
    size = len(blocks) // most + 1
    others = blocks[:-1]
    batches = [others[start : start + size] for start in range(0, len(others), size)]
    return [*batches, blocks[-1:]] if blocks else []


def _combine_frontiers(tree: BlockTree, problem: bc.Problem, search: bc.Search) -> None:
    frontiers: dict[int, list[bc.Cut]] = {}
    complete = True
    for block in tree.large_blocks():
        if search.stopped:
            complete = False
            break
        frontiers[block] = []
        for subproblem in _block_problems(tree, block, problem.budget):
            cuts, is_all = search.frontier(subproblem)
            frontiers[block] += cuts
            complete &= is_all
    if not tree.combine(problem, search, frontiers, complete) and not search.stopped:
        search.skip("the blocks combine in too many ways")


def _block_problems(tree: BlockTree, block: int, budget: int) -> list[bc.Problem]:
    """A block between the terminals has one frontier with its ends apart, and one without."""
    graph = bc.Graph.from_arrays(*tree.local_graph(block))
    if end := tree.exit(block):
        return [
            bc.Problem(graph, budget, "max", 0, end),
            bc.Problem(graph, budget, "max", [0, end]),
        ]
    return [bc.Problem(graph, budget, "max")]
