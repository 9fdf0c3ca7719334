// Connected sides for a search that merges vertices into the source or the target.
#pragma once

#include <budgetcut/connectivity.hpp>
#include <budgetcut/meter.hpp>
#include <budgetcut/reduced_costs.hpp>
#include <budgetcut/separator_branching.hpp>

namespace budgetcut::flows {

inline Vertex opposite(Vertex terminal) { return kSource + kTarget - terminal; }

// Merges the `n` vertices as far as they must lie together. False if no cut is left.
inline bool propagate_connectivity(const LinkGraph& links, Vertex n, UnionFind& merged,
                                   Meter& meter) {
  const Connectivity connectivity(links);
  std::vector<Sides> domain(n);
  for (int unchanged = 0, terminal = kSource; unchanged < 2; terminal = opposite(terminal)) {
    if (merged.find(kTarget) == kSource) return false;
    const Vertex before = merged.count();
    for (Vertex x = 0; x < n; ++x)
      domain[x] = merged.find(x) <= kTarget ? only(merged.find(x)) : all_sides(2);
    const auto is_other = [&](Vertex x) { return !has(domain[x], terminal); };
    connectivity.propagate(terminal, std::ranges::any_of(links.vertex, is_other), domain, merged);
    for (Vertex x = 0; x < n; ++x) {
      if (!domain[x]) return false;
      if (domain[x] != all_sides(2)) merged.unite(lowest(domain[x]), x);
    }
    unchanged = merged.count() == before ? unchanged + 1 : 0;
    if (!meter.spend(2 * links.graph.n + 4 * std::ssize(links.graph.u))) break;
  }
  return merged.find(kTarget) != kSource;
}

// A free vertex that would help to mend the side by changing over, or kNoVertex.
inline Vertex connecting_vertex(const LinkGraph& links, Side side, const Graph& graph,
                                std::span<const Value> prices, Value slack, Host& host) {
  std::vector<Sides> domain(side.size(), all_sides(2));
  for (const Vertex terminal : {kSource, kTarget}) domain[terminal] = only(terminal);
  for (std::uint8_t& own : side) own = own ? kSource : kTarget;
  const auto found = SeparatorBranching(links, 2, side, domain).choose(graph, prices, slack, host);
  return found ? found->vertex : kNoVertex;
}

}  // namespace budgetcut::flows
