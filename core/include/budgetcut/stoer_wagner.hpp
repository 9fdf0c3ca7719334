// Stoer and Wagner's phases, showing every cut that they pass. For the minimum cut alone,
// minimum_cut.hpp is much faster.
#pragma once

#include <budgetcut/blend.hpp>
#include <budgetcut/host.hpp>
#include <utility>

namespace budgetcut {

template <class Capacity>
class StoerWagner {
 public:
  StoerWagner(const Graph& graph, Blend blend)
      : graph_(graph),
        blend_(blend),
        adjacency_(graph),
        leader_(graph.n),
        next_member_(graph.n, kNoVertex),
        position_(graph.n) {
    std::iota(leader_.begin(), leader_.end(), 0);
  }

  // Each phase grows a set from vertex 0 by its most tightly attached vertex, and then merges the
  // last two. `visit(Point)` sees the boundary of each such set, and returns true to end the run.
  // One of them is a minimum cut. False if the host stops it.
  template <class Visit>
  bool run(Host& host, Visit&& visit) {
    for (Vertex left = graph_.n; left > 1; --left) {
      begin_phase();
      Point boundary;
      Vertex latest = kNoVertex;
      while (heap_.size() > 1) {
        latest = pop();
        absorb(latest, boundary);
        if (host.stopped(std::exchange(unreported_work_, 0))) return false;
        if (visit(boundary)) return true;
      }
      merge(latest, heap_.front().vertex);
    }
    return true;
  }

  // The set that `visit` is being shown.
  Side side() {
    unreported_work_ += graph_.n;
    Side side(graph_.n);
    for (Vertex vertex = 0; vertex < graph_.n; ++vertex) {
      side[vertex] = position_[leader_[vertex]] == kInside;
    }
    return side;
  }

 private:
  struct Entry {
    Capacity attachment;
    Vertex vertex;
  };
  static constexpr std::int32_t kInside = -1;

  void begin_phase() {
    heap_.clear();
    for (Vertex vertex = 0; vertex < graph_.n; ++vertex) {
      if (leader_[vertex] != vertex) continue;
      position_[vertex] = static_cast<std::int32_t>(heap_.size());
      heap_.push_back({0, vertex});
    }
  }

  // Moves the boundary past a merged vertex.
  void absorb(Vertex vertex, Point& boundary) {
    for (Vertex member = vertex; member != kNoVertex; member = next_member_[member]) {
      unreported_work_ += 1 + std::ssize(adjacency_[member]);
      for (const Arc arc : adjacency_[member]) {
        const Vertex head = leader_[arc.head];
        const Point point = graph_.point(arc.edge);
        if (const std::int32_t at = position_[head]; at != kInside) {
          boundary += point;
          lift_to_place(at, {heap_[at].attachment + blend_.of<Capacity>(point), head});
        } else if (head != vertex) {
          boundary -= point;
        }
      }
    }
  }

  void merge(Vertex kept, Vertex gone) {
    Vertex last = gone;
    for (Vertex member = gone; member != kNoVertex; member = next_member_[member]) {
      leader_[last = member] = kept;
    }
    next_member_[last] = std::exchange(next_member_[kept], gone);
  }

  Vertex pop() {
    const Vertex top = heap_.front().vertex;
    const Entry moved = heap_.back();
    heap_.pop_back();
    std::int32_t hole = 0;
    for (std::int32_t child = 1; child < std::ssize(heap_); child = 2 * hole + 1) {
      const bool has_sibling = child + 1 < std::ssize(heap_);
      child += has_sibling && heap_[child + 1].attachment > heap_[child].attachment;
      place(std::exchange(hole, child), heap_[child]);
    }
    lift_to_place(hole, moved);
    position_[top] = kInside;
    return top;
  }

  void lift_to_place(std::int32_t at, Entry entry) {
    for (; at > 0 && heap_[(at - 1) / 2].attachment < entry.attachment; at = (at - 1) / 2) {
      place(at, heap_[(at - 1) / 2]);
    }
    place(at, entry);
  }

  void place(std::int32_t at, Entry entry) {
    heap_[at] = entry;
    position_[entry.vertex] = at;
  }

  Graph graph_;
  Blend blend_;
  Adjacency adjacency_;
  // A merged vertex is a linked list of members that starts at their leader.
  std::vector<Vertex> leader_, next_member_;
  // The leaders outside the set, as a binary heap with the most tightly attached on top.
  std::vector<Entry> heap_;
  std::vector<std::int32_t> position_;
  std::int64_t unreported_work_ = 0;
};

}  // namespace budgetcut
