// What is known of which vertices share a side and which do not.
#pragma once

#include <budgetcut/graph.hpp>
#include <utility>

namespace budgetcut::cuts {

// A union-find in which each vertex also knows whether it lies opposite its parent.
class Parity {
 public:
  struct Place {
    Vertex leader;
    bool opposite;
  };

  explicit Parity(Vertex n) : up_(n) {
    for (Vertex vertex = 0; vertex < n; ++vertex) up_[vertex] = {vertex, false};
  }

  Place find(Vertex vertex) {
    bool opposite = false;
    while (up_[vertex].leader != vertex) {
      const Place parent = up_[up_[vertex].leader];
      up_[vertex] = {parent.leader, up_[vertex].opposite != parent.opposite};
      opposite ^= up_[vertex].opposite;
      vertex = parent.leader;
    }
    return {vertex, opposite};
  }

  // False, and nothing changes, if that contradicts what is known.
  bool tie(Vertex u, Vertex v, bool apart) {
    const Place a = find(u), b = find(v);
    const bool opposite = a.opposite ^ b.opposite ^ apart;
    if (a.leader == b.leader) return !opposite;
    up_[std::max(a.leader, b.leader)] = {std::min(a.leader, b.leader), opposite};
    return true;
  }

 private:
  std::vector<Place> up_;
};

// For each edge: 1 if it must be cut, 0 if it must not be, or kOpen.
using Fixings = std::vector<std::int8_t>;
inline constexpr std::int8_t kOpen = -1;

// Adds the fixings that follow from cycles and from the budget. False if they cannot all hold.
inline bool propagate(const Graph& graph, Value budget, Fixings& fixed) {
  Parity parity(graph.n);
  for (bool changed = true; std::exchange(changed, false);) {
    for (Edge edge = 0; edge < graph.m(); ++edge)
      if (fixed[edge] != kOpen && !parity.tie(graph.u[edge], graph.v[edge], fixed[edge]))
        return false;
    Value room = budget;
    for (Edge edge = 0; edge < graph.m(); ++edge) {
      const auto a = parity.find(graph.u[edge]), b = parity.find(graph.v[edge]);
      if (a.leader == b.leader) fixed[edge] = a.opposite != b.opposite;
      if (fixed[edge] == 1) room -= graph.cost[edge];
    }
    if (room < 0) return false;
    for (Edge edge = 0; edge < graph.m(); ++edge) {
      if (fixed[edge] != kOpen || graph.cost[edge] <= room) continue;
      fixed[edge] = 0;
      changed = true;
    }
  }
  return true;
}

}  // namespace budgetcut::cuts
