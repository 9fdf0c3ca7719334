"""Branch and bound, and the bounds that it can use."""

import budgetcut as bc

from ._bounds import MinimumCutBound, RatioBound
from ._connected_sets import ConnectedSets
from ._dispatch import BranchAndBound
from ._edge_branching import EdgeBranching
from ._flow_branching import FlowBranching
from ._pieces import Pieces
from ._vertex_branching import VertexBranching

__all__: list[str] = []


@bc.hookimpl
def budgetcut_solvers() -> dict[str, type]:
    return {
        "bnb": BranchAndBound,
        "connected-sets": ConnectedSets,
        "flow-branching": FlowBranching,
        "pieces": Pieces,
        "vertex-branching": VertexBranching,
        "edge-bnb": EdgeBranching,
    }


@bc.hookimpl
def budgetcut_bounds() -> dict[str, type]:
    return {"minimum-cut-bound": MinimumCutBound, "ratio-bound": RatioBound}
