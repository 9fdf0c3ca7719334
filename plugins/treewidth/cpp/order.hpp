// Elimination orders by least fill.
#pragma once

#include "meter.hpp"

namespace budgetcut::treewidth {

inline constexpr int kWidest = 28;

// A vertex's separator is its neighbours at the time that it is eliminated.
struct Order {
  std::vector<Vertex> vertices;
  std::vector<std::int32_t> first{0};  // Where each one's separator starts.
  std::vector<Vertex> separators;
  std::int64_t states = 0;  // The sum of 2^(size of separator).
};

// Orders all vertices but `source` and `target`, which may be kNoVertex. Tries for longer where
// the tables are larger, and returns nothing if they have more than `most_states` entries.
std::optional<Order> find_order(const Graph& graph, Vertex source, Vertex target,
                                std::int64_t most_states, Meter& meter);

}  // namespace budgetcut::treewidth
