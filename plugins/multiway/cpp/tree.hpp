// Branch and price, in passes that each seek a split lighter than a goal. A goal near the bound
// lets reduced costs merge nearly everything.
#pragma once

#include <budgetcut/incumbent.hpp>
#include <budgetcut/ordering.hpp>

#include "decision.hpp"
#include "relaxation.hpp"

namespace budgetcut::multiway {

class Tree {
 public:
  std::int64_t nodes = 0;
  Split latest;  // The last split that the root's relaxation met. It may break the rules.
  std::function<void()> on_latest;

  Tree(const MultiwayProblem& problem, Incumbent& incumbent, Host& host)
      : problem_(problem), incumbent_(incumbent), host_(host), meter_(host) {}

  std::int64_t work() const { return meter_.spent(); }
  bool is_exhausted() const { return bound_ >= incumbent_.cutoff(); }

  bool has_memory() const {
    const Problem& cut = problem_.cut;
    const std::int64_t rows =
        1 + std::ssize(cut.limits) + 2 * problem_.k * std::ssize(problem_.side_sums);
    const std::int64_t root = Subproblem::bytes(cut.graph.n, cut.graph.m(), problem_.k, rows);
    return root + (open_.empty() ? 0 : open_.back().bytes) <= kMostBytes;
  }

  // Solves one node.
  void advance() {
    goal_ = std::min(goal_, incumbent_.cutoff());
    if (!root_) {
      start();
    } else if (!std::exchange(is_root_solved_, true)) {
      solve_root();
    } else {
      open_.empty() ? start_pass() : visit_next();
      if (open_.empty() && !host_.stopped(0)) {
        bound_ = goal_;
        step_.adapt(work() - pass_started_);
      }
    }
    incumbent_.prove(bound_);
  }

 private:
  static constexpr std::int64_t kMostBytes = 800'000'000;

  struct Branch {
    std::shared_ptr<const Subproblem> parent;
    std::optional<Decision> decision;
    std::int64_t bytes;  // Of its parent, and of those of all earlier branches.
  };

  void start() {
    const Subproblem whole(problem_);
    Restriction restriction = whole.restriction();
    UnionFind uncuttable = whole.linear.uncuttable();
    for (Vertex x = 0; x < whole.n(); ++x) restriction.merged.unite(x, uncuttable.find(x));
    for (int side = 0; side < std::ssize(problem_.terminals); ++side)
      Decision{side, whole.label[problem_.terminals[side]], true}.apply(whole.k, restriction);
    if (!(root_ = whole.narrowed(std::move(restriction), meter_))) {
      if (!host_.stopped(0)) bound_ = incumbent_.cutoff();
      return;
    }
    if (host_.stopped(0)) return;
    root_->bound = bound_;
    root_relaxation_.emplace(*root_, meter_, host_, [&](const Sample& sample) {
      latest = lift(sample.side, root_->label);
      offer(*root_, sample);
      on_latest();
    });
    root_relaxation_->solve_roughly();
    bound_ = root_->bound;
  }

  void solve_root() {
    const bool is_open = root_relaxation_->solve(goal_, true);
    bound_ = is_open || host_.stopped(0) ? root_->bound : goal_;
    const Wide gap = Wide{incumbent_.cutoff()} - bound_;
    step_ = GoalStep(1 + std::min<Wide>(std::abs(bound_) / 1024, gap / 16));
  }

  void start_pass() {
    pass_started_ = work();
    goal_ = step_.goal(bound_, incumbent_.cutoff());
    if (root_relaxation_->admits(goal_)) branch(*root_, *root_relaxation_);
  }

  void visit_next() {
    const Branch next = std::move(open_.back());
    open_.pop_back();
    if (next.parent->bound >= goal_) return;
    ++nodes;
    Restriction restriction = next.parent->restriction();
    if (next.decision) next.decision->apply(problem_.k, restriction);
    std::optional<Subproblem> node = next.parent->narrowed(std::move(restriction), meter_);
    if (!node || offer_if_leaf(*node)) return;
    Relaxation relaxation(*node, meter_, host_, [&](const Sample& own) { offer(*node, own); });
    if (relaxation.solve(goal_, false)) branch(*node, relaxation);
  }

  void branch(const Subproblem& node, Relaxation& relaxation) {
    Restriction restriction = relaxation.restriction(goal_);
    if (node.unused && std::ranges::none_of(node.graph().weight, [](Value w) { return w < 0; })) {
      // With an empty side the bound is weak, but no split parts what no lighter cut parts.
      const Graph graph = node.graph();
      unite_inseparable(graph, Adjacency(graph), Blend{}, goal_ - 1, restriction.merged, host_,
                        [](std::size_t, Point) {});
    }
    std::optional<Subproblem> rest = node.narrowed(std::move(restriction), meter_);
    if (!rest || offer_if_leaf(*rest)) return;
    const auto parent = std::make_shared<const Subproblem>(std::move(*rest));
    const std::int64_t bytes = parent->bytes() + (open_.empty() ? 0 : open_.back().bytes);
    const auto& shares = parent->multipliers.shares;
    // If a column in use has been ruled out, new prices may do without branching.
    if (std::reduce(shares.begin(), shares.end()) < 1 - 1e-6 && parent->choices() < node.choices())
      return open_.push_back({parent, std::nullopt, bytes});
    const Side marks = relaxation.undecided();
    Side undecided(parent->n());
    for (std::size_t x = 0; x < node.label.size(); ++x)
      undecided[parent->label[x]] |= marks[node.label[x]];
    const Value slack = Row::narrowed(Wide{goal_} - parent->multipliers.bound);
    const Decision decision =
        decide(*parent, undecided, relaxation.branches_on_edges(), slack, host_);
    open_.push_back({parent, decision.opposite(), bytes});
    open_.push_back({parent, decision, bytes});
  }

  bool offer_if_leaf(const Subproblem& node) {
    if (node.n() > node.k) return false;
    Split split(node.k);
    std::iota(split.begin(), split.end(), 0);
    offer(node, node.linear.measure(node.with_indicators(std::move(split))));
    return true;
  }

  void offer(const Subproblem& node, const Sample& sample) {
    if (sample.weight >= incumbent_.cutoff() || !node.linear.allows(sample.use)) return;
    Sides empty = node.unused;
    for (Vertex x = node.k; x < node.n(); ++x) empty &= ~only(sample.side[x]);
    if (empty || (problem_.connected && node.links.pieces(sample.side).count > node.k)) return;
    meter_.spend(incumbent_.work_per_offer());
    incumbent_.offer(lift(sample.side, node.label));
    goal_ = std::min(goal_, incumbent_.cutoff());
  }

  const MultiwayProblem& problem_;
  Incumbent& incumbent_;
  Host& host_;
  Meter meter_;
  Value bound_ = incumbent_.bound();
  Value goal_ = incumbent_.cutoff();  // The weight to beat in this pass.
  GoalStep step_;
  std::int64_t pass_started_ = 0;
  std::optional<Subproblem> root_;
  std::optional<Relaxation> root_relaxation_;
  bool is_root_solved_ = false;
  std::vector<Branch> open_;
};

}  // namespace budgetcut::multiway
