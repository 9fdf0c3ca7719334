"""Any problem: the last resort, and the step that picks a method."""

import attrs

import budgetcut as bc

from . import _kernels


@bc.handles("rules", "signed")
@attrs.frozen
class VertexBranching:
    """Solves any problem exactly by trying both sides for each vertex; for small graphs."""

    def solve(self, problem: bc.Problem, search: bc.Search) -> None:
        _kernels.branch_on_vertices(problem, search)


@bc.handles("rules", "directed", "signed")
@attrs.frozen
class BranchAndBound:
    """Solves any problem exactly: by the method made for its kind, or else by vertex branching."""

    def solve(self, problem: bc.Problem, search: bc.Search) -> None:
        if problem.directed:
            return search.delegate(["undirect", {"use": "bnb", "when": {"directed": False}}])
        if problem.sense == "max":
            method = "pieces"
        else:
            method = "flow-branching" if problem.terminals or problem.features else "connected-sets"
        search.delegate([method, "vertex-branching"])
