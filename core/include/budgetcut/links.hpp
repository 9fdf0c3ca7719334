// The graph on which each side must be one piece, as the problem's vertices are merged.
#pragma once

#include <budgetcut/contraction.hpp>
#include <budgetcut/host.hpp>

namespace budgetcut {

// Vertices that are merged need not touch, so one vertex may stand for several nodes here.
struct LinkGraph {
  OwnedGraph graph;
  std::vector<Vertex> vertex;

  LinkGraph() = default;

  explicit LinkGraph(const Links& links) : vertex(links.vertex.begin(), links.vertex.end()) {
    graph.n = static_cast<Vertex>(vertex.size());
    for (std::size_t link = 0; link < links.u.size(); ++link)
      graph.add(links.u[link], links.v[link], {});
  }

  // The pieces of the nodes whose vertices have the same `mark`, such as a side or a label.
  template <class Marks>
  Labels pieces(const Marks& mark) const {
    return pieces_of(graph.view(), [&](Edge link) {
      return mark[vertex[graph.u[link]]] == mark[vertex[graph.v[link]]];
    });
  }

  // The side holds some of the vertices, but not all.
  bool allows(const Side& side) const { return graph.n == 0 || pieces(side).count == 2; }

  LinkGraph contracted(const Labels& labels) const {
    const Labels merged = pieces(labels.of);
    LinkGraph result;
    result.graph = contract(graph.view(), merged.count, merged.of);
    result.vertex.resize(merged.count);
    for (Vertex node = 0; node < graph.n; ++node)
      result.vertex[merged.of[node]] = labels.of[vertex[node]];
    return result;
  }
};

// Without the rule it has no nodes, and allows every side.
inline LinkGraph links_of(const Problem& problem) {
  return problem.connected ? LinkGraph(*problem.connected) : LinkGraph();
}

}  // namespace budgetcut
