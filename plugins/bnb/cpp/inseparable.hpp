// Contraction before a listing, which then has fewer vertices to decide and shorter paths to find.
#pragma once

#include <budgetcut/ordering.hpp>

namespace budgetcut {

// Merges vertices that no cut of blend at most `limit` parts, in rounds for as long as they pay.
// The blend's total fits 64 bits.
inline void merge_inseparable(ShrinkingGraph& shrinking, Blend blend, Value limit, Host& host) {
  const Graph& graph = shrinking.graph();
  for (Edge before = INT32_MAX; graph.n > 1 && graph.m() < before - before / 8;) {
    before = graph.m();
    UnionFind merged(graph.n);
    unite_inseparable(graph, Adjacency(graph), blend, limit, merged, host, [](auto, auto) {});
    if (host.stopped()) return;
    shrinking.merge(merged);
  }
}

}  // namespace budgetcut
