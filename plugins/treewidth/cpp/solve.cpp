#include "solve.hpp"

#include "dynamic_program.hpp"
#include "priced.hpp"

namespace budgetcut::treewidth {
namespace {

// Reports take the GIL, so a quick solve makes only one.
constexpr std::int64_t kWorkBetweenReports = 1 << 21;
// A table entry takes 8 bytes. As much again is left for bags and labels.
constexpr std::int64_t kBytesPerState = 16;
constexpr int kFewestBits = 4, kMoreBits = 3;

template <class Body>
Ending ending_of(Body&& body) {
  try {
    return body();
  } catch (const Ending ending) {
    return ending;
  }
}

void count(const Meter& meter, Host& host) {
  if (meter.states > 0) host.count("states", meter.states);
  if (meter.labels > 0) host.count("labels", meter.labels);
}

// Calls `body(DynamicProgram&)` with exact tables, if they fit.
template <class Body>
Ending with_exact_tables(const Prepared& prepared, Resources resources, Meter& meter, Body&& body) {
  const int tables = prepared.balance.least > 0 ? 3 : 1;
  const auto most = double(std::min(resources.states, resources.bytes / (tables * kBytesPerState)));
  const std::optional<Order> order = find_order(prepared.problem, most, most, meter);
  if (!order) return Ending::kTooWide;
  const Tree tree(prepared.problem, *order, meter);
  const Plan plan(tree, kWidest, meter);
  std::vector<Column> columns;
  DynamicProgram program(tree, plan, prepared.balance, columns, meter);
  body(program);
  return Ending::kFinished;
}

// Each round gives the order, the tables and the beam several times the work of the last. Once the
// tables can grow no more, the beam alone does.
Ending deepen(const Prepared& prepared, Resources resources, Meter& meter, Goal& goal) {
  const auto most_states =
      std::size_t(std::min(resources.states, resources.bytes / (2 * kBytesPerState)));
  std::vector<Column> columns;
  std::optional<Order> order;
  for (int bits = kFewestBits; !goal.reached(); bits += kMoreBits) {
    improve_order(prepared.problem, order, meter);
    const Tree tree(prepared.problem, *order, meter);
    Plan plan(tree, bits, meter);
    const bool last = 2 * plan.states > most_states;
    while (plan.states > most_states && bits > 1) plan = Plan(tree, --bits, meter);
    DynamicProgram program(tree, plan, prepared.balance, columns, meter);
    program.reach(goal);
    for (std::size_t breadth = std::size_t{1} << bits >> 3 | 1; !goal.reached(); breadth *= 4) {
      program.search(goal, breadth);
      if (!last) break;
    }
  }
  return Ending::kFinished;
}

// Runs `strategy(Prepared, Meter&, Goal&)`, and tells the host what it gains.
template <class Strategy>
Ending report_on(const Problem& problem, Resources resources, Host& host, Strategy&& strategy) {
  const Prepared prepared(problem);
  if (!prepared.has_cuts()) {
    host.prove_exhausted();
    return Ending::kFinished;
  }
  Meter meter(host, resources);
  const Value sign = problem.maximise ? -1 : 1;
  const std::optional<Value> cutoff = host.cutoff();
  Goal goal = prepared.open_goal();
  if (cutoff) goal.cutoff = std::min(goal.cutoff, sign * *cutoff);
  bool any_cut = cutoff && *cutoff >= 0;
  std::int64_t reported = 0;
  const auto report = [&] {
    if (goal.best) host.offer(prepared.lift(goal.best->side));
    any_cut |= std::exchange(goal.best, std::nullopt).has_value();
    if (!goal.reached()) host.prove(sign * goal.bound);
    reported = meter.work();
  };
  goal.changed = [&] {
    if (meter.work() > reported + kWorkBetweenReports) report();
  };
  const Ending ending = ending_of([&] { return strategy(prepared, meter, goal); });
  report();
  count(meter, host);
  if (ending != Ending::kFinished) return ending;
  return ending_of([&] {
    const auto side = any_cut ? std::nullopt : prepared.weightless_cut(goal.budget, host);
    if (side) host.offer(*side);
    host.prove_exhausted();
    return Ending::kFinished;
  });
}

}  // namespace

Ending solve(const Problem& problem, Resources resources, std::optional<Value> best_cost,
             Host& host) {
  bool is_cheapest = false;
  const Ending ending =
      report_on(problem, resources, host, [&](const Prepared& prepared, Meter& meter, Goal& goal) {
        goal.cost = best_cost.value_or(0);
        return with_exact_tables(prepared, resources, meter, [&](DynamicProgram& program) {
          program.reach(goal);
          // The tables may leave out the cuts that weigh nothing.
          if (!best_cost || goal.cutoff == 0) return;
          meter.allow_only(kWorkForTies);
          is_cheapest = Ending::kFinished == ending_of([&] {
                          program.lower_the_cost(goal);
                          return Ending::kFinished;
                        });
        });
      });
  return ending == Ending::kFinished && is_cheapest ? Ending::kCheapest : ending;
}

Ending solve_by_mini_buckets(const Problem& problem, Resources resources, Host& host) {
  return report_on(problem, resources, host,
                   [&](const Prepared& prepared, Meter& meter, Goal& goal) {
                     return deepen(prepared, resources, meter, goal);
                   });
}

Ending list_by_prices(const Problem& problem, Resources resources, Host& host) {
  Meter meter(host, resources);
  const Ending ending = ending_of([&] {
    solve_by_prices(problem, std::min(resources.states, resources.bytes / (2 * kBytesPerState)),
                    meter, host);
    return Ending::kFinished;
  });
  count(meter, host);
  return ending;
}

std::pair<Ending, std::vector<Side>> frontier(const Problem& problem, Resources resources,
                                              Host& host) {
  const Prepared prepared(problem);
  if (!prepared.has_cuts()) return {Ending::kFinished, {}};
  Meter meter(host, resources);
  std::vector<Cut> cuts;
  std::optional<Side> weightless;
  const auto list = [&](DynamicProgram& program) {
    program.frontier(prepared.open_goal(), cuts);
    const Value budget = cuts.empty() ? prepared.problem.budget : cuts.back().point.cost - 1;
    weightless = prepared.weightless_cut(budget, host);
  };
  const Ending ending =
      ending_of([&] { return with_exact_tables(prepared, resources, meter, list); });
  count(meter, host);
  std::vector<Side> sides;
  for (Cut& cut : cuts) sides.push_back(prepared.lift(std::exchange(cut.side, {})));
  if (weightless) sides.push_back(std::move(*weightless));
  return {ending, std::move(sides)};
}

}  // namespace budgetcut::treewidth
