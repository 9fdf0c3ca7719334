// The connected sets that an affordable side can be made of.
#pragma once

#include <cmath>

#include "../connected_sets.hpp"
#include "../inseparable.hpp"

namespace budgetcut::pieces {

// The problem on a connected graph, where a side is any set without the root that holds `source`.
//
// Each component can be mirrored on its own, so one vertex of each is merged into the root.
struct Rooted {
  OwnedGraph graph;
  Vertex root;
  Vertex source = kNoVertex;  // Set if the terminals share a component.
  bool connected;

  Rooted(const Problem& whole, Host& host) {
    ShrinkingGraph shrinking(whole.graph);
    // Only vertices that cost too much to cut off alone can merge.
    const auto is_bound = [&](Point boundary) { return boundary.cost > whole.budget; };
    if (4 * std::ranges::count_if(vertex_boundaries(whole.graph), is_bound) > whole.graph.n)
      merge_inseparable(shrinking, kCostAlone, whole.budget, host);
    shrunk_ = shrinking.labels();
    const Graph& given = shrinking.graph();
    const bool terminals = whole.has_terminals();
    const Vertex from = terminals ? shrunk_[whole.source] : 0,
                 to = terminals ? shrunk_[whole.target] : 0;
    UnionFind components(given.n), merged(given.n);
    std::vector<Edge> degree(given.n);
    for (Edge edge = 0; edge < given.m(); ++edge) {
      components.unite(given.u[edge], given.v[edge]);
      ++degree[given.u[edge]];
      ++degree[given.v[edge]];
    }
    connected = components.count() == 1;
    const Labels component = components.labels();
    std::vector<Vertex> hub(component.count, kNoVertex);
    for (Vertex vertex = 0; vertex < given.n; ++vertex) {
      Vertex& own = hub[component.of[vertex]];
      if (own == kNoVertex || degree[vertex] > degree[own]) own = vertex;
    }
    const bool together = terminals && component.of[from] == component.of[to];
    if (terminals) {
      hub[component.of[from]] = from;
      hub[component.of[to]] = to;
    }
    for (const Vertex vertex : hub) merged.unite(hub[0], vertex);
    Labels labels = merged.labels();
    graph = contract(given, labels.count, labels.of);
    label_ = std::move(labels.of);
    root = label_[hub[0]];
    if (together) source = label_[from];
    mirrored_.resize(given.n);
    if (connected || together) return;
    const Vertex apart = terminals ? component.of[from] : 0;
    for (Vertex vertex = 0; vertex < given.n; ++vertex)
      mirrored_[vertex] = component.of[vertex] == apart;
  }

  Side lifted(const Side& side) const {
    Side result = lift(side, label_);
    std::ranges::transform(result, mirrored_, result.begin(), std::bit_xor<>());
    return lift(result, shrunk_);
  }

 private:
  std::vector<Vertex> shrunk_, label_;
  Side mirrored_;  // A component that changes sides, to part the terminals or to fill a side.
};

struct Piece {
  Point point;
  std::uint32_t first, size;  // Its place in `Pieces::members`.
};

struct Pieces {
  std::vector<Piece> all;
  std::vector<Vertex> members;
  bool complete = false;

  std::span<const Vertex> operator[](const Piece& piece) const {
    return {members.data() + piece.first, piece.size};
  }
};

// Lists the pieces that cost at most `budget`, unless that takes more than `work`.
inline Pieces list_pieces(const Rooted& rooted, Value budget, std::int64_t work, Host& host) {
  constexpr std::size_t kMostMembers = 1 << 24, kMostPieces = 1 << 20;
  const Graph graph = rooted.graph.view();
  Pieces pieces;
  const auto keep = [&](std::span<const Vertex> members, Point boundary) {
    pieces.all.push_back({boundary, static_cast<std::uint32_t>(pieces.members.size()),
                          static_cast<std::uint32_t>(members.size())});
    pieces.members.insert(pieces.members.end(), members.begin(), members.end());
    return pieces.all.size() < kMostPieces && pieces.members.size() < kMostMembers &&
           std::ssize(pieces.members) < work;
  };
  pieces.complete = with_capacity(graph.total().cost, [&]<class Capacity>(Capacity) {
    ConnectedSets<Capacity> sets(graph, {0, 1}, budget, host);
    sets.exclude(rooted.root);
    sets.set_work_limit(work);
    return sets.list_all(0, keep);
  });
  return pieces;
}

// The work grows about exponentially with the budget, so half of the budget foretells a hopeless
// case, unless it affords next to nothing.
inline Pieces list_unless_hopeless(const Rooted& rooted, Value budget, std::int64_t work,
                                   Host& host) {
  const Graph graph = rooted.graph.view();
  const auto is_affordable = [&](Point boundary) { return boundary.cost <= budget / 2; };
  if (2 * std::ranges::count_if(vertex_boundaries(graph), is_affordable) > graph.n) {
    const auto halfway = static_cast<std::int64_t>(std::sqrt(8.0 * (graph.n + graph.m()) * work));
    Pieces pieces = list_pieces(rooted, budget / 2, halfway, host);
    if (!pieces.complete) return pieces;
  }
  return list_pieces(rooted, budget, work, host);
}

}  // namespace budgetcut::pieces
