// The lightest cut under any rules: branch and bound on minimum cuts, with a price on each row.
#pragma once

#include <deque>

#include "choice.hpp"

namespace budgetcut::rules {

class PricedFlows {
  using Network = FlowNetwork<Value>;

 public:
  PricedFlows(const Problem& problem, Host& host)
      : problem_(problem),
        host_(host),
        meter_(host),
        cutoff_(host.cutoff().value_or(problem.graph.total().weight + 1)),
        goal_(cutoff_) {}

  // False if it gave up for lack of memory.
  bool run() {
    search();
    host_.count("nodes", nodes_);
    host_.count("flows", flows_);
    return !out_of_memory();
  }

 private:
  static constexpr std::int64_t kMostBytes = 800'000'000;
  static constexpr std::array<std::uint8_t, 2> kTerminalSides{1, 0};

  // One graph on the way down. Vertex `x` of the one above is its vertex `label[x]`.
  struct Level {
    Linear linear;
    LinkGraph links;
    Multipliers multipliers;
    std::vector<Vertex> label;
    Vertex chosen = kNoVertex, first_terminal = kSource;
    int children_left = 0;
    std::int64_t bytes = 0;  // Of this level and all above it.
  };

  bool out_of_memory() const {
    return !levels_.empty() && levels_.back().bytes > kMostBytes + 4 * levels_[0].bytes;
  }
  bool halted() { return out_of_memory() || host_.stopped(0); }

  // Each pass seeks a cut lighter than a goal. A goal near the bound merges nearly everything.
  void search() {
    if (!push_root()) return finish();
    const std::size_t depth = levels_.size();
    Network network(levels_.back().linear.graph.view(), kSource, kTarget);
    const auto root = relax(network, 0);
    if (!root) return finish();
    Value bound = std::max<Value>(levels_.back().multipliers.bound, 0);
    // Without terminals the bound starts from nothing, and each pass would try every vertex anew.
    Wide step =
        problem_.has_terminals() ? 1 + std::min(bound / 256, (cutoff_ - bound) / 16) : cutoff_;
    for (std::int64_t work_before = 0; bound < cutoff_ && !halted();) {
      host_.prove(bound);
      const std::int64_t started = meter_.spent();
      goal_ = static_cast<Value>(std::min<Wide>(bound + step, cutoff_));
      branch(network, root->first.ceiling(goal_) - root->second);
      descend(depth);
      bound = goal_;
      const std::int64_t work = meter_.spent() - started;
      step = next_step(step, work, work_before ? work_before : work);
      work_before = work;
    }
    finish();
  }

  void finish() {
    if (!halted()) host_.prove_exhausted();
  }

  // Without terminals a mirror image is as good, so any vertex can be the source. The target is
  // then a new vertex, which others join as the search goes on.
  bool push_root() {
    Level whole{Linear(problem_), links_of(problem_), {}, {}};
    const Vertex n = problem_.graph.n;
    const Vertex source =
        problem_.has_terminals() ? problem_.source : weightiest_vertex(whole.linear, 0);
    Labels labels{2, std::vector<Vertex>(n)};
    for (Vertex x = 0; x < n; ++x)
      labels.of[x] = x == source ? kSource : x == problem_.target ? kTarget : labels.count++;
    whole.multipliers = Multipliers(whole.linear);
    push(whole, std::move(labels));
    const Linear& linear = levels_.back().linear;
    UnionFind merged(linear.graph.n);
    for (Edge edge = 0; edge < std::ssize(linear.graph.u); ++edge) {
      if (linear.graph.weight[edge] >= cutoff_ || linear.is_too_dear(edge))
        merged.unite(linear.graph.u[edge], linear.graph.v[edge]);
    }
    return push_merged(merged);
  }

  // False if the merging leaves no cut.
  bool push_merged(UnionFind& merged) {
    const Level& level = levels_.back();
    if (problem_.connected && !Connectivity(level.links).propagate(merged, meter_)) return false;
    if (merged.find(kTarget) == kSource) return false;
    push(level, merged.labels());
    return true;
  }

  void push(const Level& above, Labels labels) {
    const std::int64_t size = above.linear.graph.n + std::ssize(above.linear.graph.u);
    meter_.spend(4 * size + 200);
    Level level{above.linear.contracted(labels), above.links.contracted(labels),
                above.multipliers.contracted(labels, kTerminalSides), std::move(labels.of)};
    level.bytes = above.bytes + (80 + 8 * std::ssize(above.linear.rows)) * size;
    levels_.push_back(std::move(level));
  }

  // Once a level has no children left, only its labels are needed.
  void release(std::size_t depth) {
    Level& level = levels_[depth];
    const std::int64_t bytes = levels_[depth - 1].bytes + 4 * std::ssize(level.label) + 400;
    for (std::size_t below = depth + 1; below < levels_.size(); ++below)
      levels_[below].bytes -= level.bytes - bytes;
    level = {.linear = {},
             .links = {},
             .multipliers = {},
             .label = std::move(level.label),
             .bytes = bytes};
  }

  // Depth first, until only this many levels are left.
  void descend(std::size_t depth) {
    while (levels_.size() > depth && !halted()) {
      const std::size_t parent = levels_.size() - 1;
      Level& level = levels_.back();
      if (level.children_left == 0 || level.multipliers.bound >= goal_) {
        levels_.pop_back();
        continue;
      }
      ++nodes_;
      UnionFind merged(level.linear.graph.n);
      const Vertex terminal =
          --level.children_left ? level.first_terminal : opposite(level.first_terminal);
      if (level.chosen != kNoVertex) merged.unite(level.chosen, terminal);
      if (!push_merged(merged)) continue;
      if (level.children_left == 0) release(parent);
      {
        Network network(levels_.back().linear.graph.view(), kSource, kTarget);
        const auto least = relax(network, kTolerance);
        if (least) branch(network, least->first.ceiling(goal_) - least->second);
      }
      release(parent + 1);
    }
  }

  // Finds the best multipliers. Nothing if no cut meets the goal, or if stopped.
  std::optional<std::pair<Prices, Value>> relax(Network& network, double tolerance) {
    Level& level = levels_.back();
    const auto oracle = [&](const Prices& prices) -> std::optional<Priced> {
      ++flows_;
      meter_.spend(4 * std::ssize(prices.of_edges) + 200);
      std::optional<Side> side = network.solve(prices.of_edges, prices.of_vertices, host_);
      if (!side) return std::nullopt;
      const Value least = prices.of(level.linear.graph, *side);
      return Priced{std::move(*side), least};
    };
    auto least = level.multipliers.raise(level.linear, goal_, tolerance, oracle,
                                         [&](const Sample& sample) { offer(sample); });
    return level.multipliers.bound < goal_ ? least : std::nullopt;
  }

  // Pushes what is left of the graph within this slack of the least price, with a vertex to try.
  void branch(const Network& network, Value slack) {
    if (slack < 0) return;
    UnionFind merged = flows::inseparable(network, levels_.back().linear.graph.n, slack);
    const Vertex before = levels_.back().linear.graph.n;
    if (!push_merged(merged)) return;
    Level& level = levels_.back();
    if (level.linear.graph.n == 2) return offer(level.linear.measure({1, 0}));
    const Multipliers& found = level.multipliers;
    std::vector<std::size_t> mixed(found.samples.size());
    std::iota(mixed.begin(), mixed.end(), 0);
    std::ranges::stable_sort(mixed, std::greater{}, [&](std::size_t j) { return found.shares[j]; });
    const auto kept = std::reduce(found.shares.begin(), found.shares.end());
    if (kept < 1 - 1e-6 && level.linear.graph.n < before) {
      level.children_left = 1;  // The merging has ruled out a cut of the mixture, so price anew.
      return;
    }
    level.children_left = 2;
    if (!mixed.empty())
      choose(level, found.samples[mixed[0]].side,
             found.shares[mixed[0]] < 1 - 1e-6 && mixed.size() > 1 ? &found.samples[mixed[1]].side
                                                                   : nullptr);
    if (level.chosen > kTarget) return;
    level.chosen = weightiest_vertex(level.linear, kTarget + 1);
    level.first_terminal = kTarget;
  }

  void choose(Level& level, const Side& first, const Side* second) const {
    const Vertex culprit =
        problem_.connected ? Connectivity(level.links).culprit(first) : kNoVertex;
    level.chosen = culprit == kNoVertex && second
                       ? disputed_vertex(level.linear, level.multipliers.values, first, *second)
                       : culprit;
    if (level.chosen != kNoVertex)
      level.first_terminal = first[level.chosen] == (culprit == kNoVertex) ? kSource : kTarget;
  }

  // The sample is of the deepest level.
  void offer(const Sample& sample) {
    const Level& deepest = levels_.back();
    if (sample.weight >= cutoff_ || !deepest.linear.allows(sample.use) ||
        !deepest.links.allows(sample.side))
      return;
    Side side = sample.side;
    for (auto level = levels_.rbegin(); level != levels_.rend(); ++level)
      side = lift(side, level->label);
    if (std::ranges::count(side, 0) == 0 || !host_.offer(side)) return;
    cutoff_ = sample.weight;
    goal_ = std::min(goal_, cutoff_);
  }

  static constexpr double kTolerance = 0.05;

  const Problem& problem_;
  Host& host_;
  Meter meter_;
  Value cutoff_;  // The weight to beat.
  Value goal_;    // The weight to beat in this pass.
  std::deque<Level> levels_;
  std::int64_t nodes_ = 0, flows_ = 0;
};

}  // namespace budgetcut::rules
