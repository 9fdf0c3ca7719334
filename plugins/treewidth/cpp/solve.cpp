#include "solve.hpp"

#include <budgetcut/contraction.hpp>
#include <budgetcut/minimum_cut.hpp>

#include "programme.hpp"

namespace budgetcut::treewidth {
namespace {

// Reports take the GIL, so a quick solve makes only one.
constexpr std::int64_t kWorkBetweenReports = 1 << 22;

Vertex busiest_vertex(const Graph& graph) {
  std::vector<std::int32_t> degree(graph.n);
  for (Edge edge = 0; edge < graph.m(); ++edge) {
    ++degree[graph.u[edge]];
    ++degree[graph.v[edge]];
  }
  return static_cast<Vertex>(std::ranges::max_element(degree) - degree.begin());
}

// The problem as the tables want it: no edge over the budget, and something to rule out an empty
// side. That is the terminals, a positive weight for a maximum, or else a balance.
class Prepared {
 public:
  explicit Prepared(const Problem& given) : problem(given), given_(given) {
    contract_unaffordable();
    if (given.min_side > 0) {
      balance = {given.min_side, std::vector<Value>(problem.graph.n)};
      for (Vertex vertex = 0; vertex < given.graph.n; ++vertex) {
        balance.vertex_weight[image(vertex)] += given.vertex_weight[vertex];
      }
    } else if (given.has_terminals()) {
      return;
    } else if (given.maximise) {
      problem.source = busiest_vertex(problem.graph);
    } else {
      balance = {1, std::vector<Value>(problem.graph.n, 1)};
    }
  }

  Problem problem;
  Balance balance;

  bool has_cuts() const {
    const Value load = std::reduce(balance.vertex_weight.begin(), balance.vertex_weight.end());
    return problem.graph.n > 1 && balance.least <= load / 2 &&
           !(given_.has_terminals() && problem.source == problem.target);
  }

  std::optional<Order> order(Limits limits, Meter& meter) const {
    const std::int64_t bytes_per_state = balance.least > 0 ? 48 : 16;
    return find_order(problem.graph, problem.source, problem.target,
                      std::min(limits.states, limits.bytes / bytes_per_state), meter);
  }

  // The cuts that the tables leave out weigh nothing, so only the cheapest of them matters.
  std::optional<Side> weightless_cut(Value budget, Host& host) const {
    if (balance.least > 0 || given_.has_terminals() || budget < 0) return std::nullopt;
    const std::optional<Cut> cut = global_minimum_cut(problem.graph, {0, 1}, host);
    if (!cut) throw Ending::kStopped;
    return cut->point.cost <= budget ? std::optional(lift(cut->side)) : std::nullopt;
  }

  Side lift(const Side& side) const {
    Side lifted(given_.graph.n);
    for (Vertex vertex = 0; vertex < given_.graph.n; ++vertex) lifted[vertex] = side[image(vertex)];
    return lifted;
  }

 private:
  Vertex image(Vertex vertex) const { return images_.empty() ? vertex : images_[vertex]; }

  void contract_unaffordable() {
    const Graph& graph = given_.graph;
    if (std::ranges::all_of(graph.cost, [&](Value cost) { return cost <= given_.budget; })) return;
    UnionFind sets(graph.n);
    for (Edge edge = 0; edge < graph.m(); ++edge) {
      if (graph.cost[edge] > given_.budget) sets.unite(graph.u[edge], graph.v[edge]);
    }
    Labels labels = sets.labels();
    images_ = std::move(labels.of);
    contracted_ = contract(graph, labels.count, images_);
    problem.graph = contracted_.view();
    problem.budget = std::min(problem.budget, problem.graph.total().cost);
    if (!given_.has_terminals()) return;
    problem.source = image(given_.source);
    problem.target = image(given_.target);
  }

  const Problem& given_;
  std::vector<Vertex> images_;
  OwnedGraph contracted_;
};

void count(const Programme& programme, Host& host) {
  host.count("states", programme.states());
  host.count("labels", programme.labels());
}

template <class Body>
Ending ending_of(Body&& body) {
  try {
    return body();
  } catch (const Ending ending) {
    return ending;
  }
}

Ending reach_optimum(const Prepared& prepared, Programme& programme, Meter& meter, Host& host) {
  const Value sign = prepared.problem.maximise ? -1 : 1;
  const std::optional<Value> cutoff = host.cutoff();
  Goal goal = programme.open_goal(prepared.problem.budget);
  if (cutoff) goal.cutoff = std::min(goal.cutoff, sign * *cutoff);
  bool any_cut = cutoff && *cutoff >= 0;
  std::int64_t reported = 0;
  const auto report = [&] {
    if (goal.best) host.offer(prepared.lift(goal.best->side));
    any_cut |= std::exchange(goal.best, std::nullopt).has_value();
    if (!goal.reached()) host.prove(sign * goal.bound);
    reported = meter.work();
  };
  const Ending ending = ending_of([&] {
    programme.reach(goal, [&] {
      if (meter.work() > reported + kWorkBetweenReports) report();
    });
    return Ending::kFinished;
  });
  report();
  count(programme, host);
  if (ending != Ending::kFinished) return ending;
  if (!any_cut) {
    if (const auto side = prepared.weightless_cut(goal.budget, host)) host.offer(*side);
  }
  host.prove_exhausted();
  return ending;
}

}  // namespace

Ending solve(const Problem& problem, Limits limits, Host& host) {
  return ending_of([&] {
    const Prepared prepared(problem);
    if (!prepared.has_cuts()) {
      host.prove_exhausted();
      return Ending::kFinished;
    }
    Meter meter(host, limits);
    const std::optional<Order> order = prepared.order(limits, meter);
    if (!order) return Ending::kTooWide;
    Programme programme(prepared.problem, prepared.balance, *order, meter);
    return reach_optimum(prepared, programme, meter, host);
  });
}

std::pair<Ending, std::vector<Side>> frontier(const Problem& problem, Limits limits, Host& host) {
  std::vector<Side> sides;
  const Ending ending = ending_of([&] {
    const Prepared prepared(problem);
    if (!prepared.has_cuts()) return Ending::kFinished;
    Meter meter(host, limits);
    const std::optional<Order> order = prepared.order(limits, meter);
    if (!order) return Ending::kTooWide;
    Programme programme(prepared.problem, prepared.balance, *order, meter);
    Value budget = prepared.problem.budget;
    for (const Cut& cut : programme.frontier(budget)) {
      meter.take(problem.graph.n);
      sides.push_back(prepared.lift(cut.side));
      budget = cut.point.cost - 1;
    }
    if (auto side = prepared.weightless_cut(budget, host)) sides.push_back(std::move(*side));
    count(programme, host);
    return Ending::kFinished;
  });
  return {ending, std::move(sides)};
}

}  // namespace budgetcut::treewidth
