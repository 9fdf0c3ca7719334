from ._flow_search import FlowSearch
from ._graph import Graph
from ._types import Mask, Values

def maximum_flow(
    graph: Graph, source: int, target: int, limit: int, search: FlowSearch, /
) -> tuple[int, Values, Mask] | None: ...
