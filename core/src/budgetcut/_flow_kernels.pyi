from ._base.types import Mask, Values
from ._engine.flow_search import FlowSearch
from ._model.graph import Graph

def maximum_flow(
    graph: Graph, source: int, target: int, limit: int, search: FlowSearch, edge_by_edge: bool, /
) -> tuple[int, Values, Mask] | None: ...
