"""The step `vertex-branching`, the last resort."""

import attrs

import budgetcut as bc


@attrs.frozen
class VertexBranching:
    """Solves any problem exactly by trying both sides for each vertex; for small graphs."""

    def solve(self, problem: bc.Problem, search: bc.Search) -> None:
        from . import _vertices_kernels

        _vertices_kernels.branch(problem, search)
