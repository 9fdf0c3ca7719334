// The augmented Lagrangian of the budget and the triangles, and its minimisation.
#pragma once

#include <budgetcut/linear.hpp>

#include "embedding.hpp"

namespace budgetcut::vectors {

// With `x` the product of two groups' vectors, a cut that keeps the budget and the triangles weighs
// at most `constant - sum(coefficient * x)` over the pairs. That holds for any multipliers.
class Lagrangian {
 public:
  struct Pair {
    Vertex a, b;
    double weight = 0, cost = 0, coefficient = 0;
    float product = 0;
  };

  std::vector<Pair> pairs;
  double constant = 0;
  double magnitude = 0;  // A limit on the absolute values that were added up for those.

  Lagrangian(const Problem& problem, Embedding& point)
      : point_(point),
        total_{budgetcut::magnitude(problem.graph.weight), problem.graph.total().cost},
        budget_(problem.budget) {
    const Graph& graph = problem.graph;
    std::vector<std::int32_t> place(point.groups * point.groups, -1);
    const auto pair_of = [&](Literal x, Literal y) {
      const Vertex a = std::min(x, y) / 2, b = std::max(x, y) / 2;
      std::int32_t& at = place[a * point.groups + b];
      if (at < 0) {
        at = static_cast<std::int32_t>(pairs.size());
        pairs.push_back({a, b});
      }
      return at;
    };
    for (Edge edge = 0; edge < graph.m(); ++edge) {
      const Literal x = point.literal_of[graph.u[edge]], y = point.literal_of[graph.v[edge]];
      const double share = x / 2 == y / 2 ? x != y : 0.5;
      base_weight_ += share * graph.weight[edge];
      base_cost_ += share * graph.cost[edge];
      if (x / 2 == y / 2) continue;
      Pair& pair = pairs[pair_of(x, y)];
      pair.weight += 0.5 * sign_between(x, y) * graph.weight[edge];
      pair.cost += 0.5 * sign_between(x, y) * graph.cost[edge];
    }
    for (const Triangle& triangle : point.triangles) {
      const auto [x, y, z] = triangle.corners;
      rows_.push_back({{pair_of(x, y), pair_of(x, z), pair_of(y, z)},
                       {sign_between(x, y), sign_between(x, z), sign_between(y, z)}});
    }
    set_penalties(graph);
  }

  // Takes gradient steps along the spheres, then moves the multipliers.
  void improve(Host& host) {
    const std::size_t rank = point_.rank;
    std::vector<float>& position = point_.coordinates;
    std::vector<float> before, slope, old_slope;
    double ceiling = evaluate(), length = 0.5;
    const std::vector<float> scale = row_scales();
    differentiate(slope);
    for (int step = 0; step < kSteps && !host.stopped(pairs.size() * rank); ++step) {
      before = position;
      for (Vertex group = 0; group < point_.groups; ++group) {
        add_scaled(point_.row(group), &slope[group * rank], -length / scale[group], rank);
        normalise(point_.row(group), rank);
      }
      const double value = evaluate();
      if (!(value <= ceiling)) {
        position = before;
        length /= 4;
        continue;
      }
      ceiling += 0.1 * (value - ceiling);  // A step may rise, up to an average of past values.
      old_slope.swap(slope);
      differentiate(slope);
      add_scaled(before.data(), position.data(), -1, before.size());
      add_scaled(old_slope.data(), slope.data(), -1, slope.size());
      length = secant_length(before, old_slope, scale, step % 2).value_or(length);
    }
    evaluate();
    adopt_multipliers();
  }

 private:
  static constexpr int kSteps = 30;

  struct Row {
    std::array<std::int32_t, 3> pairs;
    std::array<float, 3> signs;
    double multiplier = 0;
  };

  // Scaled to the weight at a typical vertex, and to the norm of the budget's row.
  void set_penalties(const Graph& graph) {
    double squares = 1;
    for (const Value cost : graph.cost) squares += 0.25 * cost * cost;
    penalty_ = 0.04 * (total_.weight + 1.0) / (graph.n * std::sqrt(1 + 2.0 * graph.m() / graph.n));
    budget_penalty_ = 20 * penalty_ / squares;
  }

  // Barzilai and Borwein's long or short step, from the last changes of position and of slope.
  std::optional<double> secant_length(std::span<const float> move, std::span<const float> turn,
                                      std::span<const float> scale, bool longer) const {
    const std::size_t rank = point_.rank;
    double moved = 0, turned = 0;
    for (Vertex group = 0; group < point_.groups; ++group) {
      moved += scale[group] * dot(&move[group * rank], &move[group * rank], rank);
      turned += dot(&turn[group * rank], &turn[group * rank], rank) / scale[group];
    }
    const double along = std::abs(dot(move.data(), turn.data(), move.size()));
    if (!(along > 0 && turned > 0)) return std::nullopt;
    return std::min(longer ? moved / along : along / turned, 1e3);
  }

  // Also sets the products, the multipliers that they call for, and the coefficients under those.
  double evaluate() {
    double value = 0, cost = base_cost_;
    for (Pair& pair : pairs) {
      pair.product = point_.product(pair.a, pair.b);
      value += pair.weight * pair.product;
      cost -= pair.cost * pair.product;
    }
    price_ = std::max(0.0, point_.price + budget_penalty_ * (cost - budget_));
    for (Pair& pair : pairs) pair.coefficient = pair.weight - price_ * pair.cost;
    double squares = 0;
    for (std::size_t at = 0; at < rows_.size(); ++at) {
      Row& row = rows_[at];
      float slack = 1;
      for (const int i : {0, 1, 2}) slack += row.signs[i] * pairs[row.pairs[i]].product;
      row.multiplier = std::max(0.0, point_.triangles[at].multiplier - penalty_ * slack);
      squares += row.multiplier * row.multiplier;
      for (const int i : {0, 1, 2})
        pairs[row.pairs[i]].coefficient -= row.signs[i] * row.multiplier;
    }
    return value + squares / (2 * penalty_) + price_ * price_ / (2 * budget_penalty_);
  }

  void differentiate(std::vector<float>& slope) const {
    const std::size_t rank = point_.rank;
    slope.assign(point_.coordinates.size(), 0);
    for (const Pair& pair : pairs) {
      const auto factor = static_cast<float>(pair.coefficient / penalty_);
      if (factor == 0) continue;
      add_scaled(&slope[pair.a * rank], point_.row(pair.b), factor, rank);
      add_scaled(&slope[pair.b * rank], point_.row(pair.a), factor, rank);
    }
    for (Vertex group = 0; group < point_.groups; ++group) {
      float* own = &slope[group * rank];
      add_scaled(own, point_.row(group), -dot(own, point_.row(group), rank), rank);
    }
  }

  // Roughly the curvature at each group, so that one step length suits them all.
  std::vector<float> row_scales() const {
    std::vector<float> scale(point_.groups, 1);
    for (const Pair& pair : pairs)
      for (const Vertex group : {pair.a, pair.b})
        scale[group] += std::abs(pair.coefficient) / penalty_;
    for (const Triangle& triangle : point_.triangles)
      for (const Literal corner : triangle.corners) scale[corner / 2] += 0.5f;
    return scale;
  }

  void adopt_multipliers() {
    double sum = 0;
    for (std::size_t at = 0; at < rows_.size(); ++at)
      sum += point_.triangles[at].multiplier = rows_[at].multiplier;
    point_.price = price_;
    constant = base_weight_ + price_ * (budget_ - base_cost_) + sum;
    magnitude = total_.weight + price_ * (budget_ + total_.cost) + 4 * sum;
  }

  Embedding& point_;
  Point total_;
  double budget_;
  double base_weight_ = 0, base_cost_ = 0;  // With every product at zero.
  double penalty_, budget_penalty_, price_ = 0;
  std::vector<Row> rows_;
};

}  // namespace budgetcut::vectors
