// The global minimum cut under a blend, by Nagamochi and Ibaraki's contractions.
#pragma once

#include <budgetcut/blend.hpp>
#include <budgetcut/contraction.hpp>
#include <budgetcut/host.hpp>
#include <queue>

namespace budgetcut {

// Unites the ends of the edges that a maximum-adjacency ordering shows to have connectivity of at
// least `limit`.
template <class Capacity>
void unite_well_connected(const Graph& graph, Blend blend, Capacity limit, UnionFind& merged) {
  const Adjacency adjacency(graph);
  std::vector<Capacity> attachment(graph.n);
  Side visited(graph.n);
  std::priority_queue<std::pair<Capacity, Vertex>> queue;
  for (Vertex root = 0; root < graph.n; ++root) {
    if (!visited[root]) queue.emplace(0, root);
    while (!queue.empty()) {
      const Vertex vertex = queue.top().second;
      queue.pop();
      if (std::exchange(visited[vertex], 1)) continue;
      for (const Arc arc : adjacency[vertex]) {
        if (visited[arc.head]) continue;
        attachment[arc.head] += blend.of<Capacity>(graph.point(arc.edge));
        if (attachment[arc.head] >= limit) merged.unite(vertex, arc.head);
        queue.emplace(attachment[arc.head], arc.head);
      }
    }
  }
}

// Returns nothing if the host stops it.
inline std::optional<Cut> global_minimum_cut(const Graph& original, Blend blend, Host& host) {
  return with_capacity(blend.of(original.total()), [&]<class Capacity>(Capacity) {
    std::optional<Cut> best;
    std::vector<Vertex> label = UnionFind(original.n).labels().of;
    OwnedGraph contracted;
    for (Graph graph = original; graph.n > 1; graph = contracted.view()) {
      if (host.stopped(original.n + graph.m())) return std::optional<Cut>();
      std::vector<Point> degree(graph.n);
      for (Edge edge = 0; edge < graph.m(); ++edge) {
        degree[graph.u[edge]] += graph.point(edge);
        degree[graph.v[edge]] += graph.point(edge);
      }
      const auto least = std::ranges::min_element(degree, {}, [&](Point p) { return blend.of(p); });
      if (!best || blend.of(*least) < blend.of(best->point)) {
        Side alone(graph.n);
        alone[least - degree.begin()] = 1;
        best = Cut{*least, lift(alone, label)};
      }
      if (blend.of(best->point) == 0) break;

      UnionFind merged(graph.n);
      unite_well_connected(graph, blend, blend.of<Capacity>(best->point), merged);
      const Labels next = merged.labels();
      for (Vertex& vertex : label) vertex = next.of[vertex];
      contracted = contract(graph, next.count, next.of);
    }
    return best;
  });
}

}  // namespace budgetcut
