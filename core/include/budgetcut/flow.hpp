// The minimum cut between two terminals under a blend, by Dinic's maximum flow.
#pragma once

#include <budgetcut/blend.hpp>
#include <budgetcut/host.hpp>

namespace budgetcut {

// Returns nothing if the host stops it.
inline std::optional<Cut> terminal_minimum_cut(const Graph& graph, Vertex source, Vertex target,
                                               Blend blend, Host& host) {
  const Adjacency adjacency(graph);
  std::vector<Wide> residual(2 * graph.u.size());
  for (Edge edge = 0; edge < graph.m(); ++edge) {
    residual[2 * edge] = residual[2 * edge + 1] = blend.of(graph.point(edge));
  }
  const auto index = [&](Arc arc) { return 2 * arc.edge + (graph.u[arc.edge] == arc.head); };

  while (true) {
    std::vector<Vertex> level(graph.n, -1), queue{source};
    level[source] = 0;
    for (std::size_t next = 0; next < queue.size(); ++next) {
      for (const Arc arc : adjacency[queue[next]]) {
        if (level[arc.head] >= 0 || residual[index(arc)] == 0) continue;
        level[arc.head] = level[queue[next]] + 1;
        queue.push_back(arc.head);
      }
    }
    if (level[target] < 0) {
      Side side(graph.n);
      for (const Vertex vertex : queue) side[vertex] = 1;
      return Cut{graph.measure(side), std::move(side)};
    }

    std::vector<std::int32_t> current = adjacency.first;
    std::vector<Arc> path;
    while (level[source] == 0) {
      if (host.stopped()) return std::nullopt;
      const Vertex tip = path.empty() ? source : path.back().head;
      if (tip == target) {
        Wide push = residual[index(path[0])];
        for (const Arc arc : path) push = std::min(push, residual[index(arc)]);
        for (const Arc arc : path) residual[index(arc)] -= push, residual[index(arc) ^ 1] += push;
        path.clear();
      } else if (current[tip] == adjacency.first[tip + 1]) {
        level[tip] = -1;
        if (!path.empty()) path.pop_back();
      } else if (const Arc arc = adjacency.arcs[current[tip]];
                 level[arc.head] == level[tip] + 1 && residual[index(arc)] > 0) {
        path.push_back(arc);
      } else {
        ++current[tip];
      }
    }
  }
}

}  // namespace budgetcut
