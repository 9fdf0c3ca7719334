#include "programme.hpp"

#include <budgetcut/chord.hpp>

namespace budgetcut::treewidth {
namespace {

// Aims at about twice the work in each sweep, so that none is much dearer than it had to be.
Wide next_step(Wide step, std::int64_t work, std::int64_t work_before) {
  if (4 * work < 5 * work_before) return 4 * step;
  if (work < 2 * work_before) return 2 * step;
  return work < 5 * work_before ? step : (step + 1) / 2;
}

}  // namespace

Programme::Programme(const Problem& problem, Balance balance, const Order& order, Meter& meter)
    : meter_(meter),
      maximise_(problem.maximise),
      balance_(std::move(balance)),
      tree_(problem, order, meter),
      prices_(tree_, meter),
      sweep_(tree_, prices_, balance_, meter) {}

Goal Programme::open_goal(Value budget) const {
  if (!maximise_) return {budget, 0, tree_.total.weight + 1};
  return {budget, -tree_.total.weight, balance_.least > 0 || tree_.target != kNoVertex};
}

void Programme::reach(Goal& goal, const Progress& progress) {
  found_ = {};
  set_price(goal, progress);
  Wide step = first_step(goal);
  for (std::int64_t work_before = 0; !goal.reached(); progress()) {
    const Value open = goal.cutoff - goal.bound;
    const Wide reach = std::max<Wide>(3 * step >= 2 * Wide{open} ? open : step, spare_);
    const std::int64_t started = meter_.work();
    sweep_up_to(Value(std::min<Wide>(goal.bound + reach, open_goal(0).cutoff) - 1), goal);
    const std::int64_t work = meter_.work() - started;
    step = next_step(reach, work, work_before ? work_before : work);
    work_before = work;
  }
}

std::vector<Cut> Programme::frontier(Value budget) {
  std::vector<Cut> cuts;
  const auto keep = [&](Cut cut) {
    meter_.take(cut.side.size());
    budget = cut.point.cost - 1;
    if (!cuts.empty() && cuts.back().point.weight == cut.point.weight) cuts.pop_back();
    cuts.push_back(std::move(cut));
  };
  while (budget >= 0) {
    Goal goal = open_goal(budget);
    if (!cuts.empty()) goal.bound = cuts.back().point.weight;
    reach(goal, [] {});
    if (!goal.best) break;
    keep(std::move(*goal.best));
    // The last sweep also settles each cheaper step whose corner lies within its limits.
    for (auto label = found_.rbegin(); label != found_.rend(); ++label) {
      if (label->sums.cost > budget) continue;
      if (label->sums.weight >= open_goal(0).cutoff) break;
      if (!swept({label->sums.weight - 1, budget})) break;
      keep(sweep_.cut_of(*label));
    }
  }
  return cuts;
}

bool Programme::allowed(const Side& side) const {
  if (balance_.least == 0) return true;
  std::array<Value, 2> loads{};
  for (Vertex vertex = 0; vertex < tree_.n; ++vertex) {
    loads[side[vertex]] += balance_.vertex_weight[vertex];
  }
  return std::min(loads[0], loads[1]) >= balance_.least;
}

Point Programme::relax(Blend blend, Goal& goal) {
  prices_.fill(blend);
  Cut cut = prices_.trace();
  const Point point = hull_.emplace_back(cut.point);
  if (blend.a > 0) {
    const Wide bound = ceil_div(prices_.least_blend() - Wide{blend.b} * goal.budget, blend.a);
    goal.bound = Value(std::clamp<Wide>(bound, goal.bound, std::max(goal.bound, goal.cutoff)));
  }
  if (point.cost <= goal.budget && point.weight < goal.cutoff && allowed(cut.side)) {
    goal.cutoff = point.weight;
    goal.best = std::move(cut);
  }
  return point;
}

void Programme::set_price(Goal& goal, const Progress& progress) {
  price_ = {1, 0};
  if (goal.reached()) return;
  if (hull_.empty()) relax(price_, goal);
  progress();
  if (goal.reached() || hull_[0].cost <= goal.budget) return;
  // Without a target, the cheapest split is the one with an empty side.
  if (hull_.size() == 1) tree_.target == kNoVertex ? hull_.emplace_back() : relax({0, 1}, goal);
  Point over = hull_[0], within = hull_[1];
  if (within.cost > goal.budget) {
    goal.bound = goal.cutoff;
    return;
  }
  for (const Point point : hull_) {
    if (point.cost > goal.budget && point.cost < over.cost) over = point;
    if (point.cost <= goal.budget && point.weight < within.weight) within = point;
  }
  price_ = chord_search(goal.budget, over, within, [&](Blend blend) -> std::optional<Point> {
             if (goal.reached()) return std::nullopt;
             const Point point = relax(blend, goal);
             progress();
             return point;
           }).blend;
}

// A small share of the gap, or of an average edge if that is less.
Value Programme::first_step(const Goal& goal) const {
  const Value open = goal.cutoff - goal.bound;
  return 1 + std::min<Value>(open / 32, tree_.total.weight / std::ssize(tree_.nodes) / 16);
}

void Programme::sweep_up_to(Value target, Goal& goal) {
  // Where the relaxation gives no price, the one that best fits the box of both limits serves.
  prices_.fill(price_.b == 0 && !maximise_ ? Blend{goal.budget + 1, target + 1} : price_);
  const Value no_limit = maximise_ ? 0 : tree_.total.weight;
  limits_ = {prices_.price({target, goal.budget}), goal.budget,
             balance_.least > 0 ? target : no_limit};
  found_ = sweep_.run(limits_);
  if (!found_.empty() && found_.back().sums.weight < goal.cutoff) {
    goal.best = sweep_.cut_of(found_.back());
    goal.cutoff = goal.best->point.weight;
  }
  goal.bound = std::min(target + 1, goal.cutoff);
}

bool Programme::swept(Point corner) const {
  return Sums{prices_.price(corner), corner.cost, corner.weight}.within(limits_);
}

}  // namespace budgetcut::treewidth
