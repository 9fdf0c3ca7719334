// Groups of edges, of which every cut that is lighter than a goal leaves one whole. This is the
// decomposition of Delling, Fleischman, Goldberg, Razenshteyn and Werneck, "An exact combinatorial
// algorithm for minimum graph bisection".
//
// An edge joins at most one group for each `unit` of its weight, and there are more groups than
// such a cut has units. That is all the proof. Long paths that lie far apart only make it quick.
#pragma once

#include <budgetcut/linear.hpp>
#include <random>

namespace budgetcut::rules {

class Regions {
 public:
  using Edges = std::vector<Edge>;

  Regions(const Graph& graph, Value goal, Host& host)
      : graph_(graph), adjacency_(graph), host_(host), random_(host.seed()) {
    const Value coarse = graph.total().weight / (4 * std::max(graph.m(), 1));
    const Value divisor = common_divisor(graph.weight);
    const Value unit = std::max({Value{1}, divisor, coarse, goal / kMostGroups});
    groups_.resize((goal - 1) / unit + 1);
    for (const Value weight : graph.weight)
      uses_.push_back(static_cast<int>(std::min<Value>(weight / unit, groups_.size())));
  }

  // If the host stops it, the groups are only smaller.
  std::vector<Edges> build() && {
    const auto uses = std::reduce(uses_.begin(), uses_.end(), std::int64_t{0});
    const auto longest =
        std::clamp<std::int64_t>(uses / (kPathsPerGroup * std::ssize(groups_)), 1, graph_.n);
    for (std::int64_t length = longest; 4 * length >= longest && !host_.stopped();) {
      if (4 * take_paths(length) < std::ssize(groups_) / 4 + 4) length = 2 * length / 3;
    }
    deal();
    attach_the_rest();
    return std::move(groups_);
  }

 private:
  static constexpr Value kMostGroups = 1024;
  static constexpr int kPathsPerGroup = 6;

  // Breadth first from the queue's entries from `next` on, which have their depths.
  template <class Usable>
  void spread(std::size_t next, Usable usable) {
    for (; next < queue_.size(); ++next) {
      const Vertex vertex = queue_[next];
      for (const auto [head, edge] : adjacency_[vertex]) {
        if (depth_[head] >= 0 || !usable(edge)) continue;
        depth_[head] = depth_[vertex] + 1;
        up_[head] = {vertex, edge};
        queue_.push_back(head);
      }
    }
  }

  void restart() {
    host_.stopped(graph_.n + 2 * graph_.m());
    queue_.clear();
    depth_.assign(graph_.n, -1);
    up_.resize(graph_.n);
  }

  void enter(Vertex vertex) {
    if (depth_[vertex] >= 0) return;
    depth_[vertex] = 0;
    queue_.push_back(vertex);
  }

  // Cuts paths of this length from a forest of shortest paths. Returns how many.
  std::int64_t take_paths(std::int64_t length) {
    restart();
    const auto first = static_cast<Vertex>(random_() % graph_.n);
    for (Vertex offset = 0; offset < graph_.n; ++offset) {
      const std::size_t next = queue_.size();
      enter((first + offset) % graph_.n);
      spread(next, [&](Edge edge) { return uses_[edge] > 0; });
    }
    std::vector<Vertex> foot(graph_.n);  // The far end of the longest free path below.
    std::iota(foot.begin(), foot.end(), 0);
    const std::size_t before = paths_.size();
    for (auto at = queue_.rbegin(); at != queue_.rend(); ++at) {
      if (depth_[*at] == 0) continue;
      const Vertex parent = up_[*at].head, end = foot[*at];
      if (depth_[end] - depth_[parent] < length) {
        if (depth_[end] > depth_[foot[parent]]) foot[parent] = end;
        continue;
      }
      Edges& path = paths_.emplace_back();
      for (Vertex vertex = end; vertex != parent; vertex = up_[vertex].head)
        --uses_[path.emplace_back(up_[vertex].edge)];
    }
    return paths_.size() - before;
  }

  // Each group in turn takes, of the longest paths left, the one that is farthest from it.
  void deal() {
    for (std::size_t next = 0; next < paths_.size() && !host_.stopped(); ++next) {
      const std::size_t turn = next % groups_.size();
      if (turn == 0) std::ranges::stable_sort(groups_, {}, &Edges::size);
      Edges& group = groups_[turn];
      restart();
      for (const Edge edge : group) enter(graph_.u[edge]);
      spread(0, [](Edge) { return true; });
      const auto distance = [&](const Edges& path) {
        const auto at = [&](Edge edge) { return static_cast<unsigned>(depth_[graph_.u[edge]]); };
        return std::min({at(path.front()), at(path[path.size() / 2]), at(path.back())});
      };
      const auto choices =
          std::span(paths_).subspan(next, std::min(groups_.size() - turn, paths_.size() - next));
      std::swap(choices[0], *std::ranges::max_element(choices, {}, distance));
      group.insert(group.end(), choices[0].begin(), choices[0].end());
    }
  }

  // An edge that is left over joins the smallest group that has one of its ends and not the other.
  void attach_the_rest() {
    std::vector<std::vector<std::int32_t>> groups_at(graph_.n);
    const auto has = [&](Vertex vertex, int group) {
      return std::ranges::count(groups_at[vertex], group);
    };
    const auto note = [&](Edge edge, int group) {
      for (const Vertex end : {graph_.u[edge], graph_.v[edge]})
        if (!has(end, group)) groups_at[end].push_back(group);
    };
    for (int group = 0; group < std::ssize(groups_); ++group)
      for (const Edge edge : groups_[group]) note(edge, group);
    for (Edge edge = 0; edge < graph_.m(); ++edge) {
      const Vertex u = graph_.u[edge], v = graph_.v[edge];
      if (!uses_[edge]) continue;
      if (host_.stopped(1 + groups_at[u].size() * groups_at[v].size())) return;
      int best = -1;
      for (const auto& [end, other] : {std::pair(u, v), std::pair(v, u)}) {
        for (const int group : groups_at[end]) {
          if ((best < 0 || groups_[group].size() < groups_[best].size()) && !has(other, group))
            best = group;
        }
      }
      if (best < 0) continue;
      groups_[best].push_back(edge);
      note(edge, best);
    }
  }

  const Graph& graph_;
  Adjacency adjacency_;
  Host& host_;
  std::mt19937_64 random_;
  std::vector<int> uses_;  // How many more groups each edge may join.
  std::vector<Edges> paths_, groups_;
  std::vector<Vertex> queue_, depth_;
  std::vector<Arc> up_;
};

}  // namespace budgetcut::rules
