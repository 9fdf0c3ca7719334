"""GEXF. An edge with no weight has weight 1."""

from __future__ import annotations

from typing import Any

from budgetcut.reading import Network, Source, as_written

from ._xml import Declaration, Element, Reading, by_id, parse


def read(source: Source) -> Network:
    return _Reading(source).network()


class _Reading(Reading):
    def network(self) -> Network:
        handlers = {
            "attributes": self._attributes,
            "node": self._node,
            "edge": self._edge,
            "graph": self._graph,
        }
        parse(self._source, "gexf", handlers)
        network = self._build()
        network.defaults = {"weight": 1}
        if keys := network.edge_data.pop("networkx_key", None):
            network.keys = keys
        return network

    def _attributes(self, group: Element) -> None:
        declared = self._declared.get(group.attributes.get("class", ""), {})
        for attribute in group.find("attribute"):
            id, given = attribute.require("id", self._source), attribute.attributes
            declaration = Declaration.of(attribute, given.get("title", id), given.get("type", ""))
            declared[by_id(id)] = declaration

    def _node(self, node: Element) -> None:
        data = self._data(node)
        for position in node.find("position"):
            data |= {axis: as_written(position.attributes.get(axis, "")) for axis in "xy"}
        self._builder.add_vertex(name := node.require("id", self._source), data, node.line)
        if any(child.tag == "nodes" for child in node.children):
            self._builder.mark_group(name)
        parents = [parent.attributes.get("for") for parent in node.find("parent")]
        for parent in filter(None, [node.attributes.get("pid"), *parents]):
            self._builder.mark_group(parent)

    def _edge(self, edge: Element) -> None:
        given, data = edge.attributes, self._data(edge)
        self._two_way.append(given.get("type", edge.graph.get("defaultedgetype")) != "directed")
        if "weight" in given:
            data["weight"] = as_written(given["weight"])
        ends = edge.require("source", self._source), edge.require("target", self._source)
        key = as_written(given["id"]) if "id" in given else None
        self._builder.add_edge(*ends, data, edge.line, key)

    def _graph(self, graph: Element) -> None:
        if graph.attributes.get("mode") == "dynamic":
            self._source.notice("changes over time; every edge is read, with its last values")

    def _data(self, element: Element) -> dict[str, Any]:
        data = {key: value for key, value in element.attributes.items() if key in ("label", "kind")}
        for value in element.find("attvalue"):
            key = value.attributes.get("id") or value.require("for", self._source)
            data[by_id(key)] = value.attributes.get("value", "").strip()
        return data
