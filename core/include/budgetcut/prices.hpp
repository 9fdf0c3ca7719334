// The Lagrangian relaxation of the rows, in whole numbers so that its bound is exact. See Fisher,
// "The Lagrangian relaxation method for solving integer programming problems" (1981).
#pragma once

#include <budgetcut/blend.hpp>
#include <budgetcut/linear.hpp>
#include <cmath>

namespace budgetcut {

// A cut's price is `a*weight + b[0]*use[0] + ...`, with each edge's and each vertex's share
// rounded down to a unit in which all of them fit 60 bits. Rounding only ever weakens a bound.
class Prices {
 public:
  // Both may be negative. The second is empty if it would be all zeros.
  std::vector<Value> of_edges, of_vertices;

  Prices() = default;

  Prices(const Linear& linear, std::span<const double> multipliers) {
    double largest = 1;
    for (const double multiplier : multipliers) largest = std::max(largest, multiplier);
    const double scale = std::ldexp(1.0, 56 - std::ilogb(largest * (multipliers.size() + 1)));
    a_ = static_cast<Value>(scale);
    Wide total = Wide{a_} * magnitude(linear.graph.weight);
    std::vector<std::pair<Value, const Value*>> edge_terms, vertex_terms;
    for (std::size_t k = 0; k < multipliers.size(); ++k) {
      const Row& row = linear.rows[k];
      const auto b = static_cast<Value>(multipliers[k] * scale);
      if (b <= 0) continue;
      if (!row.edges.empty()) edge_terms.emplace_back(b, row.edges.data());
      if (!row.vertices.empty()) vertex_terms.emplace_back(b, row.vertices.data());
      total += Wide{b} * row.size();
      allowance_ += Wide{b} * row.most;
    }
    while (total >> shift_ > Wide{1} << 59) ++shift_;
    const auto price = [&](Wide sum, const auto& own, std::size_t at) {
      for (const auto& [b, amounts] : own) sum += Wide{b} * amounts[at];
      return static_cast<Value>(sum >> shift_);
    };
    of_edges.resize(linear.graph.u.size());
    for (std::size_t edge = 0; edge < of_edges.size(); ++edge)
      of_edges[edge] = price(Wide{a_} * linear.graph.weight[edge], edge_terms, edge);
    of_vertices.resize(vertex_terms.empty() ? 0 : linear.graph.n);
    for (std::size_t vertex = 0; vertex < of_vertices.size(); ++vertex)
      of_vertices[vertex] = price(0, vertex_terms, vertex);
  }

  Value of(const Graph& graph, const Side& side) const {
    Value sum = std::inner_product(of_vertices.begin(), of_vertices.end(), side.begin(), Value{0});
    for (Edge edge = 0; edge < graph.m(); ++edge) sum += of_edges[edge] * graph.is_cut(edge, side);
    return sum;
  }

  // The price of one unit of weight.
  double rate() const { return std::ldexp(static_cast<double>(a_), -shift_); }

  // The most that an allowed cut which is lighter than the goal can be priced.
  Value ceiling(Value goal) const {
    return narrowed((Wide{a_} * (goal - 1) + allowance_) >> shift_, Wide{1} << 60);
  }

  // If no cut is priced below `least`, no allowed one is lighter than this.
  Value bound(Value least) const {
    const Wide surplus = Wide{least} * (Wide{1} << shift_) - allowance_;
    return narrowed(a_ > 0 ? ceil_div(surplus, a_) : surplus > 0 ? kBeyond : -kBeyond, kBeyond);
  }

 private:
  static constexpr Wide kBeyond = Wide{kMaxTotal} + 1;

  static Value narrowed(Wide value, Wide size) {
    return static_cast<Value>(std::clamp(value, -size, size));
  }

  Value a_ = 1;
  Wide allowance_ = 0;
  int shift_ = 0;
};

}  // namespace budgetcut
