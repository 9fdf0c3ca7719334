// Column generation, which finds the multipliers on the rows that give the highest bound. See
// Lübbecke and Desrosiers, "Selected topics in column generation" (2005).
#pragma once

#include <budgetcut/master.hpp>
#include <budgetcut/prices.hpp>
#include <ranges>

namespace budgetcut {

// What an oracle says of some prices: a cheap side, and that none is priced below `least`.
struct Priced {
  Side side;
  Value least;
  // Edges that the side does not cut, but whose negative price `least` includes.
  std::vector<Edge> counted = {};
};

// Some prices, and the least price of any cut under them.
struct DualSolution {
  Prices prices;
  Value least;

  // How far above the least price an allowed cut that is lighter than the goal can lie.
  Value slack(Value goal) const { return prices.ceiling(goal) - least; }
};

class Multipliers {
 public:
  std::vector<double> values;
  std::vector<Sample> samples;  // The columns of the master problem.
  std::vector<double> shares;   // Of the samples, in its last solution.
  Value bound = -kMaxTotal;

  Multipliers() = default;

  explicit Multipliers(const Linear& linear) : values(linear.rows.size()) {
    const double weight = static_cast<double>(magnitude(linear.graph.weight)) + 1;
    for (const Row& row : linear.rows) {
      const double rate = weight / (static_cast<double>(row.size()) + 1);
      penalties_.push_back(row.vertices.empty() ? 2 * rate : rate / 4);
    }
    first_penalties_ = penalties_;
  }

  // Ends once `bound` reaches the goal, or has no more to gain than `tolerance` of the way there.
  // `oracle(Prices)` returns a `Priced`, or nothing to give up, and then so does this.
  // `visit(Sample)` sees the oracle's cuts, and may lower the goal.
  template <class Oracle, class Visit>
  std::optional<DualSolution> raise(const Linear& linear, const Value& goal, double tolerance,
                                    Oracle&& oracle, Visit&& visit) {
    for (int turns_left = kMostTurns + 8 * values.size();; --turns_left) {
      Prices prices(linear, values);
      std::optional<Priced> found = oracle(prices);
      if (!found) return std::nullopt;
      const Value reached = prices.bound(found->least);
      bound = std::max(bound, reached);
      const bool is_new = add_column(linear, *found, visit);
      const MasterSolution master = solve_master(linear);
      // Past some point a row is broken only by rounding, and a higher penalty adds to the noise.
      const auto binds = [&](std::size_t k) {
        return master.violated[k] && penalties_[k] < kMostGrowth * first_penalties_[k];
      };
      const bool violated =
          std::ranges::any_of(std::views::iota(std::size_t{0}, values.size()), binds);
      const double gap = master.weight - static_cast<double>(reached);
      const double way = static_cast<double>(goal) - static_cast<double>(reached);
      const bool settled = gap <= tolerance * way || (!is_new && master.multipliers == values);
      if (bound >= goal || (settled && !violated) || turns_left == 0)
        return DualSolution{std::move(prices), found->least};
      values = master.multipliers;
      // The penalties keep early multipliers from going wild, and grow once they alone bind.
      if (!violated || (is_new && gap > 0.25 * std::abs(master.weight - lightest()))) continue;
      for (std::size_t k = 0; k < penalties_.size(); ++k)
        penalties_[k] *= binds(k) ? kPenaltyGrowth : 1;
      values = solve_master(linear).multipliers;
    }
  }

  // The same search on a contraction, with the samples that it does not split.
  Multipliers contracted(const Labels& labels, std::span<const std::uint8_t> first_sides) const {
    Multipliers result;
    result.values = values;
    result.bound = bound;
    result.first_penalties_ = first_penalties_;
    for (std::size_t k = 0; k < values.size(); ++k) {
      const double needed = std::max(first_penalties_[k], kPenaltyGrowth * values[k]);
      result.penalties_.push_back(std::min(penalties_[k], needed));
    }
    for (std::size_t j = 0; j < samples.size(); ++j) {
      if (j >= shares.size() || (shares[j] <= 0 && j + kMostIdle < samples.size())) continue;
      // The uncut edges that it counts may be merged away.
      if (counts_uncut_[j] && labels.count < std::ssize(labels.of)) continue;
      constexpr std::uint8_t kUnset = 255;
      Side side(labels.count, kUnset);
      std::ranges::copy(first_sides, side.begin());
      const auto agrees = [&](Vertex label, std::uint8_t own) {
        return side[label] == kUnset ? (side[label] = own, true) : side[label] == own;
      };
      if (!std::ranges::equal(labels.of, samples[j].side, agrees)) continue;
      result.samples.push_back({samples[j].weight, samples[j].use, std::move(side)});
      result.shares.push_back(shares[j]);
      result.counts_uncut_.push_back(counts_uncut_[j]);
    }
    return result;
  }

  // Drops the columns for which `keeps(Sample)` is false. Call it after `contracted`.
  template <class Keeps>
  void keep_columns(Keeps&& keeps) {
    for (std::size_t j = samples.size(); j-- > 0;) {
      if (keeps(samples[j])) continue;
      samples.erase(samples.begin() + j);
      shares.erase(shares.begin() + j);
      counts_uncut_.erase(counts_uncut_.begin() + j);
    }
  }

 private:
  static constexpr int kMostTurns = 40;
  static constexpr std::size_t kMostIdle = 4;
  static constexpr double kPenaltyGrowth = 6, kMostGrowth = 1e12;

  // False if the master had the column already.
  template <class Visit>
  bool add_column(const Linear& linear, Priced& found, Visit& visit) {
    Sample sample = linear.measure(std::move(found.side));
    if (std::ranges::count(samples, sample.side, &Sample::side) == 0) visit(sample);
    for (const Edge edge : found.counted) linear.count_as_cut(edge, sample);
    const auto is_same = [&](const Sample& other) {
      return other.weight == sample.weight && other.use == sample.use;
    };
    const std::size_t j = std::ranges::find_if(samples, is_same) - samples.begin();
    const bool is_new = j == samples.size();
    samples.resize(samples.size() + is_new);
    counts_uncut_.resize(samples.size());
    samples[j] = std::move(sample);
    counts_uncut_[j] = !found.counted.empty();
    return is_new;
  }

  MasterSolution solve_master(const Linear& linear) {
    MasterSolution solution = RestrictedMaster(linear.rows, samples, penalties_).solve();
    shares = solution.shares;
    return solution;
  }

  double lightest() const {
    return static_cast<double>(std::ranges::min_element(samples, {}, &Sample::weight)->weight);
  }

  std::vector<double> penalties_, first_penalties_;
  std::vector<bool> counts_uncut_;  // For each sample.
};

}  // namespace budgetcut
