// What to branch on: a vertex's taking a side, or an edge's being cut.
#pragma once

#include <budgetcut/separator_branching.hpp>

#include "subproblem.hpp"

namespace budgetcut::multiway {

// Two vertices lie together or apart. The first may be a side's terminal.
struct Decision {
  Vertex first, second;
  bool together;

  Decision opposite() const { return {first, second, !together}; }

  void apply(int k, Restriction& restriction) const {
    if (first < k) {
      restriction.domain[second] &= together ? only(first) : ~only(first);
      if (together) restriction.unused &= ~only(first);
    } else if (together) {
      restriction.merged.unite(first, second);
    } else {
      restriction.apart.emplace_back(first, second);
    }
  }
};

// The column with the largest share of the master's solution, or nothing.
inline const Split* leading_split(const Multipliers& multipliers) {
  const auto& shares = multipliers.shares;
  if (shares.empty()) return nullptr;
  return &multipliers.samples[std::ranges::max_element(shares) - shares.begin()].side;
}

// The share of the master's solution on which `differs(Split)` holds.
template <class Differs>
double share_of(const Multipliers& multipliers, Differs&& differs) {
  double share = 0;
  for (std::size_t j = 0; j < multipliers.shares.size(); ++j) {
    if (multipliers.shares[j] > 1e-6 && differs(multipliers.samples[j].side))
      share += multipliers.shares[j];
  }
  return share;
}

// The heaviest edge that only some of the columns cut. Negative weights leave many splits with the
// same edges, which branching on vertices would go through one by one.
inline std::optional<Decision> fractional_edge(const Subproblem& node, const Split& leading) {
  const Graph graph = node.graph();
  std::optional<Decision> best;
  Value heaviest = -1;
  for (Edge edge = 0; edge < graph.m(); ++edge) {
    const auto [u, v] = std::minmax(graph.u[edge], graph.v[edge]);
    const bool together = leading[u] == leading[v];
    const auto differs = [&](const Split& split) { return (split[u] == split[v]) != together; };
    if (std::abs(graph.weight[edge]) > heaviest && share_of(node.multipliers, differs) > 0)
      heaviest = std::abs(graph.weight[edge]), best = {u, v, together};
  }
  return best;
}

// Of the vertices in doubt, one with heavy edges that lies far from all the others.
inline Vertex central_vertex(const Subproblem& node, std::span<const double> doubt) {
  const Graph graph = node.graph();
  const Adjacency adjacency(graph);
  std::vector<Vertex> queue, depth(graph.n, kNoVertex);
  for (Vertex x = 0; x < graph.n; ++x) {
    if (doubt[x] == 0) depth[queue.emplace_back(x)] = 0;
  }
  for (std::size_t next = 0; next < queue.size(); ++next) {
    for (const Arc arc : adjacency[queue[next]]) {
      if (depth[arc.head] == kNoVertex)
        depth[queue.emplace_back(arc.head)] = depth[queue[next]] + 1;
    }
  }
  std::pair<double, Vertex> best{0, node.k};
  for (Vertex x = node.k; x < graph.n; ++x) {
    double strength = 1;
    for (const Arc arc : adjacency[x])
      strength += std::abs(static_cast<double>(graph.weight[arc.edge]));
    best = std::max(best, {doubt[x] * strength * std::sqrt(depth[x] < 0 ? graph.n : depth[x]), x});
  }
  return best.second;
}

// The decision to try first. The node has a free vertex, and `undecided` marks those on which its
// relaxation is.
inline Decision decide(const Subproblem& node, const Side& undecided, bool on_edges, Value slack,
                       Host& host) {
  const Split* const leading = leading_split(node.multipliers);
  std::vector<double> doubt(node.n());
  if (leading) {
    if (node.links.graph.n) {
      const SeparatorBranching separators(node.links, node.k, *leading, node.domain);
      if (const auto found = separators.choose(node.graph(), node.graph().weight, slack, host))
        return {found->side, found->vertex, (*leading)[found->vertex] != found->side};
    }
    if (const auto edge = on_edges ? fractional_edge(node, *leading) : std::nullopt) return *edge;
    for (Vertex x = node.k; x < node.n(); ++x) {
      const auto differs = [&](const Split& split) { return split[x] != (*leading)[x]; };
      doubt[x] = share_of(node.multipliers, differs) + undecided[x] * 0.5;
    }
  }
  const bool is_whole = std::ranges::max(doubt) == 0;
  // Then the split breaks a rule that no price sees, such as that each side has a vertex.
  for (Vertex x = node.k; is_whole && x < node.n(); ++x)
    doubt[x] = !node.unused || (node.domain[x] & node.unused);
  const Vertex vertex = central_vertex(node, doubt);
  const Sides sides = node.domain[vertex];
  if (sides & node.unused) return {lowest(node.unused), vertex, true};
  return {leading ? (*leading)[vertex] : lowest(sides), vertex, true};
}

}  // namespace budgetcut::multiway
