// Orders in which to take the vertices, when each gets a flow to those before it: the outside.
#pragma once

#include <algorithm>
#include <budgetcut/graph.hpp>
#include <random>
#include <utility>

namespace budgetcut {

// Roots in this order leave outside vertices everywhere, which keeps paths short. Hubs tend to come
// first, since they are slow to search through.
inline std::vector<Vertex> scattered_order(const Adjacency& adjacency, std::uint64_t seed) {
  std::minstd_rand random(static_cast<std::uint32_t>(seed ^ seed >> 32));
  const auto n = static_cast<Vertex>(adjacency.first.size() - 1);
  std::vector<std::uint64_t> keys(n);
  for (Vertex vertex = 0; vertex < n; ++vertex) {
    keys[vertex] = std::uint64_t{random() / (adjacency[vertex].size() + 1)} << 32 | vertex;
  }
  std::ranges::sort(keys);
  return {keys.begin(), keys.end()};  // The low halves.
}

// Roots in this order lie next to the outside. In a mesh their paths are shorter still, but in a
// ring each has to go all the way round.
inline std::vector<Vertex> breadth_first_order(const Adjacency& adjacency, Vertex start) {
  std::vector<Vertex> order{start};
  Side seen(adjacency.first.size());
  seen[start] = 1;
  for (std::size_t next = 0; next < order.size(); ++next) {
    for (const Arc arc : adjacency[order[next]]) {
      if (!std::exchange(seen[arc.head], 1)) order.push_back(arc.head);
    }
  }
  return order;
}

// Most roots in this order lie next to the one before, so they can reuse its flow.
inline std::vector<Vertex> depth_first_order(const Adjacency& adjacency, Vertex start) {
  std::vector<Vertex> order, stack{start};
  Side seen(adjacency.first.size());
  while (!stack.empty()) {
    const Vertex vertex = stack.back();
    stack.pop_back();
    if (std::exchange(seen[vertex], 1)) continue;
    order.push_back(vertex);
    const auto arcs = adjacency[vertex];
    for (auto arc = arcs.rbegin(); arc != arcs.rend(); ++arc) {
      if (!seen[arc->head]) stack.push_back(arc->head);
    }
  }
  return order;
}

}  // namespace budgetcut
