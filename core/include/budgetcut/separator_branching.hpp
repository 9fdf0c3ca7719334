// Where to branch on a split whose sides should be connected, and are in pieces.
//
// A side can join two of its pieces only by taking a vertex of each separator between them. So the
// search branches on the separator that has the fewest vertices which are cheap to take. See
// Fischetti et al., "Thinning out Steiner trees: a node-based model for uniform edge costs" (2017).
#pragma once

#include <budgetcut/links.hpp>
#include <budgetcut/local_flow.hpp>
#include <budgetcut/sides.hpp>

namespace budgetcut {

// The first `k` vertices are the sides' terminals.
class SeparatorBranching {
 public:
  // A free vertex, and the side that it would help to mend by joining or leaving.
  struct Choice {
    Vertex vertex;
    int side;
  };

  SeparatorBranching(const LinkGraph& links, int k, const Split& split,
                     std::span<const Sides> domain)
      : links_(links),
        split_(split),
        domain_(domain),
        pieces_(links.pieces(split)),
        anchored_(k),
        is_anchored_(pieces_.count) {
    for (Vertex node = 0; node < links.graph.n; ++node) {
      const Vertex piece = pieces_.of[node], vertex = links.vertex[node];
      if (vertex < k && !std::exchange(is_anchored_[piece], 1)) anchored_[vertex].push_back(piece);
    }
  }

  // `prices` are those of the graph's edges, and `slack` is what the search can still spend.
  std::optional<Choice> choose(const Graph& graph, std::span<const Value> prices, Value slack,
                               Host& host) const {
    const double unit = std::max(static_cast<double>(slack), 1.0);
    std::vector<double> stakes(graph.n);
    for (Edge edge = 0; edge < graph.m(); ++edge) {
      const double share = std::abs(static_cast<double>(prices[edge])) / unit;
      stakes[graph.u[edge]] += share, stakes[graph.v[edge]] += share;
    }
    Narrowest narrowest;
    for (int side = 0; side < std::ssize(anchored_); ++side) {
      if (anchored_[side].size() > 1) find_separators(side, stakes, narrowest, host);
    }
    return narrowest.choice ? narrowest.choice : stray(stakes);
  }

 private:
  static constexpr Value kFullCapacity = 1024, kUnlimited = Value{1} << 30;

  struct Narrowest {
    Value capacity = kUnlimited;
    std::optional<Choice> choice;
  };

  // About the size of the branch in which a side takes a vertex with this share of the slack.
  static Value capacity_at(double stake) {
    const double shrinking = 1 + 5 * stake;
    return 1 + static_cast<Value>(kFullCapacity / (shrinking * shrinking * shrinking));
  }

  // In the network, a piece of the side is one vertex. Any other node is an entrance and an exit.
  bool is_on(int side, Vertex node) const { return split_[links_.vertex[node]] == side; }
  Vertex entrance(int side, Vertex node) const {
    return is_on(side, node) ? pieces_.of[node] : pieces_.count + 2 * node;
  }
  Vertex exit(int side, Vertex node) const { return entrance(side, node) + !is_on(side, node); }
  bool may_join(int side, Vertex node) const {
    return !is_on(side, node) && has(domain_[links_.vertex[node]], side);
  }

  OwnedGraph network_of(int side, std::span<const double> stakes) const {
    OwnedGraph network;
    network.n = pieces_.count + 2 * links_.graph.n;
    for (Vertex node = 0; node < links_.graph.n; ++node) {
      if (!may_join(side, node)) continue;
      const Value capacity = capacity_at(stakes[links_.vertex[node]]);
      network.add(entrance(side, node), exit(side, node), {capacity, 0});
    }
    const auto is_open = [&](Vertex node) { return is_on(side, node) || may_join(side, node); };
    const auto link = [&](Vertex from, Vertex to) {
      const bool is_within_a_piece = is_on(side, from) && is_on(side, to);
      if (is_open(from) && is_open(to) && !is_within_a_piece)
        network.add(exit(side, from), entrance(side, to), {kUnlimited, 0});
    };
    const Graph links = links_.graph.view();
    for (Edge edge = 0; edge < links.m(); ++edge)
      link(links.u[edge], links.v[edge]), link(links.v[edge], links.u[edge]);
    network.one_way.assign(network.u.size(), 1);
    return network;
  }

  // Each anchored piece sends a flow to those before it, as in Hao and Orlin's minimum cut.
  void find_separators(int side, std::span<const double> stakes, Narrowest& narrowest,
                       Host& host) const {
    const OwnedGraph network = network_of(side, stakes);
    const Adjacency adjacency(network.view());
    host.stopped(4 * std::ssize(network.u));
    LocalFlow<Value> flow(network.view(), adjacency, Blend{}, host);
    std::vector<Vertex> order = anchored_[side];
    std::ranges::stable_sort(order, std::greater{}, [&](Vertex x) { return adjacency[x].size(); });
    flow.exclude(order[0]);
    for (const Vertex piece : std::span(order).subspan(1)) {
      if (flow.place(piece, Place::kInside, narrowest.capacity - 1) && flow.value() > 0)
        narrowest = {flow.value(), Choice{costliest(flow.inner_side(), network.n, stakes), side}};
      flow.undo({});
      flow.exclude(piece);
    }
  }

  // Of the vertices with a node whose entrance the flow still reaches, and whose exit it does not.
  Vertex costliest(std::span<const Vertex> reached, Vertex n,
                   std::span<const double> stakes) const {
    Side is_reached(n);
    for (const Vertex x : reached) is_reached[x] = 1;
    std::pair<double, Vertex> best{-1, kNoVertex};
    for (Vertex node = 0; node < links_.graph.n; ++node) {
      const Vertex in = pieces_.count + 2 * node, vertex = links_.vertex[node];
      if (is_reached[in] && !is_reached[in + 1]) best = std::max(best, {stakes[vertex], vertex});
    }
    return best.second;
  }

  // In a piece that has no terminal, of a side that has one elsewhere.
  std::optional<Choice> stray(std::span<const double> stakes) const {
    std::optional<Choice> found;
    for (Vertex node = 0; node < links_.graph.n; ++node) {
      const Vertex vertex = links_.vertex[node];
      if (is_anchored_[pieces_.of[node]] || anchored_[split_[vertex]].empty()) continue;
      if (!found || stakes[vertex] > stakes[found->vertex]) found = {vertex, split_[vertex]};
    }
    return found;
  }

  const LinkGraph& links_;
  const Split& split_;
  std::span<const Sides> domain_;
  Labels pieces_;
  std::vector<std::vector<Vertex>> anchored_;  // For each side, the pieces that hold its terminal.
  Side is_anchored_;
};

}  // namespace budgetcut
