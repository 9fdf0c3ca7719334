// Lists every connected vertex set whose boundary under a blend is at most a limit.
//
//   with_capacity(blend.of(graph.total()), [&]<class Capacity>(Capacity) {
//     ConnectedSets<Capacity> sets(graph, blend, limit, host);
//     sets.exclude(root);
//     return sets.list_all(seed, [&](std::span<const Vertex> members, Point boundary) {
//       sets.lower_limit(...);  // Optional.
//       return true;            // False aborts.
//     });
//   });
//
// Each set comes once, and `members` is valid only during the call. Edges of capacity zero connect
// like any other. A whole component is a set too, unless one of its vertices is excluded.
//
// A set grows by deciding one neighbour at a time, outside or inside. A maximum flow from inside to
// outside ends a branch as soon as it holds no set, so the work between two sets is polynomial.
#pragma once

#include <budgetcut/blend.hpp>
#include <budgetcut/host.hpp>
#include <random>
#include <utility>

namespace budgetcut {

template <class Capacity>
class ConnectedSets {
 public:
  // The graph has no loops, and outlives this object.
  ConnectedSets(const Graph& graph, Blend blend, Wide limit, Host& host)
      : graph_(graph), host_(host), arcs_(graph), residual_(2 * graph.u.size()), nodes_(graph.n) {
    for (Edge edge = 0; edge < graph.m(); ++edge) {
      residual_[2 * edge] = residual_[2 * edge + 1] = blend.of<Capacity>(graph.point(edge));
      limit_ += residual_[2 * edge];
    }
    // From here on an arc's `edge` is its place in `residual_`, next to that of its reverse.
    for (Arc& arc : arcs_.arcs) arc.edge = 2 * arc.edge + (graph.u[arc.edge] == arc.head);
    lower_limit(limit);
  }

  // Keeps a vertex out of all later sets. Not for the visitor to call.
  void exclude(Vertex vertex) { nodes_[vertex].place = kOutside; }

  void lower_limit(Wide limit) {
    limit_ = static_cast<Capacity>(std::min<Wide>(std::max<Wide>(limit, -1), limit_));
  }

  // Also leaves out the sets whose boundary is heavier or dearer than this.
  void set_ceiling(Point ceiling) { ceiling_ = ceiling; }

  // Arcs touched so far: a measure of time that is the same on every run.
  std::int64_t work() const { return work_; }
  // Listing gives up once `work()` passes this.
  void set_work_limit(std::int64_t work) { work_limit_ = work; }

  // Lists the sets without an excluded vertex. False if the visitor, the host or the work limit
  // ended it early.
  template <class Visitor>
  bool list_all(std::uint64_t seed, Visitor&& visit) {
    return std::ranges::all_of(random_order(seed),
                               [&](Vertex root) { return list_around(root, visit); });
  }

  // Lists the sets that hold `root` and no excluded vertex. If it gets through, it excludes `root`.
  template <class Visitor>
  bool list_around(Vertex root, Visitor&& visit) {
    if (nodes_[root].place == kOutside) return true;
    enqueue(root);
    bool alive = decide(kInside), going = true;
    while ((going = going && !spent(1))) {
      if (alive && now_.decided < frontier_.size()) {
        branches_.push_back(mark());
        alive = decide(kOutside);
        continue;
      }
      if (alive) going = visit(std::span<const Vertex>(members_), now_.boundary);
      if (!going || branches_.empty()) break;
      undo(branches_.back());
      branches_.pop_back();
      alive = decide(kInside);
    }
    branches_.clear();
    undo(Mark{});
    if (going) exclude(root);
    return going;
  }

  // Random roots leave excluded vertices everywhere, which keeps flows short. Hubs tend to come
  // first, since each decision on one is slow.
  std::vector<Vertex> random_order(std::uint64_t seed) const {
    std::minstd_rand random(static_cast<std::uint32_t>(seed ^ seed >> 32));
    std::vector<std::uint64_t> keys(graph_.n);
    for (Vertex vertex = 0; vertex < graph_.n; ++vertex) {
      keys[vertex] = std::uint64_t{random() / (arcs_[vertex].size() + 1)} << 32 | vertex;
    }
    std::ranges::sort(keys);
    return {keys.begin(), keys.end()};  // The low halves.
  }

 private:
  enum Place : std::uint8_t { kFree, kInside, kOutside };

  struct Node {
    Place place = kFree;
    bool near = false;  // On the inner side of a minimum cut between inside and outside.
    bool queued = false;
    bool reached = false;
  };
  struct State {
    std::size_t decided = 0;  // This many of the frontier.
    Capacity flow = 0;
    Point boundary;  // Of the edges between inside and outside.
  };
  struct Mark {
    State state;
    std::size_t frontier = 0, members = 0, pushes = 0, moved = 0;
  };
  struct Reached {
    Vertex vertex;
    std::int32_t parent, arc;
  };

  bool spent(std::int64_t work) { return (work_ += work) > work_limit_ || host_.stopped(work); }

  void enqueue(Vertex vertex) {
    nodes_[vertex].queued = true;
    frontier_.push_back(vertex);
  }

  // Places the next vertex of the frontier. False if no set is left that way.
  bool decide(Place place) {
    const Vertex vertex = frontier_[now_.decided++];
    const bool inside = place == kInside;
    nodes_[vertex].place = place;
    if (inside) members_.push_back(vertex);
    for (const Arc arc : arcs_[vertex]) {
      const Node other = nodes_[arc.head];
      if (other.place == kFree) {
        if (inside && !other.queued) enqueue(arc.head);
      } else if (other.place != place) {
        now_.boundary += graph_.point(arc.edge / 2);
      }
    }
    if (spent(std::ssize(arcs_[vertex]))) return false;
    if (now_.boundary.weight > ceiling_.weight || now_.boundary.cost > ceiling_.cost) return false;
    bool maximal = nodes_[vertex].near == inside;
    while (!maximal && now_.flow <= limit_ && !spent(1)) maximal = augment(vertex, inside);
    return maximal && now_.flow <= limit_;
  }

  // `start` lies on the wrong side of the minimum cut, so every new path ends at it and stays on
  // that side. One breadth-first search pushes along all the paths it meets. If it runs dry, what
  // it reached changes sides, and the flow is maximal.
  bool augment(Vertex start, bool forwards) {
    tree_.assign(1, {start, -1, -1});
    nodes_[start].reached = true;
    bool intact = true;
    for (std::int32_t next = 0; next < std::ssize(tree_) && now_.flow <= limit_; ++next) {
      const auto arcs = arcs_[tree_[next].vertex];
      for (const Arc arc : arcs) {
        Node& other = nodes_[arc.head];
        if (other.reached || other.near == forwards) continue;
        if (other.place == kFree && !intact) continue;
        const std::int32_t along = arc.edge ^ !forwards;
        if (residual_[along] == 0) continue;
        if (other.place == kFree) {
          other.reached = true;
          tree_.push_back({arc.head, next, along});
        } else if (!push(next, along)) {
          intact = false;
          break;
        }
      }
      if (spent(std::ssize(arcs))) {
        intact = false;
        break;
      }
    }
    const bool maximal = intact && now_.flow <= limit_;
    for (const Reached& reached : tree_) {
      nodes_[reached.vertex].reached = false;
      if (!maximal) continue;
      nodes_[reached.vertex].near = forwards;
      moved_.push_back(reached.vertex);
    }
    return maximal;
  }

  // Pushes over `last` and the tree's path to `tip`. False if that path is then full.
  bool push(std::int32_t tip, std::int32_t last) {
    Capacity room = residual_[last] + 1;
    for (auto at = tip; at > 0 && room > 0; at = tree_[at].parent, ++work_) {
      room = std::min(room, residual_[tree_[at].arc]);
    }
    if (room == 0) return false;
    const Capacity amount = std::min(room, residual_[last]);
    const auto send = [&](std::int32_t arc) {
      shift(arc, amount);
      pushes_.emplace_back(arc, amount);
    };
    send(last);
    for (auto at = tip; at > 0; at = tree_[at].parent) send(tree_[at].arc);
    now_.flow += amount;
    return amount < room;
  }

  void shift(std::int32_t arc, Capacity amount) {
    residual_[arc] -= amount;
    residual_[arc ^ 1] += amount;
  }

  Mark mark() const {
    return {now_, frontier_.size(), members_.size(), pushes_.size(), moved_.size()};
  }

  void undo(const Mark& mark) {
    while (now_.decided > mark.state.decided) nodes_[frontier_[--now_.decided]].place = kFree;
    for (; frontier_.size() > mark.frontier; frontier_.pop_back()) {
      nodes_[frontier_.back()].queued = false;
    }
    for (; pushes_.size() > mark.pushes; pushes_.pop_back()) {
      shift(pushes_.back().first, -pushes_.back().second);
    }
    for (; moved_.size() > mark.moved; moved_.pop_back()) nodes_[moved_.back()].near ^= true;
    members_.resize(mark.members);
    now_ = mark.state;
  }

  Graph graph_;
  Host& host_;
  Adjacency arcs_;
  std::vector<Capacity> residual_;
  std::vector<Node> nodes_;
  Capacity limit_ = 0;
  Point ceiling_{kMaxTotal, kMaxTotal};
  std::int64_t work_ = 0, work_limit_ = INT64_MAX;

  State now_;
  std::vector<Vertex> frontier_, members_, moved_;
  std::vector<std::pair<std::int32_t, Capacity>> pushes_;
  std::vector<Mark> branches_;  // Vertices put outside, whose turn inside is still to come.
  std::vector<Reached> tree_;
};

}  // namespace budgetcut
