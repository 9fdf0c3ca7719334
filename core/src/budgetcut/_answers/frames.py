"""Answers as tables. The columns follow from the question, so an empty table has them too."""

from collections.abc import Iterable
from typing import Any

Rows = list[dict[str, Any]]
Table = tuple[Iterable[str], Rows]  # The first columns, and rows that may have more.

_OF_ENTRIES = ("status", "weight", "cost", "bound", "gap", "value", "edges", "removed_vertices")


def data_frame(columns: Iterable[str], rows: Rows) -> Any:
    try:
        import pandas
    except ImportError:
        raise ImportError(
            "to_pandas needs pandas, which the extra 'all' installs; to_dict works without it"
        ) from None
    names = dict.fromkeys([*columns, *(name for row in rows for name in row)])
    frame = pandas.DataFrame(rows, columns=list(names))
    return frame if rows else frame.astype({n: float for n in ("weight", "cost") if n in names})


def of_cut(result: Any) -> Table:
    problem = result._problem
    if result.removed_vertices is None and not (problem and problem.cut == "vertices"):
        return _of_edges(result)
    names = result.removed_vertices or []
    if problem is None:
        return ["vertex"], [{"vertex": name} for name in names]
    graph = problem.graph
    columns = {key: graph.vertex_attribute(key) for key in graph._vertex_data}
    rows = [
        {key: column[graph.number(name)] for key, column in columns.items()} | {"vertex": name}
        for name in names
    ]
    return ["vertex", *columns], rows


def of_flow(flow: Any) -> Table:
    return _of_edges(flow, "flow", "flow_from", "flow_to")


def of_list(answer: Any) -> Table:
    def row(fields: dict[str, Any]) -> dict[str, Any]:
        ends = [(edge["source"], edge["target"]) for edge in fields["edges"]]
        return {name: fields[name] for name in _OF_ENTRIES} | {"edges": ends}

    return _OF_ENTRIES, [row(entry._fields()) for entry in answer]


def _of_edges(answer: Any, *extra: str) -> Table:
    own = answer._problem.graph._edge_data if answer._problem else ()
    return ["source", "target", "weight", "cost", *extra, *own], answer.edges
