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

// Roots in this order lie next to the outside. In a mesh their paths are shorter still, but in a
// ring each has to go all the way round.
inline std::vector<Vertex> breadth_first_order(const Adjacency& adjacency, Vertex start) {
  std::vector<Vertex> order{start};
  Side seen(adjacency.first.size());
  seen[start] = 1;
  for (std::size_t next = 0; next < order.size(); ++next) {
    for (const Arc arc : adjacency[order[next]]) {
      if (!std::exchange(seen[arc.head], 1)) order.push_back(arc.head);
    }
  }
  return order;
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
      : first_(adjacency.first),
        host_(host),
        heads_(adjacency.arcs.size()),
        links_(adjacency.arcs.size()),
        nodes_(graph.n) {
    std::vector<std::int32_t> next = adjacency.first;
    for (Edge edge = 0; edge < graph.m(); ++edge) {
      const auto out = next[graph.u[edge]]++, back = next[graph.v[edge]]++;
      const auto capacity = blend.of<Capacity>(graph.point(edge));
      links_[out] = {capacity, back};
      links_[back] = {capacity, out};
      heads_[out] = graph.v[edge] | (capacity ? 0 : kFull);
      heads_[back] = graph.u[edge] | (capacity ? 0 : kFull);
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
  // Marks the head of a link without residual capacity, so that searches need read nothing else.
  static constexpr Vertex kFull = INT32_MIN;

  struct Link {
    Capacity residual;
    std::int32_t reverse;
  };
  struct Node {
    Place place : 2 = Place::kFree;
    bool inner : 1 = false;
    bool reached : 1 = false;
  };
  struct Reached {
    Vertex vertex;
    std::int32_t parent, link;
    std::int32_t limb;  // Its ancestor next to the root; there, -1 once a path through it is full.
    std::int32_t scanned = 0;  // This many of its links.
  };

  // One breadth-first search, which pushes along every path that it meets. If it runs dry with its
  // tree intact, the flow is maximal, and the tree changes sides.
  template <bool kForwards>
  bool augment(Vertex start, Capacity limit) {
    constexpr std::size_t kPatience = 8, kLookAhead = 6;
    tree_.assign(1, {start, -1, -1, 0});
    nodes_[start].reached = true;
    std::size_t give_up = SIZE_MAX;  // A broken tree grows only so far before it is built anew.
    for (std::size_t next = 0; next < std::min(tree_.size(), give_up); ++next) {
      if (next + kLookAhead < tree_.size()) {
        __builtin_prefetch(heads_.data() + first_[tree_[next + kLookAhead].vertex]);
      }
      const std::int32_t limb = tree_[next].limb;
      if (limb < 0 || tree_[limb].limb < 0) continue;
      if (!scan<kForwards>(static_cast<std::int32_t>(next))) {
        tree_[limb].limb = -1;
        give_up = std::min(give_up, kPatience * tree_.size());
      }
      if (spent(1) || value_ > limit) give_up = 0;
    }
    const bool maximal = give_up == SIZE_MAX;
    for (const Reached& reached : tree_) {
      nodes_[reached.vertex].reached = false;
      if (!maximal || reached.scanned) continue;
      nodes_[reached.vertex].inner = kForwards;
      moved_.push_back(reached.vertex);
    }
    return maximal;
  }

  // Grows the tree from one of its vertices. False if the path to that vertex fills up.
  template <bool kForwards>
  bool scan(std::int32_t index) {
    constexpr std::size_t kMostChildren = 16;
    const Reached from = tree_[index];
    const std::int32_t first = first_[from.vertex], end = first_[from.vertex + 1];
    const std::size_t enough = index ? tree_.size() + kMostChildren : SIZE_MAX;
    std::int32_t link = first + from.scanned;
    bool open = true;
    for (; link < end && open && tree_.size() < enough; ++link) {
      const Vertex head = heads_[link] & ~kFull;
      Node& node = nodes_[head];
      if (node.reached || node.inner == kForwards) continue;
      const std::int32_t along = kForwards ? link : links_[link].reverse;
      if (heads_[along] & kFull) continue;
      if (node.place != Place::kFree) {
        open = push(index, along);
        continue;
      }
      node.reached = true;
      tree_.push_back(
          {head, index, along, index ? from.limb : static_cast<std::int32_t>(tree_.size())});
    }
    spent(link - first - from.scanned);
    // A hub queues again, or its limb would take every vertex and leave the others no path.
    if (open && link < end)
      tree_.push_back({from.vertex, from.parent, from.link, from.limb, link - first});
    return open;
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
    add_residual(link, -amount);
    add_residual(links_[link].reverse, amount);
  }

  void add_residual(std::int32_t link, Capacity amount) {
    Capacity& residual = links_[link].residual;
    if (residual == 0 || residual == -amount) heads_[link] ^= kFull;
    residual += amount;
  }

  std::span<const std::int32_t> first_;
  Host& host_;
  std::vector<Vertex> heads_;
  std::vector<Link> links_;
  std::vector<Node> nodes_;
  Capacity value_ = 0;
  std::int64_t work_ = 0, work_limit_ = INT64_MAX;
  std::vector<Reached> tree_;

  std::vector<Vertex> placed_, moved_;
  std::vector<std::pair<std::int32_t, Capacity>> pushes_;
};

}  // namespace budgetcut
