#include "dynamic_program.hpp"

#include <budgetcut/meter.hpp>

#include "beam.hpp"

namespace budgetcut::treewidth {

DynamicProgram::DynamicProgram(const Tree& tree, const Plan& plan, const Balance& balance,
                               std::vector<Column>& columns, Meter& meter)
    : tree_(tree),
      balance_(balance),
      meter_(meter),
      prices_(tree, plan, meter),
      pricing_(tree, balance, prices_, columns, meter),
      sweep_(tree, plan, balance, meter) {}

void DynamicProgram::reach(Goal& goal) {
  found_ = {};
  found_the_cheapest_ = false;
  if (!goal.reached()) blend_ = pricing_.price_budget(goal);
  if (goal.reached() || prices_.plan().splits > 0) return;
  if (!listing_) pricing_.price_count(goal);
  close_gap(nullptr, goal.bound, goal.cutoff, goal);
}

void DynamicProgram::lower_the_cost(Goal& goal) {
  while (!found_the_cheapest_ && goal.cost > 0) {
    Goal tie{goal.cost - 1, goal.cutoff, goal.cutoff + 1};
    reach(tie);
    if (!tie.best) return;
    goal.keep(std::move(*tie.best));
  }
}

void DynamicProgram::search(Goal& goal, std::size_t breadth) {
  prices_.fill(blend_);
  const Price price = prices_.price;
  const Beam beam(tree_, prices_, price.of({goal.cutoff - 1, goal.budget}), breadth, meter_);
  const Value provable = goal.raised(price.weight_bound(beam.complete_below(), goal.budget));
  if (beam.least() == kRuledOut) return goal.raise(provable);
  if (Cut cut = beam.trace(); goal.wants(cut.point)) goal.keep(std::move(cut));
  const Value bound = goal.raised(price.weight_bound(beam.least(), goal.budget));
  goal.raise(std::min(bound, provable));
  close_gap(&beam, bound, provable, goal);
}

void DynamicProgram::frontier(const Goal& open, std::vector<Cut>& cuts) {
  listing_ = true;
  Value budget = open.budget;
  const auto keep = [&](Cut cut) {
    // The caller copies each side, and checks it.
    meter_.take(3 * cut.side.size());
    meter_.spend(cut.side.size());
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
}

// Sweeps the beam, or else the tables, from a bound on its cuts up to the cutoff. Beyond
// `provable`, what the sweeps rule out does not hold for the cuts that the beam lacks.
void DynamicProgram::close_gap(const Relaxation* beam, Value bound, Value provable, Goal& goal) {
  const Value edge_weight = tree_.total.weight / std::ssize(tree_.nodes);
  GoalStep step(1 + std::min((goal.cutoff - bound) / 32, edge_weight / 16));
  // A beam's sweeps stop once they have doubled the work, since a better price may yet come.
  const std::int64_t most_work = beam ? 2 * meter_.work() : kMaxTotal;
  while (bound < goal.cutoff && meter_.work() < most_work) {
    const auto enough = listing_ ? std::nullopt : std::optional(bound);
    bound = step.goal(bound, goal.cutoff);
    const std::int64_t started = meter_.work();
    sweep_up_to(beam, bound - 1, enough, goal);
    goal.raise(std::min(bound, provable));
    step.adapt(meter_.work() - started);
  }
}

void DynamicProgram::sweep_up_to(const Relaxation* beam, Value target, std::optional<Value> enough,
                                 Goal& goal) {
  // Where the relaxation gives no price, the one that best fits the box of both limits serves.
  const bool boxed = blend_.b == 0 && !tree_.negated;
  if (!beam) prices_.fill(boxed ? Blend{goal.budget + 1, target + 1} : blend_);
  const Value any_weight = tree_.negated ? 0 : tree_.total.weight;
  limits_ = {prices_.price.of({target, goal.budget}), goal.budget,
             balance_.least > 0 ? target : any_weight};
  found_ = sweep_.run(beam ? *beam : prices_, limits_, enough);
  if (!found_.empty() && found_.back().sums.weight < goal.cutoff) {
    goal.keep(sweep_.cut_of(found_.back()));
    found_the_cheapest_ = goal.cutoff <= target && !(enough && goal.cutoff <= *enough);
  }
}

}  // namespace budgetcut::treewidth
