"""Node-link JSON from networkx, D3, vis.js or Cytoscape, or just a list of edges."""

from __future__ import annotations

import json
import re
from collections import Counter
from collections.abc import Callable
from typing import Any

from budgetcut.reading import MAX_DEPTH, Network, NetworkBuilder, Source, as_written

_ENDPOINTS = (("source", "target"), ("from", "to"), ("u", "v"), ("bus0", "bus1"), ("src", "dst"))

_NOT_SPACE = re.compile(r"\S")

Record = dict[str, Any]


def read(source: Source) -> Network:
    nodes, edges, directed = _parts(source, _load(source))
    nodes = [_record(source, node, f"node {i}", ("id",)) for i, node in enumerate(nodes, 1)]
    order = ("source", "target", "weight", "cost")
    edges = [_record(source, edge, f"edge {i}", order) for i, edge in enumerate(edges, 1)]
    ends = [_ends(source, edge, row) for row, edge in enumerate(edges, 1)]
    names, name_of = _naming(source, nodes, [end for pair in ends for end in pair])
    builder = NetworkBuilder(source)
    for name, node in zip(names, nodes, strict=True):
        builder.add_vertex(name, {key: value for key, value in node.items() if key != "id"})
    for row, ((tail, head), edge) in enumerate(zip(ends, edges, strict=True), 1):
        builder.add_edge(name_of(tail), name_of(head), edge, row, edge.pop("key", None))
    return builder.build(directed=directed, row_word="edge")


def _load(source: Source) -> Any:
    """One document, or a list of those that stand one after another."""

    def unique(pairs: list[tuple[str, Any]]) -> Record:
        if len(record := dict(pairs)) < len(pairs):
            twice = next(
                key for key, count in Counter(key for key, _ in pairs).items() if count > 1
            )
            raise source.error(f"an object has the key {twice[:80]!r} twice")
        return record

    decoder = json.JSONDecoder(
        parse_float=as_written, parse_int=as_written, object_pairs_hook=unique, strict=False
    )
    text, at, documents = source.text, 0, []
    try:
        while start := _NOT_SPACE.search(text, at):
            document, at = decoder.raw_decode(text, start.start())
            documents.append(document)
        _check_depth(documents)
        if re.search(r"\\u[dD]", text):
            json.dumps(documents, ensure_ascii=False).encode()
    except json.JSONDecodeError as error:
        raise source.error(f"not valid JSON: {error.msg}", error.lineno) from None
    except RecursionError:
        raise source.error(f"passes the limit of {MAX_DEPTH} levels of nesting") from None
    except UnicodeError:
        raise source.error("not valid JSON: a \\u escape is half of a surrogate pair") from None
    return documents[0] if len(documents) == 1 else documents


def _check_depth(level: list[Any]) -> None:
    for _ in range(MAX_DEPTH):
        level = [
            child
            for parent in level
            if isinstance(parent, dict | list)
            for child in (parent.values() if isinstance(parent, dict) else parent)
            if isinstance(child, dict | list)
        ]
    if level:
        raise RecursionError


def _parts(source: Source, document: Any) -> tuple[list[Any], list[Any], bool]:
    """The nodes, the edges, and whether those are directed."""
    if isinstance(document, list):
        return [], document, False
    top = (
        {key.lower(): value for key, value in document.items()}
        if isinstance(document, dict)
        else {}
    )
    lists = [top[key] for key in ("links", "edges") if isinstance(top.get(key), list)]
    if not lists:
        for key in ("elements", "graph", "data"):
            if isinstance(top.get(key), dict | list):
                return _parts(source, top[key])
        raise source.error("expected a list called 'links' or 'edges'")
    if len(lists) > 1 and all(lists):
        raise source.error("has both 'links' and 'edges'; keep one")
    nodes = top.get("nodes") or top.get("vertices") or []
    if isinstance(nodes, dict):
        nodes = [
            {"id": id} | (data if isinstance(data, dict) else {}) for id, data in nodes.items()
        ]
    if not isinstance(nodes, list):
        raise source.error("expected 'nodes' to be a list")
    return nodes, max(lists, key=len), top.get("directed") is True


def _record(source: Source, entry: Any, place: str, order: tuple[str, ...]) -> Record:
    """A flat object. `order` names the values of an entry that has no keys."""
    if not isinstance(entry, dict):
        values = entry if isinstance(entry, list) and len(order) > 1 else [entry]
        if len(values) > len(order):
            raise source.error(f"{place} has more values than {', '.join(order)}")
        entry = dict(zip(order, values, strict=False))
    for key in ("weight", "data", "attributes", "metadata", "position"):
        if isinstance(entry.get(key), dict):
            entry = entry.pop(key) | entry
    return {"id" if key.lower() == "id" else key: value for key, value in entry.items()}


def _ends(source: Source, edge: Record, row: int) -> tuple[Any, Any]:
    wanted = source.options.endpoints
    keys = {key.lower(): key for key in edge}
    for pair in [wanted] if wanted else _ENDPOINTS:
        tail, head = (keys.get(name.lower(), name) for name in pair)
        if edge.get(tail) not in (None, "") and edge.get(head) not in (None, ""):
            ends = edge[tail], edge.pop(head)
            edge.pop(tail, None)
            return _id_of(ends[0]), _id_of(ends[1])
    lacking = " or ".join(map(repr, wanted or _ENDPOINTS[0]))
    raise source.error(f"edge {row} lacks {lacking}; --endpoints A,B names other keys")


def _id_of(end: Any) -> Any:
    """D3 replaces the ids by the nodes themselves."""
    return end.get("id", end.get("index")) if isinstance(end, dict) else end


def _naming(
    source: Source, nodes: list[Record], ends: list[Any]
) -> tuple[list[str], Callable[[Any], str]]:
    """The nodes' names, and the name that an end stands for: it gives an id or a position."""
    positional = all(type(end) is int and 0 <= end < len(nodes) for end in ends)
    keys = ("id",) if positional else ("id", "key", "name", "label")
    key = next((key for key in keys if any(key in node for node in nodes)), None)
    if key is None:
        return list(map(str, range(len(nodes)))), _text
    for index, node in enumerate(nodes, 1):
        if node.get(key) is None:
            raise source.error(f"node {index} has no {key}")
    names = [_text(node[key]) for node in nodes]
    if positional and ends and not any(name.isdigit() for name in names):
        return names, names.__getitem__
    return names, _text


def _text(id: Any) -> str:
    if isinstance(id, float) and id.is_integer():
        return str(int(id))
    return id if isinstance(id, str) else json.dumps(id, ensure_ascii=False)
