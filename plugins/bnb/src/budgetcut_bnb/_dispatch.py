"""The step `bnb`, which picks the method that suits the problem."""

import attrs

import budgetcut as bc


@attrs.frozen
class BranchAndBound:
    """Solves any problem exactly: by the method made for its kind, or else by vertex branching."""

    def solve(self, problem: bc.Problem, search: bc.Search) -> None:
        if problem.sense == "max":
            method = "pieces"
        else:
            method = "flow-branching" if problem.terminals else "connected-sets"
        search.delegate([method, "vertex-branching"])
