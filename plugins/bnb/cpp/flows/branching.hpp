// The lightest affordable cut between two terminals, by branch and bound on Lagrangian bounds.
#pragma once

#include <budgetcut/chord.hpp>
#include <deque>

#include "reduction.hpp"

namespace budgetcut::flows {

// A vertex that the two cuts place differently, as far as can be from those that they agree on.
template <class Capacity>
Vertex deepest_disputed(const FlowNetwork<Capacity>& network, const Side& one, const Side& other) {
  const auto n = static_cast<Vertex>(one.size());
  Side reached(n);
  std::vector<Vertex> queue;
  Vertex any = kNoVertex;
  for (Vertex vertex = 0; vertex < n; ++vertex) {
    reached[vertex] = one[vertex] == other[vertex];
    if (reached[vertex])
      queue.push_back(vertex);
    else
      any = vertex;
  }
  for (std::size_t next = 0; next < queue.size(); ++next) {
    for (const auto& arc : network.arcs(queue[next])) {
      if (!std::exchange(reached[arc.head], 1)) queue.push_back(any = arc.head);
    }
  }
  return any;
}

template <class Capacity>
class Branching {
 public:
  Branching(const Problem& problem, Host& host)
      : problem_(problem),
        host_(host),
        cutoff_(host.cutoff().value_or(problem.graph.total().weight + 1)),
        goal_(cutoff_) {}

  // False if the search outgrew its memory.
  bool run() {
    search();
    host_.count("nodes", nodes_);
    host_.count("flows", flows_);
    host_.count("work", work_);
    return !gave_up_;
  }

 private:
  using Network = FlowNetwork<Capacity>;
  static constexpr std::int64_t kMostHeld = 30'000'000;

  // One graph on the way down. Vertex `x` of the one above is its vertex `label[x]`.
  struct Level {
    OwnedGraph graph;
    std::vector<Vertex> label;
    Blend blend;
    Vertex disputed = kNoVertex;
    int children_left = 0;
  };

  // The best multiplier of a graph, with the two cuts of least blend that straddle the budget.
  struct Relaxation {
    Network network;
    Blend blend;
    Wide least = 0;
    Value bound = 0;
    std::optional<Cut> over = {}, within = {};
  };

  bool halted() { return gave_up_ || host_.stopped(0); }
  Graph graph() const { return levels_.back().graph.view(); }

  // Each pass seeks a cut lighter than a goal. A goal near the bound merges nearly everything.
  void search() {
    if (!push_root()) return host_.prove_exhausted();
    Relaxation root{Network(graph(), kSource, kTarget), Blend{}};
    if (relax(root)) {
      Value bound = root.bound;
      for (Value step = 1 + (cutoff_ - bound) / 32; bound < cutoff_;
           step += std::min(step, cutoff_ - step)) {
        goal_ = bound + std::min(step, cutoff_ - bound);
        branch(root);
        descend();
        if (halted()) return;
        host_.prove(bound = goal_);
      }
    }
    if (!halted()) host_.prove_exhausted();
  }

  // False if the terminals cannot be parted.
  bool push_root() {
    const Graph& whole = problem_.graph;
    UnionFind merged(whole.n);
    merge_uncuttable(whole, merged);
    Labels labels = merged.labels();
    const Vertex source = labels.of[problem_.source], target = labels.of[problem_.target];
    if (source == target) return false;
    for (Vertex& label : labels.of) {
      label = label == source   ? kSource
              : label == target ? kTarget
                                : label + (label < source) + (label < target);
    }
    push(whole, std::move(labels));
    return true;
  }

  void merge_uncuttable(const Graph& graph, UnionFind& merged) const {
    for (Edge edge = 0; edge < graph.m(); ++edge) {
      if (graph.cost[edge] > problem_.budget || graph.weight[edge] >= goal_) {
        merged.unite(graph.u[edge], graph.v[edge]);
      }
    }
  }

  void push(const Graph& above, Labels labels) {
    levels_.push_back({contract(above, labels.count, labels.of), std::move(labels.of), {}});
    held_ += graph().m() + std::ssize(levels_.back().label);
    gave_up_ |= held_ > kMostHeld + 4 * std::int64_t{problem_.graph.m() + problem_.graph.n};
  }

  void pop() {
    held_ -= graph().m() + std::ssize(levels_.back().label);
    levels_.pop_back();
  }

  // Depth first, until only the root is left.
  void descend() {
    while (levels_.size() > 1 && !halted()) {
      Level& level = levels_.back();
      if (level.children_left == 0) {
        pop();
        continue;
      }
      UnionFind merged(level.graph.n);
      merged.unite(level.disputed, --level.children_left ? kSource : kTarget);
      merge_uncuttable(graph(), merged);
      if (merged.find(kTarget) == kSource) continue;
      push(graph(), merged.labels());
      ++nodes_;
      Relaxation node{Network(graph(), kSource, kTarget), level.blend};
      if (relax(node)) branch(node);
    }
  }

  // Pushes what is left of the graph, with a vertex to branch on.
  void branch(const Relaxation& node) {
    const Vertex disputed = deepest_disputed(node.network, node.over->side, node.within->side);
    const auto room = static_cast<Capacity>(slack(node));
    push(graph(), inseparable(node.network, graph().n, room).labels());
    Level& level = levels_.back();
    level.blend = node.blend;
    level.disputed = level.label[disputed];
    level.children_left = 2;
  }

  // How far above the least blend a cut that meets the goal can lie.
  Wide slack(const Relaxation& node) const {
    return node.blend.of({goal_ - 1, problem_.budget}) - node.least;
  }

  // False if no cut here meets the goal, or if the search must stop.
  bool relax(Relaxation& node) {
    if (!evaluate(node, node.blend)) return false;
    if (!evaluate(node, node.over ? Blend{0, 1} : Blend{1, 0})) return false;
    const auto oracle = [&](Blend blend) { return evaluate(node, blend); };
    return chord_search(problem_.budget, node.over->point, node.within->point, oracle).converged;
  }

  std::optional<Point> evaluate(Relaxation& node, Blend blend) {
    ++flows_;
    work_ += graph().m();
    std::optional<Cut> cut = node.network.solve(blend, host_);
    if (!cut) return std::nullopt;
    const Point point = cut->point;
    node.blend = blend;
    node.least = blend.of(point);
    const bool affordable = point.cost <= problem_.budget;
    if (affordable && point.weight < cutoff_) offer(*cut);
    (affordable ? node.within : node.over) = std::move(cut);
    if (slack(node) < 0 || node.bound >= goal_) return std::nullopt;
    if (blend.a > 0) {
      const Wide bound = ceil_div(node.least - Wide{blend.b} * problem_.budget, blend.a);
      node.bound = static_cast<Value>(std::max<Wide>(node.bound, bound));
      if (levels_.size() == 1) host_.prove(node.bound);
    }
    return point;
  }

  void offer(const Cut& cut) {
    Side side = cut.side;
    for (auto level = levels_.rbegin(); level != levels_.rend(); ++level) {
      side = lift(side, level->label);
    }
    host_.offer(side);
    cutoff_ = cut.point.weight;
    goal_ = std::min(goal_, cutoff_);
  }

  const Problem& problem_;
  Host& host_;
  Value cutoff_;  // The weight to beat.
  Value goal_;    // The weight to beat in this pass.
  std::deque<Level> levels_;
  std::int64_t held_ = 0, nodes_ = 0, flows_ = 0, work_ = 0;
  bool gave_up_ = false;
};

inline bool branch_on_flows(const Problem& problem, Host& host) {
  // No chord's blend has a factor above the totals.
  const Point total = problem.graph.total();
  const Wide largest = Blend{total.cost + 1, total.weight + 1}.of(total);
  return with_capacity(
      largest, [&]<class Capacity>(Capacity) { return Branching<Capacity>(problem, host).run(); });
}

}  // namespace budgetcut::flows
