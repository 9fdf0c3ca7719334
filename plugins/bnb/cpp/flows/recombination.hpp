// The cuts that lie between two which the master problem mixes.
#pragma once

#include <budgetcut/linear.hpp>
#include <cmath>

namespace budgetcut::flows {

// No edge joins two components of the cuts' symmetric difference. So each component can follow
// either cut, whatever the others do.
class Recombination {
 public:
  // The cuts differ.
  Recombination(const Linear& linear, std::span<const double> multipliers, const Sample& one,
                const Sample& other)
      : linear_(linear), multipliers_(multipliers), start_(one), end_(other) {
    const Graph graph = linear.graph.view();
    const Labels pieces = pieces_of(
        graph, [&](Edge edge) { return differs(graph.u[edge]) && differs(graph.v[edge]); });
    std::vector<Vertex> index(pieces.count, kNoVertex);
    component_.assign(graph.n, kNoVertex);
    for (Vertex vertex = 0; vertex < graph.n; ++vertex) {
      if (!differs(vertex)) continue;
      Vertex& own = index[pieces.of[vertex]];
      if (own == kNoVertex) own = count_++;
      component_[vertex] = own;
    }
    measure_changes(graph);
  }

  // Switches each component that brings the cut nearer to keeping the rows, or else makes it
  // lighter. Returns nothing unless the result keeps them and is lighter than the cutoff.
  std::optional<Side> greedy_cut(Value cutoff) const {
    const bool backwards = violation(end_.use) < violation(start_.use);
    const Sample& from = backwards ? end_ : start_;
    Value weight = from.weight;
    std::vector<Value> use = from.use, next(use.size());
    Side switched(count_);
    for (const Vertex component : largest_first_) {
      const Value sign = backwards ? -1 : 1, gain = -sign * weight_change_[component];
      for (std::size_t k = 0; k < use.size(); ++k)
        next[k] = use[k] + sign * use_change_[component * use.size() + k];
      if (std::pair(violation(next), -gain) >= std::pair(violation(use), Value{0})) continue;
      use.swap(next);
      weight -= gain;
      switched[component] = 1;
    }
    if (weight >= cutoff || !linear_.allows(use)) return std::nullopt;
    Side side = from.side;
    for (std::size_t vertex = 0; vertex < side.size(); ++vertex)
      side[vertex] ^= component_[vertex] != kNoVertex && switched[component_[vertex]];
    return side;
  }

  // In the component that shifts most use of the rows, a vertex with costly edges and far from the
  // border. Deciding it moves the most between the two cuts.
  Vertex branching_vertex() const {
    const Graph graph = linear_.graph.view();
    const Adjacency adjacency(graph);
    const auto inside = [&](Vertex vertex) { return component_[vertex] == largest_first_[0]; };
    std::vector<Vertex> depth(graph.n), queue;
    const auto reach = [&](Vertex vertex, Vertex own) {
      if (inside(vertex) && !depth[vertex]) depth[queue.emplace_back(vertex)] = own;
    };
    for (Edge edge = 0; edge < graph.m(); ++edge) {
      const Vertex u = graph.u[edge], v = graph.v[edge];
      if (inside(u) != inside(v)) reach(inside(u) ? u : v, 1);
    }
    // A whole piece of the graph has no border.
    for (Vertex vertex = 0; queue.empty(); ++vertex) reach(vertex, 1);
    std::pair<double, Vertex> best;
    for (std::size_t next = 0; next < queue.size(); ++next) {
      const Vertex vertex = queue[next];
      double strength = 1;
      for (const Arc arc : adjacency[vertex]) {
        strength += price_of(arc.edge);
        reach(arc.head, depth[vertex] + 1);
      }
      best = std::max(best, {strength * std::pow(depth[vertex], 0.25), vertex});
    }
    return best.second;
  }

 private:
  bool differs(Vertex vertex) const { return start_.side[vertex] != end_.side[vertex]; }

  double price_of(Edge edge) const {
    auto price = static_cast<double>(linear_.graph.weight[edge]);
    for (std::size_t k = 0; k < linear_.rows.size(); ++k) {
      const std::vector<Value>& amounts = linear_.rows[k].edges;
      if (!amounts.empty()) price += multipliers_[k] * std::abs(static_cast<double>(amounts[edge]));
    }
    return price;
  }

  // What each component adds when it leaves the first cut for the second.
  void measure_changes(const Graph& graph) {
    const std::size_t rows = linear_.rows.size();
    weight_change_.resize(count_);
    use_change_.resize(count_ * rows);
    const auto add = [&](Vertex component, int sign, auto amounts, std::size_t at) {
      for (std::size_t k = 0; k < rows; ++k) {
        const std::vector<Value>& own = linear_.rows[k].*amounts;
        if (!own.empty()) use_change_[component * rows + k] += sign * own[at];
      }
    };
    for (Vertex vertex = 0; vertex < graph.n; ++vertex) {
      if (differs(vertex))
        add(component_[vertex], 2 * end_.side[vertex] - 1, &Row::vertices, vertex);
    }
    for (Edge edge = 0; edge < graph.m(); ++edge) {
      const Vertex component = std::max(component_[graph.u[edge]], component_[graph.v[edge]]);
      if (component == kNoVertex) continue;
      const int sign = graph.is_cut(edge, end_.side) - graph.is_cut(edge, start_.side);
      weight_change_[component] += sign * graph.weight[edge];
      if (sign) add(component, sign, &Row::edges, edge);
    }
    std::vector<double> size(count_);
    for (std::size_t at = 0; at < use_change_.size(); ++at)
      size[at / rows] += multipliers_[at % rows] * std::abs(static_cast<double>(use_change_[at]));
    largest_first_.resize(count_);
    std::iota(largest_first_.begin(), largest_first_.end(), 0);
    std::ranges::sort(largest_first_, {}, [&](Vertex own) { return std::pair(-size[own], own); });
  }

  double violation(std::span<const Value> use) const {
    double sum = 0;
    for (std::size_t k = 0; k < use.size(); ++k) {
      const Wide excess = Wide{use[k]} - linear_.rows[k].most;
      if (excess > 0) sum += std::max(multipliers_[k], 1e-9) * static_cast<double>(excess);
    }
    return sum;
  }

  const Linear& linear_;
  std::span<const double> multipliers_;
  const Sample &start_, &end_;
  Vertex count_ = 0;
  std::vector<Vertex> component_;  // kNoVertex where the cuts agree.
  std::vector<Value> weight_change_, use_change_;
  std::vector<Vertex> largest_first_;
};

}  // namespace budgetcut::flows
