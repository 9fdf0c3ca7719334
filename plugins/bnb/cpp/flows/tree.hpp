// The lightest cut under any rules, by branch and price: column generation on minimum cuts bounds
// each node. See Lübbecke and Desrosiers, "Selected topics in column generation" (2005).
//
// It searches in passes, each for a cut lighter than a goal, since a goal near the bound merges
// nearly everything. It can go on where it was stopped, and share a pass among threads.
#pragma once

#include "explorer.hpp"

namespace budgetcut::flows {

class Tree {
 public:
  // Under direction the problem has terminals. It gives up once the graphs of its flows add up to
  // `effort` times the problem's edges. A single pass meets good cuts sooner, and proves later.
  Tree(Problem problem, double effort, bool single_pass)
      : problem_(std::move(problem)), effort_(effort), single_pass_(single_pass) {}
  Tree(const Tree&) = delete;

  // Whether it reached its limit on effort or on memory.
  bool gave_up() const { return gave_up_; }

  // A guess at the work that is left. It is 0 before the last pass.
  double work_ahead() const {
    double work = 0;
    for (const Search& search : searches_) {
      if (!search.in_the_last_pass || search.open.empty()) continue;
      double left = -search.open.front().share_of_next_child() / 2;  // Lest none of it be done.
      for (const Path& path : search.open) left += path.share_left();
      work += search.pass_work * left / std::max(1 - left, kLeastShare);
    }
    return work;
  }

  // Searches alone until it ends, and returns 0; or until it has work for several threads, and
  // returns how many are to call `explore` before this is called again.
  int advance(Value known_bound, int threads, Host& host) {
    Explorer explorer(problem_, host);
    Incumbent& incumbent = explorer.incumbent;
    incumbent.prove(known_bound);
    if (searches_.empty()) plant(explorer);
    for (const Turn turn : std::exchange(turns_, {})) {
      shared_->spend(turn.work);
      edges_covered_ += turn.edges_covered;
    }
    while (!settle(incumbent, host) && !host.stopped(0)) {
      // The orientations get equal work, and the weaker of their bounds holds.
      Search& search = *std::ranges::min_element(searches_, {}, [&](const Search& own) {
        return own.window.bound < incumbent.cutoff() ? own.work : INT64_MAX;
      });
      if ((gave_up_ = !search.open.empty() && is_over_limits(search, explorer))) break;
      if (threads > 1 && share(search, threads)) break;
      const std::int64_t before = host.work_left();
      step(search, explorer, host);
      search.spend(before - host.work_left());
    }
    edges_covered_ += explorer.edges_covered;
    explorer.report();
    return static_cast<int>(turns_.size());
  }

  // One thread's turn. The turns touch different paths, and end by counted work.
  void explore(int turn, Host& host) {
    Explorer explorer(problem_, host);
    explorer.window = shared_->window;
    const std::int64_t before = host.work_left();
    const std::int64_t last = before - std::min(shared_->pass_work / 4, kLongestTurn);
    for (std::size_t at = turn; at < shared_->open.size(); at += turns_.size()) {
      Path& path = shared_->open[at];
      while (!path.empty() && host.work_left() > last && !host.stopped(0))
        explorer.visit_child(path);
    }
    turns_[turn] = {before - host.work_left(), explorer.edges_covered};
    explorer.report();
  }

 private:
  static constexpr std::int64_t kMostBytes = 500'000'000;
  static constexpr std::int64_t kShortestTurn = 200'000, kLongestTurn = 20'000'000;
  static constexpr int kPathsPerThread = 4, kGrowthOfPasses = 4;
  static constexpr double kLeastShare = 1e-12;

  // For one orientation of the rows.
  struct Search {
    Path root;
    Window window;
    std::optional<Network> network = {};
    std::optional<DualSolution> dual = {};
    GoalStep step = GoalStep();
    bool in_a_pass = false, in_the_last_pass = false;
    std::vector<Path> open = {};
    std::int64_t work = 0, pass_work = 0;

    void spend(std::int64_t amount) { work += amount, pass_work += amount; }
  };

  struct Turn {
    std::int64_t work = 0, edges_covered = 0;
  };

  void plant(Explorer& explorer) {
    const Value cutoff = explorer.incumbent.cutoff();
    for (Linear& linear : orientations(problem_)) {
      Node whole{std::move(linear), links_of(problem_), {}, {}};
      std::optional<Labels> labels = root_labels(whole.linear, cutoff);
      Search& search = searches_.emplace_back(
          Search{Path(labels ? whole.contracted(std::move(*labels)) : Node{}), {cutoff, cutoff}});
      if (!labels || (problem_.connected && !merge_connected(search.root, explorer))) continue;
      Node& root = search.root.last();
      root.linear.round_limits_down();
      root.multipliers = Multipliers(root.linear);
      search.window = {0, cutoff, root.linear.divisor(root.linear.graph.weight)};
      search.network.emplace(root.linear.graph.view(), kSource, kTarget);
    }
  }

  // Merges the uncuttable edges, unless they join the terminals. Without terminals any vertex can
  // be the source. The target is then a new vertex, which others join as the search goes on.
  std::optional<Labels> root_labels(const Linear& linear, Value cutoff) const {
    Labels labels = linear.uncuttable(cutoff - 1).labels();
    const bool given = problem_.has_terminals();
    const Vertex source = labels.of[given ? problem_.source : most_connected_vertex(linear, 0)];
    const Vertex target = given ? labels.of[problem_.target] : labels.count++;
    if (source == target) return std::nullopt;
    for (Vertex& label : labels.of) {
      label = label == source   ? kSource
              : label == target ? kTarget
                                : label + (label < source) + (label < target);
    }
    return labels;
  }

  static bool merge_connected(Path& root, Explorer& explorer) {
    UnionFind merged(root.last().linear.graph.n);
    if (!explorer.push_merged(root, merged)) return false;
    root = root.detach_last();
    return true;
  }

  // Ends the passes that are through, and tells the host what holds. True once all is proved.
  bool settle(Incumbent& incumbent, Host& host) {
    Value weakest = incumbent.cutoff();
    for (Search& search : searches_) {
      Window& window = search.window;
      window.lower_goal(incumbent.cutoff());
      window.bound = window.rounded_up(std::max(window.bound, incumbent.bound()));
      if (window.bound >= window.goal) search.open.clear();
      std::erase_if(search.open, [](const Path& path) { return path.empty(); });
      if (search.in_a_pass && search.open.empty()) {
        search.in_a_pass = false;
        search.step.adapt(search.pass_work);
        window.bound = std::max(window.bound, window.rounded_up(window.goal));
      }
      weakest = std::min(weakest, window.bound);
    }
    incumbent.prove(weakest);
    if (weakest < incumbent.cutoff()) return false;
    host.prove_exhausted();
    return true;
  }

  void step(Search& search, Explorer& explorer, Host& host) {
    explorer.window = search.window;
    if (!search.dual) {
      solve_root(search, explorer, host);
    } else if (search.in_a_pass) {
      explorer.visit_child(search.open.front());
    } else {
      begin_pass(search, explorer);
    }
    search.window = explorer.window;
  }

  void solve_root(Search& search, Explorer& explorer, Host& host) const {
    search.dual = explorer.relax(search.root, *search.network, 0, searches_.size() == 1);
    const Value cutoff = explorer.incumbent.cutoff();
    Value& bound = explorer.window.bound;
    bound = std::clamp(search.root.last().multipliers.bound, std::min(bound, cutoff), cutoff);
    if (!search.dual && !host.stopped(0)) bound = cutoff;
    // Without terminals the bound starts from nothing, and each pass tries every vertex anew. That
    // pays only if the host may refuse any cut, so that the lightest must come first.
    const bool in_passes = !single_pass_ && (problem_.has_terminals() || problem_.has_opaque_rules);
    const Value first_step = in_passes ? 1 + std::min(bound / 256, (cutoff - bound) / 16) : cutoff;
    search.step = GoalStep(first_step, kGrowthOfPasses);
  }

  static void begin_pass(Search& search, Explorer& explorer) {
    Window& window = explorer.window;
    window.goal = kMaxTotal + 1;
    const Value goal = search.step.goal(window.bound, explorer.incumbent.cutoff());
    window.lower_goal(goal);
    search.in_the_last_pass = goal == explorer.incumbent.cutoff();
    search.in_a_pass = true;
    search.pass_work = 0;
    explorer.branch(search.root, *search.network, *search.dual, 1);
    if (search.root.depth() > 1) search.open.push_back(search.root.detach_last());
  }

  bool is_over_limits(const Search& search, const Explorer& explorer) const {
    std::int64_t bytes = -4 * search.root.bytes();
    for (const Path& path : search.open) bytes += path.bytes();
    return bytes > kMostBytes / std::ssize(searches_) ||
           edges_covered_ + explorer.edges_covered > effort_ * problem_.graph.m();
  }

  // Splits the open paths, so that a thread that gets through one has another. False if the pass is
  // still too short or too narrow for threads.
  bool share(Search& search, int threads) {
    std::vector<Path>& open = search.open;
    if (open.empty() || search.pass_work < 4 * kShortestTurn) return false;
    while (std::ssize(open) < kPathsPerThread * threads) {
      Path& largest = *std::ranges::max_element(open, {}, &Path::spare_size);
      if (largest.spare_size() == 0) break;
      open.push_back(largest.split());
    }
    if (open.size() == 1) return false;
    shared_ = &search;
    turns_.resize(std::min<std::size_t>(threads, open.size()));
    return true;
  }

  Problem problem_;
  double effort_;
  bool single_pass_;
  std::int64_t edges_covered_ = 0;
  bool gave_up_ = false;
  std::deque<Search> searches_;
  Search* shared_ = nullptr;
  std::vector<Turn> turns_;  // Those that the threads are taking.
};

}  // namespace budgetcut::flows
