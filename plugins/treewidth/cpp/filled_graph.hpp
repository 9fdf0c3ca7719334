// A graph under elimination, which knows how many edges each vertex's removal would add.
#pragma once

#include <algorithm>
#include <bit>

#include "meter.hpp"

namespace budgetcut::treewidth {

class PairSet {
 public:
  PairSet(std::size_t expected, Meter& meter)
      : slots_(std::bit_ceil(4 * expected + 4), kFree, meter) {}

  bool contains(Vertex u, Vertex v) const { return slots_[find(key(u, v))] != kFree; }

  void insert(Vertex u, Vertex v) {
    slots_[find(key(u, v))] = key(u, v);
    if (3 * ++size_ < slots_.size()) return;
    Buffer<Key> old(2 * slots_.size(), kFree, slots_.get_allocator());
    old.swap(slots_);
    for (const Key pair : old) {
      if (pair != kFree) slots_[find(pair)] = pair;
    }
  }

 private:
  using Key = std::uint64_t;
  static constexpr Key kFree = 0;

  static Key key(Vertex u, Vertex v) { return Key(std::min(u, v)) << 32 | Key(std::max(u, v)); }

  std::size_t find(Key pair) const {
    const std::size_t mask = slots_.size() - 1;
    std::size_t slot = pair * 0x9E3779B97F4A7C15 >> std::countl_zero(mask);
    while (slots_[slot] != kFree && slots_[slot] != pair) slot = (slot + 1) & mask;
    return slot;
  }

  Buffer<Key> slots_;
  std::size_t size_ = 0;
};

class FilledGraph {
 public:
  FilledGraph(Vertex n, Edge m, Meter& meter)
      : places_(n, meter), links_(meter), pairs_(m, meter), meter_(&meter) {
    links_.reserve(4 * std::size_t(m));
  }

  std::int64_t edges() const { return edges_; }
  int degree(Vertex vertex) const { return places_[vertex].degree; }
  bool removed(Vertex vertex) const { return places_[vertex].removed; }

  std::int64_t fill(Vertex vertex) const {
    const std::int64_t count = degree(vertex);
    return count * (count - 1) / 2 - places_[vertex].triangles;
  }

  template <class Visit>
  void for_neighbours(Vertex vertex, Visit&& visit) {
    for (std::int32_t* at = &places_[vertex].first; *at >= 0;) {
      Link& link = links_[*at];
      if (removed(link.head)) {
        *at = link.next;
      } else {
        visit(link.head);
        at = &link.next;
      }
    }
  }

  // Adds an edge that is not there yet, and calls `changed` on the common neighbours of its ends.
  template <class Changed>
  void join(Vertex u, Vertex v, Changed&& changed) {
    if (degree(u) > degree(v)) std::swap(u, v);
    meter_->spend(kWorkPerLookup * (degree(u) + 2));
    for_neighbours(u, [&](Vertex third) {
      if (!pairs_.contains(v, third)) return;
      for (const Vertex corner : {u, v, third}) ++places_[corner].triangles;
      changed(third);
    });
    pairs_.insert(u, v);
    link(u, v);
    link(v, u);
    ++edges_;
  }

  // Makes a clique of the neighbours, and calls `changed` wherever the fill may have changed.
  template <class Changed>
  void eliminate(Vertex vertex, std::span<const Vertex> neighbours, Changed&& changed) {
    for (std::size_t i = 0; fill(vertex) > 0; ++i) {
      for (const Vertex other : neighbours.first(i)) {
        if (!pairs_.contains(neighbours[i], other)) join(neighbours[i], other, changed);
      }
    }
    places_[vertex].removed = true;
    edges_ -= std::ssize(neighbours);
    for (const Vertex other : neighbours) {
      --places_[other].degree;
      places_[other].triangles -= std::ssize(neighbours) - 1;
      changed(other);
    }
  }

 private:
  static constexpr int kWorkPerLookup = 4;

  struct Place {
    std::int32_t first = -1;
    std::int32_t degree = 0;
    std::int64_t triangles = 0;
    bool removed = false;
  };
  struct Link {
    Vertex head;
    std::int32_t next;
  };

  void link(Vertex tail, Vertex head) {
    links_.push_back({head, places_[tail].first});
    places_[tail].first = static_cast<std::int32_t>(links_.size() - 1);
    ++places_[tail].degree;
  }

  Buffer<Place> places_;
  Buffer<Link> links_;
  PairSet pairs_;
  Meter* meter_;
  std::int64_t edges_ = 0;
};

}  // namespace budgetcut::treewidth
