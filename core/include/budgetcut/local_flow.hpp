// A maximum flow from an inside to an outside that grow one vertex at a time, with undo.
//
// It keeps a minimum cut beside the flow. A vertex placed on its own side of that cut changes
// nothing. Otherwise every new path ends at it and stays on its side, so searches are local.
#pragma once

#include <algorithm>
#include <budgetcut/blend.hpp>
#include <budgetcut/host.hpp>
#include <random>
#include <utility>

namespace budgetcut {

enum class Place : std::uint8_t { kFree, kInside, kOutside };

// Roots in this order leave outside vertices everywhere, which keeps paths short. Hubs tend to come
// first, since they are slow to search through.
inline std::vector<Vertex> scattered_order(const Adjacency& adjacency, std::uint64_t seed) {
  std::minstd_rand random(static_cast<std::uint32_t>(seed ^ seed >> 32));
  const auto n = static_cast<Vertex>(adjacency.first.size() - 1);
  std::vector<std::uint64_t> keys(n);
  for (Vertex vertex = 0; vertex < n; ++vertex) {
    keys[vertex] = std::uint64_t{random() / (adjacency[vertex].size() + 1)} << 32 | vertex;
  }
  std::ranges::sort(keys);
  return {keys.begin(), keys.end()};  // The low halves.
}

template <class Capacity>
class LocalFlow {
 public:
  struct Mark {
    Capacity value = 0;
    std::size_t placed = 0, pushes = 0, moved = 0;
  };

  // The graph has no loops. The adjacency outlives this object.
  LocalFlow(const Graph& graph, const Adjacency& adjacency, Blend blend, Host& host)
      : first_(adjacency.first), host_(host), links_(adjacency.arcs.size()), nodes_(graph.n) {
    std::vector<std::int32_t> next = adjacency.first;
    for (Edge edge = 0; edge < graph.m(); ++edge) {
      const auto out = next[graph.u[edge]]++, back = next[graph.v[edge]]++;
      const auto capacity = blend.of<Capacity>(graph.point(edge));
      links_[out] = {graph.v[edge], back, capacity};
      links_[back] = {graph.u[edge], out, capacity};
    }
  }

  Capacity value() const { return value_; }
  Place place_of(Vertex vertex) const { return nodes_[vertex].place; }
  // While just one vertex is placed: its side of the minimum cut.
  std::span<const Vertex> inner_side() const { return moved_; }

  // Puts a vertex outside for good. No vertex may be placed at the time.
  void exclude(Vertex vertex) { nodes_[vertex].place = Place::kOutside; }

  // False if the flow passes the limit or the work is spent. Only `undo` may follow then.
  bool place(Vertex vertex, Place place, Capacity limit) {
    const bool inside = place == Place::kInside;
    nodes_[vertex].place = place;
    placed_.push_back(vertex);
    bool maximal = nodes_[vertex].inner == inside;
    while (!maximal && value_ <= limit && !spent(1)) {
      maximal = inside ? augment<true>(vertex, limit) : augment<false>(vertex, limit);
    }
    return maximal && value_ <= limit;
  }

  Mark mark() const { return {value_, placed_.size(), pushes_.size(), moved_.size()}; }

  void undo(const Mark& mark) {
    for (; placed_.size() > mark.placed; placed_.pop_back()) {
      nodes_[placed_.back()].place = Place::kFree;
    }
    for (; pushes_.size() > mark.pushes; pushes_.pop_back()) {
      shift(pushes_.back().first, -pushes_.back().second);
    }
    for (; moved_.size() > mark.moved; moved_.pop_back()) nodes_[moved_.back()].inner ^= true;
    value_ = mark.value;
  }

  // Arcs touched so far: a measure of time that is the same on every run.
  std::int64_t work() const { return work_; }
  void set_work_limit(std::int64_t work) { work_limit_ = work; }
  // Adds to the work. True once it is over its limit, or the host has stopped.
  bool spent(std::int64_t work) { return (work_ += work) > work_limit_ || host_.stopped(work); }

 private:
  struct Link {
    Vertex head;
    std::int32_t reverse;
    Capacity residual;
  };
  struct Node {
    Place place : 2 = Place::kFree;
    bool inner : 1 = false;
    bool reached : 1 = false;
  };
  struct Reached {
    Vertex vertex;
    std::int32_t parent, link;
    std::int32_t
        limb;  // Its ancestor next to the root, or -1 there once a path through it is full.
  };

  // One breadth-first search, which pushes along every path that it meets. If it runs dry with its
  // tree intact, the flow is maximal, and the tree changes sides.
  template <bool kForwards>
  bool augment(Vertex start, Capacity limit) {
    constexpr std::size_t kPatience = 8;
    tree_.assign(1, {start, -1, -1, 0});
    nodes_[start].reached = true;
    std::size_t give_up = SIZE_MAX;  // A broken tree grows only so far before it is built anew.
    for (std::size_t next = 0; next < std::min(tree_.size(), give_up); ++next) {
      const Reached from = tree_[next];
      if (tree_[from.limb < 0 ? next : from.limb].limb < 0) continue;
      if (!scan<kForwards>(static_cast<std::int32_t>(next))) {
        tree_[from.limb].limb = -1;
        give_up = std::min(give_up, kPatience * tree_.size());
      }
      if (spent(first_[from.vertex + 1] - first_[from.vertex]) || value_ > limit) give_up = 0;
    }
    const bool maximal = give_up == SIZE_MAX;
    for (const Reached& reached : tree_) {
      nodes_[reached.vertex].reached = false;
      if (!maximal) continue;
      nodes_[reached.vertex].inner = kForwards;
      moved_.push_back(reached.vertex);
    }
    return maximal;
  }

  // Grows the tree from one of its vertices. False if the path to that vertex fills up.
  template <bool kForwards>
  bool scan(std::int32_t index) {
    const Reached from = tree_[index];
    for (auto link = first_[from.vertex], end = first_[from.vertex + 1]; link < end; ++link) {
      const Vertex head = links_[link].head;
      Node& node = nodes_[head];
      if (node.reached || node.inner == kForwards) continue;
      const std::int32_t along = kForwards ? link : links_[link].reverse;
      if (links_[along].residual == 0) continue;
      if (node.place == Place::kFree) {
        node.reached = true;
        __builtin_prefetch(&links_[first_[head]]);
        const auto limb = index ? from.limb : static_cast<std::int32_t>(tree_.size());
        tree_.push_back({head, index, along, limb});
      } else if (!push(index, along)) {
        return false;
      }
    }
    return true;
  }

  // Pushes over `last` and the tree's path to `tip`. False if that path is then full.
  bool push(std::int32_t tip, std::int32_t last) {
    Capacity room = links_[last].residual + 1;
    for (auto at = tip; at > 0; at = tree_[at].parent, ++work_) {
      room = std::min(room, links_[tree_[at].link].residual);
    }
    const Capacity amount = std::min(room, links_[last].residual);
    const auto send = [&](std::int32_t link) {
      shift(link, amount);
      pushes_.emplace_back(link, amount);
    };
    send(last);
    for (auto at = tip; at > 0; at = tree_[at].parent) send(tree_[at].link);
    value_ += amount;
    return amount < room;
  }

  void shift(std::int32_t link, Capacity amount) {
    links_[link].residual -= amount;
    links_[links_[link].reverse].residual += amount;
  }

  std::span<const std::int32_t> first_;
  Host& host_;
  std::vector<Link> links_;
  std::vector<Node> nodes_;
  Capacity value_ = 0;
  std::int64_t work_ = 0, work_limit_ = INT64_MAX;
  std::vector<Reached> tree_;

  std::vector<Vertex> placed_, moved_;
  std::vector<std::pair<std::int32_t, Capacity>> pushes_;
};

}  // namespace budgetcut
