"""`min` by branch and price on maximum flows."""

import functools
import math
from typing import ClassVar

import attrs

import budgetcut as bc

from ._kernels import FlowTree


@bc.handles("rules", "directed")
@attrs.frozen
class FlowBranching:
    """Solves min under any rules exactly, by branching on minimum cuts; best with terminals."""

    effort: float = attrs.field(default=math.inf, validator=attrs.validators.ge(0))
    single_pass: bool = False

    uses_threads: ClassVar = True

    def supports(self, problem: bc.Problem) -> bool | str:
        return problem.sense == "min" or "it only minimises"

    def solve(self, problem: bc.Problem, search: bc.Search) -> None:
        if problem.directed and not problem.terminals:
            return search.delegate(["undirect", self])
        if "tree" not in search.saved:
            search.saved["tree"] = FlowTree(problem, self.effort, self.single_pass)
        tree: FlowTree = search.saved["tree"]
        while turns := tree.advance(search, search.bound, search.threads):
            search.in_parallel([functools.partial(tree.explore, turn) for turn in range(turns)])
        # A single pass finds cuts long before it ends, so it should sit out no turn.
        if not self.single_pass:
            search.expect(tree.work_ahead)
        if tree.gave_up:
            search.skip("it reached its limit on effort or memory")
