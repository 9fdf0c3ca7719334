"""Branch and bound, and the bounds that it can use."""

import budgetcut as bc

from ._anchors import Anchors
from ._climbing import HillClimbing
from ._concurrent_flow import ConcurrentFlow
from ._conflicts import ConflictBranching
from ._flows import FlowBranching
from ._general import BranchAndBound, VertexBranching
from ._maximum import Pieces, RatioBound
from ._minimum import ConnectedSets, MinimumCutBound
from ._paper import EdgeBranching
from ._regions import Regions
from ._traits import TurnSigns, Undirect

__all__: list[str] = []


@bc.hookimpl
def budgetcut_solvers() -> dict[str, type]:
    return {
        "bnb": BranchAndBound,
        "concurrent-flow": ConcurrentFlow,
        "connected-sets": ConnectedSets,
        "priced-sets": ConnectedSets,
        "flow-branching": FlowBranching,
        "priced-flows": FlowBranching,
        "hill-climbing": HillClimbing,
        "pieces": Pieces,
        "regions": Regions,
        "vertex-branching": VertexBranching,
        "edge-bnb": EdgeBranching,
    }


@bc.hookimpl
def budgetcut_preprocessors() -> dict[str, type]:
    return {
        "anchors": Anchors,
        "conflict-branching": ConflictBranching,
        "undirect": Undirect,
        "turn-signs": TurnSigns,
    }


@bc.hookimpl
def budgetcut_bounds() -> dict[str, type]:
    return {"minimum-cut-bound": MinimumCutBound, "ratio-bound": RatioBound}
