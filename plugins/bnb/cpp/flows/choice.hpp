// Which vertex to branch on when nothing else decides.
#pragma once

#include <budgetcut/linear.hpp>

namespace budgetcut::flows {

// The free vertex that is most tightly bound to a terminal, by its share of the weight and rows.
inline Vertex most_connected_vertex(const Linear& linear, Vertex first_free) {
  const Graph graph = linear.graph.view();
  std::vector<double> size(graph.n);
  const auto add = [&](std::span<const Value> edges, std::span<const Value> vertices) {
    const double total = static_cast<double>(magnitude(edges) + magnitude(vertices)) + 1;
    const auto share = [&](Value amount) { return std::abs(static_cast<double>(amount)) / total; };
    for (std::size_t edge = 0; edge < edges.size(); ++edge) {
      const auto [low, high] = std::minmax(graph.u[edge], graph.v[edge]);
      if (first_free == 0 || low < first_free) size[high] += share(edges[edge]);
    }
    for (std::size_t vertex = 0; vertex < vertices.size(); ++vertex)
      size[vertex] += share(vertices[vertex]);
  };
  add(graph.weight, {});
  for (const Row& row : linear.rows) add(row.edges, row.vertices);
  return static_cast<Vertex>(std::max_element(size.begin() + first_free, size.end()) -
                             size.begin());
}

}  // namespace budgetcut::flows
