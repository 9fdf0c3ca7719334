// The search for the multipliers on all rows that give the highest bound, by column generation.
#pragma once

#include <budgetcut/mixture.hpp>
#include <budgetcut/prices.hpp>

namespace budgetcut {

// What an oracle says of some prices: a cheap side, and that none is priced below `least`.
struct Priced {
  Side side;
  Value least;
};

class Multipliers {
 public:
  std::vector<double> values;
  std::vector<Sample> samples;
  std::vector<double> shares;  // Of the samples, in the last mixture.
  Value bound = -kMaxTotal;

  Multipliers() = default;

  explicit Multipliers(const Linear& linear) : values(linear.rows.size()) {
    const double weight = static_cast<double>(magnitude(linear.graph.weight)) + 1;
    for (const Row& row : linear.rows) {
      const double fine = weight / (static_cast<double>(magnitude(row.amounts)) + 1);
      fines_.push_back(row.on_vertices ? fine / 4 : 2 * fine);
    }
  }

  // Ends once `bound` reaches the goal, or has no more to gain than `tolerance` of the way there.
  // `oracle(Prices)` returns a `Priced`, or nothing to give up, and then so does this.
  // `visit(Sample)` may lower the goal. The answer is the last prices, and the least under them.
  template <class Oracle, class Visit>
  std::optional<std::pair<Prices, Value>> raise(const Linear& linear, const Value& goal,
                                                double tolerance, Oracle&& oracle, Visit&& visit) {
    for (int turns_left = kMostTurns + 8 * values.size();; --turns_left) {
      Prices prices(linear, values);
      std::optional<Priced> found = oracle(prices);
      if (!found) return std::nullopt;
      const Value reached = prices.bound(found->least);
      bound = std::max(bound, reached);
      const bool is_new = add(linear.measure(std::move(found->side)), visit);
      const Mixture mixture = mix(linear);
      const bool fined = std::ranges::count(mixture.fined, 1) > 0;
      const double hope = mixture.weight - static_cast<double>(reached);
      const double way = static_cast<double>(goal) - static_cast<double>(reached);
      const bool settled = hope <= tolerance * way || (!is_new && mixture.multipliers == values);
      if (bound >= goal || (settled && !fined) || turns_left == 0)
        return std::pair(std::move(prices), found->least);
      values = mixture.multipliers;
      // The fines keep early multipliers from going wild, and give way once they are all that
      // binds.
      if (!fined || (is_new && hope > 0.25 * std::abs(mixture.weight - lightest()))) continue;
      for (std::size_t k = 0; k < fines_.size(); ++k)
        fines_[k] *= mixture.fined[k] ? kFineGrowth : 1;
      values = mix(linear).multipliers;
    }
  }

  // The same search on a contraction, with the samples that it does not split.
  Multipliers contracted(const Labels& labels, std::span<const std::uint8_t> first_sides) const {
    Multipliers result;
    result.values = values;
    result.bound = bound;
    result.fines_ = fines_;
    for (std::size_t j = 0; j < samples.size(); ++j) {
      if (j >= shares.size() || (shares[j] <= 0 && j + kMostIdle < samples.size())) continue;
      constexpr std::uint8_t kUnset = 2;
      Side side(labels.count, kUnset);
      std::ranges::copy(first_sides, side.begin());
      const auto agrees = [&](Vertex label, std::uint8_t own) {
        return side[label] == kUnset ? (side[label] = own, true) : side[label] == own;
      };
      if (!std::ranges::equal(labels.of, samples[j].side, agrees)) continue;
      result.samples.push_back({samples[j].weight, samples[j].use, std::move(side)});
      result.shares.push_back(shares[j]);
    }
    return result;
  }

 private:
  static constexpr int kMostTurns = 40;
  static constexpr std::size_t kMostIdle = 4;
  static constexpr double kFineGrowth = 6;

  template <class Visit>
  bool add(Sample sample, Visit& visit) {
    const auto same = std::ranges::find_if(samples, [&](const Sample& other) {
      return other.weight == sample.weight && other.use == sample.use;
    });
    const bool is_new = same == samples.end();
    if (is_new || same->side != sample.side) visit(sample);
    (is_new ? samples.emplace_back() : *same) = std::move(sample);
    return is_new;
  }

  Mixture mix(const Linear& linear) {
    Mixture mixture = MixtureProgram(linear.rows, samples, fines_).solve();
    shares = mixture.shares;
    return mixture;
  }

  double lightest() const {
    return static_cast<double>(std::ranges::min_element(samples, {}, &Sample::weight)->weight);
  }

  std::vector<double> fines_;
};

}  // namespace budgetcut
