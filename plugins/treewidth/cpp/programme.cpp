#include "programme.hpp"

#include <budgetcut/chord.hpp>

#include "beam.hpp"

namespace budgetcut::treewidth {
namespace {

// A beam this much narrower than the largest bags costs about as much as filling the tables.
constexpr std::size_t kBagEntriesPerBeamState = 256;

// Aims at about twice the work in each sweep, so that none is much dearer than it had to be.
Wide next_step(Wide step, std::int64_t work, std::int64_t work_before) {
  if (4 * work < 5 * work_before) return 4 * step;
  if (work < 2 * work_before) return 2 * step;
  return work < 5 * work_before ? step : (step + 1) / 2;
}

}  // namespace

Programme::Programme(const Tree& tree, const Plan& plan, const Balance& balance,
                     std::vector<Point>& points, Meter& meter)
    : tree_(tree),
      plan_(plan),
      balance_(balance),
      points_(points),
      meter_(meter),
      prices_(tree, plan, meter),
      sweep_(tree, plan, balance, meter) {}

void Programme::reach(Goal& goal) {
  found_ = {};
  if (!goal.reached()) blend_ = find_price(goal);
  if (plan_.splits == 0) close_gap(nullptr, goal.bound, goal.cutoff, goal);
}

void Programme::search(Goal& goal, std::size_t breadth) {
  prices_.fill(blend_);
  const Price price = prices_.price;
  const Beam beam(tree_, prices_, price.of({goal.cutoff - 1, goal.budget}), breadth, meter_);
  const Value provable = goal.raised(price.weight_bound(beam.complete_below(), goal.budget));
  if (beam.least() != kRuledOut) {
    consider(beam.trace(), goal);
    const Value bound = goal.raised(price.weight_bound(beam.least(), goal.budget));
    goal.raise(std::min(bound, provable));
    close_gap(&beam, bound, provable, goal);
  }
  goal.raise(provable);
}

std::vector<Cut> Programme::frontier(const Goal& open) {
  std::vector<Cut> cuts;
  Value budget = open.budget;
  const auto keep = [&](Cut cut) {
    meter_.take(cut.side.size());
    budget = cut.point.cost - 1;
    if (!cuts.empty() && cuts.back().point.weight == cut.point.weight) cuts.pop_back();
    cuts.push_back(std::move(cut));
  };
  while (budget >= 0) {
    Goal goal{budget, cuts.empty() ? open.bound : cuts.back().point.weight, open.cutoff};
    reach(goal);
    if (!goal.best) break;
    keep(std::move(*goal.best));
    // The last sweep also settles each cheaper step whose corner lies within its limits.
    for (auto label = found_.rbegin(); label != found_.rend(); ++label) {
      if (label->sums.cost > budget) continue;
      const Point corner{label->sums.weight - 1, budget};
      if (label->sums.weight >= open.cutoff || prices_.price.of(corner) > limits_.price) break;
      keep(sweep_.cut_of(*label));
    }
  }
  return cuts;
}

void Programme::consider(Cut cut, Goal& goal) const {
  if (goal.wants(cut.point) && balance_.allows(cut.side)) goal.keep(std::move(cut));
}

// Returns a point of least blend, or of a small one if the tables are inexact.
Point Programme::relax(Blend blend, Goal& goal) {
  prices_.fill(blend);
  const Price price = prices_.price;
  Value least = prices_.least();
  Cut cut = prices_.trace();
  if (plan_.splits > 0) {
    const std::size_t breadth = 1 + plan_.largest_bags / kBagEntriesPerBeamState;
    const Beam beam(tree_, prices_, price.of(cut.point), breadth, meter_);
    if (beam.least() != kRuledOut) cut = beam.trace();
    least = std::min(beam.least(), beam.complete_below());
  }
  const Point point = points_.emplace_back(cut.point);
  consider(std::move(cut), goal);
  if (blend.a > 0) {
    goal.raise(price.weight_bound(least, goal.budget));
  } else if (Wide{least} << price.shift > goal.budget) {
    goal.raise(goal.cutoff);
  }
  return point;
}

Blend Programme::find_price(Goal& goal) {
  const auto known = [&](Blend blend) {
    return std::ranges::min(points_, {}, [&](Point point) { return blend.of(point); });
  };
  constexpr Blend kWeight{1, 0}, kCost{0, 1};
  if (points_.empty() || known(kWeight).cost <= goal.budget) relax(kWeight, goal);
  if (goal.reached() || known(kWeight).cost <= goal.budget) return kWeight;
  // Without a target, the cheapest split is the one with an empty side.
  if (known(kCost).cost > goal.budget && tree_.target == kNoVertex) points_.emplace_back();
  if (known(kCost).cost > goal.budget) relax(kCost, goal);
  if (known(kCost).cost > goal.budget) return kWeight;

  const Chord start = chord_search(goal.budget, known(kWeight), known(kCost), known);
  const auto oracle = [&](Blend blend) {
    return goal.reached() ? std::nullopt : std::optional(relax(blend, goal));
  };
  return chord_search(goal.budget, start.over, start.within, oracle).blend;
}

// Sweeps the beam, or else the tables, from a bound on its cuts up to the cutoff. Beyond
// `provable`, what the sweeps rule out does not hold for the cuts that the beam lacks.
void Programme::close_gap(const Relaxation* beam, Value bound, Value provable, Goal& goal) {
  const Value edge_weight = tree_.total.weight / std::ssize(tree_.nodes);
  Wide step = 1 + std::min((goal.cutoff - bound) / 32, edge_weight / 16);
  for (std::int64_t work_before = 0; bound < goal.cutoff;) {
    const Value gap = goal.cutoff - bound;
    bound += 3 * step >= 2 * Wide{gap} ? gap : static_cast<Value>(step);
    const std::int64_t started = meter_.work();
    sweep_up_to(beam, bound - 1, goal);
    goal.raise(std::min(bound, provable));
    const std::int64_t work = meter_.work() - started;
    step = next_step(step, work, work_before ? work_before : work);
    work_before = work;
  }
}

void Programme::sweep_up_to(const Relaxation* beam, Value target, Goal& goal) {
  // Where the relaxation gives no price, the one that best fits the box of both limits serves.
  const bool boxed = blend_.b == 0 && !tree_.negated;
  if (!beam) prices_.fill(boxed ? Blend{goal.budget + 1, target + 1} : blend_);
  const Value any_weight = tree_.negated ? 0 : tree_.total.weight;
  limits_ = {prices_.price.of({target, goal.budget}), goal.budget,
             balance_.least > 0 ? target : any_weight};
  found_ = sweep_.run(beam ? *beam : prices_, limits_);
  if (!found_.empty() && found_.back().sums.weight < goal.cutoff) {
    goal.keep(sweep_.cut_of(found_.back()));
  }
}

}  // namespace budgetcut::treewidth
