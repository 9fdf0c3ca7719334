// A bound on cuts with two large sides, from a flow between all pairs of vertices: much of it must
// cross any such cut. See Sensen, "Lower bounds and exact algorithms for the graph partitioning
// problem using multicommodity flows" (2001).
//
// Any routing gives a true bound. Multiplicative weights spread it: each source sends along its
// shortest paths, and the edges that it uses grow longer.
#pragma once

#include <budgetcut/contraction.hpp>
#include <budgetcut/host.hpp>
#include <budgetcut/random.hpp>
#include <cmath>
#include <queue>

namespace budgetcut {

class ConcurrentFlow {
 public:
  // The graph is connected, and `min_side` is positive.
  ConcurrentFlow(const Problem& problem, std::uint64_t seed)
      : problem_(problem),
        graph_(problem.graph),
        adjacency_(graph_),
        load_(graph_.m()),
        length_(graph_.m()),
        capacity_(graph_.m()) {
    for (Vertex vertex = 0; vertex < graph_.n; ++vertex) {
      if (problem.vertex_weight[vertex] > 0) sources_.push_back(vertex);
    }
    Random(seed).shuffle(std::span(sources_));
    sources_.resize(std::min(sources_.size(), kMostSources));
    crossing_ = least_crossing();
    const double mean = (real(graph_.total().weight) + 1) / graph_.m();
    for (Edge edge = 0; edge < graph_.m(); ++edge) {
      capacity_[edge] = real(graph_.weight[edge]) + mean / 1000;
      length_[edge] = 1 / capacity_[edge];
    }
  }

  // Routes from every source, again and again, for as long as the bound rises.
  void run(Host& host) {
    while (idle_ < kPatience) {
      const double goal = std::max(real(host.cutoff().value_or(graph_.total().weight)), 1.0);
      for (; next_ < sources_.size(); ++next_) {
        if (host.stopped(12 * (graph_.n + graph_.m()))) return;
        route_from(sources_[next_], goal);
      }
      const double bound = end_pass();
      idle_ = bound > best_ + kLeastGain * (goal - best_) ? 0 : idle_ + 1;
      best_ = std::max(best_, bound);
      host.prove(static_cast<Value>(std::ceil(best_)));
    }
  }

 private:
  static constexpr std::size_t kMostSources = 1500;
  static constexpr int kPatience = 2;
  static constexpr double kFirstStep = 4, kLeastGain = 0.02,
                          kRounding = 1e-7;  // The last is a margin on sums of doubles.

  static double real(Value value) { return static_cast<double>(value); }

  // Of one pass's flow. It is least if the smaller side is as small, and has as few sources, as can
  // be.
  double least_crossing() const {
    Value sending = 0;
    for (const Vertex source : sources_) sending += problem_.vertex_weight[source];
    const Value small = problem_.min_side;
    const Value large =
        std::reduce(problem_.vertex_weight.begin(), problem_.vertex_weight.end()) - small;
    const Value inside = std::max<Value>(0, sending - large);
    return real(inside) * real(large) + real(sending - inside) * real(small);
  }

  // Sends each vertex the product of its weight and the source's, by Dijkstra's search.
  void route_from(Vertex source, double goal) {
    using Entry = std::pair<double, Vertex>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
    distance_.assign(graph_.n, HUGE_VAL);
    up_.resize(graph_.n);
    order_.clear();
    for (queue.emplace(distance_[source] = 0, source); !queue.empty();) {
      const auto [reached, vertex] = queue.top();
      queue.pop();
      if (reached > distance_[vertex]) continue;
      order_.push_back(vertex);
      for (const auto [head, edge] : adjacency_[vertex]) {
        if (!(reached + length_[edge] < distance_[head])) continue;
        up_[head] = {vertex, edge};
        queue.emplace(distance_[head] = reached + length_[edge], head);
      }
    }
    const double step = kFirstStep / std::pow(passes_ + 1, 0.75) * goal / crossing_;
    below_.assign(graph_.n, 0);
    for (auto at = order_.rbegin(); *at != source; ++at) {
      const auto [parent, edge] = up_[*at];
      below_[parent] += below_[*at] += real(problem_.vertex_weight[*at]);
      const double flow = below_[*at] * real(problem_.vertex_weight[source]);
      load_[edge] += flow;
      const double growth = 1 + std::min(step * flow / capacity_[edge], 1.0);
      length_[edge] = std::min(length_[edge] * growth, 1e250);
    }
  }

  // Returns the bound. Earlier passes, which knew less, then count for less.
  double end_pass() {
    crossed_ += crossing_;
    const double bound = best_scaling();
    ++passes_;
    const double kept = passes_ / (passes_ + 3.0), longest = std::ranges::max(length_);
    crossed_ *= kept;
    for (double& load : load_) load *= kept;
    for (double& length : length_) length = std::max(length / longest, 1e-200);
    next_ = 0;
    return bound;
  }

  // A cut weighs at least the flow across it, less all that the flow exceeds the weights by.
  double best_scaling() const {
    std::vector<std::pair<double, Edge>> fills;
    for (Edge edge = 0; edge < graph_.m(); ++edge) {
      if (load_[edge] > 0) fills.emplace_back(real(graph_.weight[edge]) / load_[edge], edge);
    }
    std::ranges::sort(fills);
    double overloaded = 0, their_weight = 0;
    for (const auto& [scale, edge] : fills) {
      const double rest = crossed_ * (1 - kRounding) - overloaded;
      if (load_[edge] >= rest) return (scale * rest + their_weight) * (1 - kRounding);
      overloaded += load_[edge];
      their_weight += real(graph_.weight[edge]);
    }
    return 0;
  }

  Problem problem_;
  Graph graph_;
  Adjacency adjacency_;
  std::vector<double> load_, length_, capacity_;
  std::vector<Vertex> sources_;
  std::size_t next_ = 0;  // Of the sources, in this pass.
  double crossing_, crossed_ = 0, best_ = 0;
  int passes_ = 0, idle_ = 0;
  std::vector<double> distance_, below_;
  std::vector<Arc> up_;
  std::vector<Vertex> order_;
};

}  // namespace budgetcut
