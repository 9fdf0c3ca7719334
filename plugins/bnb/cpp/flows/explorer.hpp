// One thread's work on the nodes of the tree: it prices each, merges what cannot be parted within
// the slack, and chooses a vertex to branch on.
#pragma once

#include <budgetcut/incumbent.hpp>

#include "choice.hpp"
#include "path.hpp"
#include "recombination.hpp"

namespace budgetcut::flows {

using Network = FlowNetwork<Value>;

// The weights that a pass looks for: from the bound up to below the goal.
struct Window {
  Value bound = 0, goal = 0;
  Value unit = 1;  // Divides the weight of every cut.

  Value rounded_up(Value weight) const {
    return static_cast<Value>(std::min<Wide>(ceil_div(weight, unit) * unit, kMaxTotal + 1));
  }
  void lower_goal(Value cutoff) { goal = std::min(goal, rounded_up(cutoff) - unit + 1); }
};

class Explorer {
 public:
  Incumbent incumbent;
  Window window;
  std::int64_t edges_covered = 0;  // By all its flows.

  Explorer(const Problem& problem, Host& host)
      : incumbent(problem, host), problem_(problem), host_(host), meter_(host) {}

  void report() {
    host_.count("nodes", nodes_);
    host_.count("flows", flows_);
  }

  // Solves the next child of the last node, or leaves that node. If the host stops it, the path
  // stays as it was.
  void visit_child(Path& path) {
    const std::size_t parent = path.depth() - 1;
    Node& node = path.last();
    if (node.children.empty() || node.multipliers.bound >= window.goal) return path.pop();
    UnionFind merged(node.linear.graph.n);
    const Child child = node.children.back();
    merged.unite(node.chosen, child.terminal);
    if (push_merged(path, merged)) {
      Network network(path.last().linear.graph.view(), kSource, kTarget);
      const auto dual = relax(path, network, kTolerance);
      if (!dual && host_.stopped(0)) return path.pop();
      if (dual) branch(path, network, *dual, child.share);
      path.release(parent + 1);
    }
    ++nodes_;
    node.children.pop_back();
    if (node.children.empty()) path.release(parent);
  }

  // False if the merging leaves no cut.
  bool push_merged(Path& path, UnionFind& merged) {
    const Node& node = path.last();
    if (problem_.connected &&
        !propagate_connectivity(node.links, node.linear.graph.n, merged, meter_))
      return false;
    if (merged.find(kTarget) == kSource) return false;
    meter_.spend(4 * node.size() + 200);
    path.push(node.contracted(merged.labels()));
    return true;
  }

  // Finds the last node's best multipliers. Nothing if no cut meets the goal, or if stopped. If the
  // node `is_all` that is left of the problem, the host hears of each bound on the way.
  std::optional<DualSolution> relax(Path& path, Network& network, double tolerance,
                                    bool is_all = false) {
    Node& node = path.last();
    const auto oracle = [&](const Prices& prices) {
      if (is_all) incumbent.prove(node.multipliers.bound);
      return cheapest_cut(node, network, prices);
    };
    auto dual = node.multipliers.raise(node.linear, window.goal, tolerance, oracle,
                                       [&](const Sample& sample) { offer(path, sample); });
    return node.multipliers.bound < window.goal ? dual : std::nullopt;
  }

  // Pushes what is left of the last node within the slack, with its children.
  void branch(Path& path, const Network& network, const DualSolution& dual, double share) {
    const Value slack = dual.slack(window.goal);
    if (slack < 0) return;
    const Vertex before = path.last().linear.graph.n;
    UnionFind merged = inseparable(network, before, slack);
    if (!push_merged(path, merged)) return;
    Node& node = path.last();
    if (node.linear.graph.n == 2) return offer(path, node.linear.measure({1, 0}));
    const auto kept = std::reduce(node.multipliers.shares.begin(), node.multipliers.shares.end());
    if (kept < kWhole && node.linear.graph.n < before) {
      // The merging has ruled out a column in use, so price anew.
      node.children = {{kSource, share}};
      return;
    }
    const auto [vertex, terminal] = choose(path, slack);
    node.chosen = vertex;
    node.children = {{opposite(terminal), share * (1 - kFirstShare)},
                     {terminal, share * kFirstShare}};
  }

 private:
  static constexpr double kTolerance = 0.05, kWhole = 1 - 1e-6;
  // The first child follows the priced cut, and so has more below it than the second.
  static constexpr double kFirstShare = 0.65;

  // A flow takes no negative capacity between two free vertices. Such an edge gets none, and counts
  // as cut whatever the sides, which can only lower the least price.
  std::optional<Priced> cheapest_cut(Node& node, Network& network, const Prices& prices) {
    const Graph graph = node.linear.graph.view();
    ++flows_;
    edges_covered += graph.m();
    meter_.spend(4 * graph.m() + 200);
    capacities_ = prices.of_edges;
    std::vector<Edge> negative;
    for (Edge edge = 0; edge < graph.m(); ++edge) {
      if (capacities_[edge] >= 0 || std::min(graph.u[edge], graph.v[edge]) <= kTarget) continue;
      capacities_[edge] = 0;
      negative.push_back(edge);
    }
    std::optional<Side> side = network.solve(capacities_, prices.of_vertices, host_);
    const bool is_finished = side.has_value();
    if (!is_finished) side.emplace(graph.n).at(kSource) = 1;
    std::erase_if(negative, [&](Edge edge) { return graph.is_cut(edge, *side); });
    Value least = prices.of(graph, *side);
    for (const Edge edge : negative) least += prices.of_edges[edge];
    if (!is_finished) {
      // No cut saves more on the source's own than the excess that is still on its way.
      for (Vertex x = 0; x < graph.n; ++x) least -= std::max<Value>(network.excess(x), 0);
      node.multipliers.bound = std::max(node.multipliers.bound, prices.bound(least));
      return std::nullopt;
    }
    return Priced{std::move(*side), least, std::move(negative)};
  }

  // A free vertex of the last node, and the terminal that it joins first.
  std::pair<Vertex, Vertex> choose(Path& path, Value slack) {
    const Node& node = path.last();
    const Multipliers& found = node.multipliers;
    std::vector<std::size_t> mixed(found.samples.size());
    std::iota(mixed.begin(), mixed.end(), 0);
    std::ranges::stable_sort(mixed, std::greater{}, [&](std::size_t j) { return found.shares[j]; });
    if (!mixed.empty()) {
      const Sample& first = found.samples[mixed[0]];
      const auto own_terminal = [&](Vertex x) { return first.side[x] ? kSource : kTarget; };
      if (!node.links.allows(first.side)) {
        const Prices prices(node.linear, found.values);
        const Vertex vertex = connecting_vertex(node.links, first.side, node.linear.graph.view(),
                                                prices.of_edges, slack, host_);
        if (vertex > kTarget) return {vertex, opposite(own_terminal(vertex))};
      }
      const bool is_mixed = found.shares[mixed[0]] < kWhole && mixed.size() > 1;
      if (is_mixed && first.side != found.samples[mixed[1]].side) {
        const Recombination between(node.linear, found.values, first, found.samples[mixed[1]]);
        if (auto side = between.greedy_cut(incumbent.cutoff()))
          offer(path, node.linear.measure(std::move(*side)));
        const Vertex vertex = between.branching_vertex();
        return {vertex, own_terminal(vertex)};
      }
    }
    return {most_connected_vertex(node.linear, kTarget + 1), kTarget};
  }

  // The sample is of the last node. If it is lighter than the bound, a pass has tried it.
  void offer(Path& path, const Sample& sample) {
    const Node& node = path.last();
    if (sample.weight < window.bound || sample.weight >= incumbent.cutoff() ||
        !node.linear.allows(sample.use) || !node.links.allows(sample.side))
      return;
    meter_.spend(incumbent.work_per_offer());
    if (incumbent.offer(path.lifted(sample.side))) window.lower_goal(incumbent.cutoff());
  }

  const Problem& problem_;
  Host& host_;
  Meter meter_;
  std::int64_t nodes_ = 0, flows_ = 0;
  std::vector<Value> capacities_;
};

}  // namespace budgetcut::flows
