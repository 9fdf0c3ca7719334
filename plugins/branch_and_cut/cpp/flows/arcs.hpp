// The arcs that a flow without cycles, and of at most some value, can use.
#pragma once

#include <array>
#include <budgetcut/host.hpp>
#include <utility>

namespace budgetcut::flows {

// An edge is an arc each way, since such a flow takes only one. Capacities are cut down to what can
// come and go, and arcs that can only be used together become one. A weight is a capacity.
class Arcs {
 public:
  OwnedGraph graph;
  std::vector<std::vector<Edge>> edges;  // The problem's, that each arc stands for.
  Vertex source, target;
  Value budget, most;

  // If the host stops it, it is only less reduced.
  Arcs(const Problem& problem, Value most_flow, Host& host)
      : source(problem.source), target(problem.target), budget(problem.budget), most(most_flow) {
    const Graph& given = problem.graph;
    at_.resize(given.n);
    for (Edge edge = 0; edge < given.m(); ++edge) {
      const Point point{std::min(given.weight[edge], most), given.cost[edge]};
      add({{given.u[edge], given.v[edge]}, point, {edge}});
      if (!given.is_arc(edge)) add({{given.v[edge], given.u[edge]}, point, {edge}});
    }
    // Capacities round a cycle could shrink a little at a time, for very long.
    for (int sweep = 0; sweep < kMostSweeps && !host.stopped(given.n); ++sweep) {
      bool changed = false;
      for (Vertex step = 0; step < given.n; ++step) {
        const Vertex vertex = sweep % 2 ? given.n - 1 - step : step;
        if (vertex != source && vertex != target && !host.stopped(20)) changed |= reduce(vertex);
      }
      if (!changed) break;
    }
    graph.n = given.n;
    for (Draft& arc : drafts_) {
      if (arc.point.weight == 0) continue;
      graph.add(arc.ends[0], arc.ends[1], arc.point);
      edges.push_back(std::move(arc.edges));
    }
    drafts_ = {}, at_ = {};
  }

 private:
  static constexpr int kMostSweeps = 40;
  static constexpr std::size_t kMostDegree = 16;

  // It is gone once it has no capacity.
  struct Draft {
    std::array<Vertex, 2> ends;
    Point point;
    std::vector<Edge> edges;
  };

  void add(Draft arc) {
    const auto [tail, head] = arc.ends;
    if (head == source || tail == target || arc.point.cost > budget) return;
    for (const int end : {0, 1}) at_[arc.ends[end]][end].push_back(drafts_.size());
    drafts_.push_back(std::move(arc));
  }

  // The arcs at the arc's tail (0) or head (1) that a path through it could go on with.
  std::vector<std::size_t> beyond(const Draft& arc, int end) const {
    std::vector<std::size_t> found = at_[arc.ends[end]][!end];
    std::erase_if(found, [&](std::size_t other) {
      return drafts_[other].point.weight == 0 || drafts_[other].ends[end] == arc.ends[!end];
    });
    return found;
  }

  bool reduce(Vertex vertex) {
    for (auto& arcs : at_[vertex])
      std::erase_if(arcs, [&](std::size_t arc) { return drafts_[arc].point.weight == 0; });
    if (at_[vertex][0].size() + at_[vertex][1].size() > 2 * kMostDegree) return false;
    bool changed = false;
    for (const int end : {0, 1}) {
      for (const std::size_t arc : at_[vertex][end]) {
        Wide passes = 0;
        for (const std::size_t other : beyond(drafts_[arc], end))
          passes += drafts_[other].point.weight;
        if (passes >= drafts_[arc].point.weight) continue;
        drafts_[arc].point.weight = static_cast<Value>(passes);
        changed = true;
      }
    }
    for (const std::size_t arc : at_[vertex][1]) {
      const std::vector<std::size_t> next = beyond(drafts_[arc], 1);
      if (!drafts_[arc].point.weight || next.size() != 1 || beyond(drafts_[next[0]], 0).size() != 1)
        continue;
      join(drafts_[arc], drafts_[next[0]]);
      changed = true;
    }
    return changed;
  }

  void join(Draft& first, Draft& second) {
    if (first.edges.size() < second.edges.size()) first.edges.swap(second.edges);
    first.edges.insert(first.edges.end(), second.edges.begin(), second.edges.end());
    const Value capacity =
        std::min(std::exchange(first.point.weight, 0), std::exchange(second.point.weight, 0));
    if (first.point.cost > budget - second.point.cost) return;
    add({{first.ends[0], second.ends[1]},
         {capacity, first.point.cost + second.point.cost},
         std::move(first.edges)});
  }

  std::vector<Draft> drafts_;
  std::vector<std::array<std::vector<std::size_t>, 2>> at_;  // The arcs that leave, and that enter.
};

}  // namespace budgetcut::flows
