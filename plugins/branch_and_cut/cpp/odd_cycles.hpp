// Shortest paths that find the odd-cycle inequalities violated near a vertex.
#pragma once

#include <algorithm>
#include <budgetcut/host.hpp>
#include <functional>
#include <utility>

namespace budgetcut::cuts {

inline constexpr double kLeastViolation = 1e-3;

// A cut crosses a cycle an even number of times. So if an odd number of a cycle's edges are marked,
// some marked edge is not cut or some other edge is: the lengths below add up to 1 or more.
// An entry is `2 * edge + marked`.
using Entry = std::int32_t;

inline double length(std::span<const double> x, Entry entry) {
  return std::clamp(entry & 1 ? 1 - x[entry / 2] : x[entry / 2], 0.0, 1.0);
}

struct Step {
  Vertex from;
  Entry entry;
};
using Walk = std::vector<Step>;

// Works on two copies of the graph, which marked edges cross between. A path shorter than 1 between
// the copies of a vertex is a violated cycle. Loops and parallel edges are allowed.
class OddCycles {
 public:
  // Each edge is `hop` longer, which favours cycles of few edges and keeps a search local.
  OddCycles(const Adjacency& adjacency, std::span<const double> x, double hop, Host& host)
      : adjacency_(adjacency),
        x_(x),
        hop_(hop),
        host_(host),
        labels_(2 * (adjacency.first.size() - 1)),
        on_walk_(labels_.size() / 2) {}

  // Passes simple cycles to `take` until it has accepted `most`, or `reach` arcs are scanned.
  // The copies mirror each other, so the two halves of a path meet within distance 1/2.
  template <class Take>
  void search(Vertex start, std::int64_t reach, std::int64_t most, Take&& take) {
    for (const Node node : std::exchange(touched_, {})) labels_[node] = {};
    heap_.clear();
    label(2 * start, {0, -1, -1});
    while (!heap_.empty() && most > 0 && reach > 0) {
      std::ranges::pop_heap(heap_, std::greater<>());
      const auto [distance, node] = heap_.back();
      heap_.pop_back();
      if (std::exchange(labels_[node].settled, true)) continue;
      if (host_.stopped(8 * adjacency_[node / 2].size())) return;
      for (const auto [head, edge] : adjacency_[node / 2]) {
        --reach;
        if (edge == labels_[node].edge) continue;
        for (const Entry entry : {2 * edge, 2 * edge + 1}) {
          const Node next = 2 * head + ((node ^ entry) & 1);
          const double further = distance + length(x_, entry) + hop_;
          const Label& mirror = labels_[next ^ 1];
          if (mirror.settled && further + mirror.distance < 1 - kLeastViolation && most > 0)
            most -= close(node, entry, next ^ 1) && take(walk_);
          if (further < std::min(0.5, labels_[next].distance)) label(next, {further, node, edge});
        }
      }
    }
  }

  // Keeps later searches away from a vertex.
  void remove(Vertex vertex) {
    for (const Node node : std::exchange(touched_, {})) labels_[node] = {};
    labels_[2 * vertex].distance = labels_[2 * vertex + 1].distance = -1;
  }

 private:
  using Node = std::int32_t;  // `2 * vertex + copy`

  struct Label {
    double distance = 1;
    Node parent = -1;
    Edge edge = -1;
    bool settled = false;
  };

  void label(Node node, Label label) {
    touched_.push_back(node);
    labels_[node] = label;
    heap_.emplace_back(label.distance, node);
    std::ranges::push_heap(heap_, std::greater<>());
  }

  // Joins the tree paths to two nodes by an edge. False if that walk repeats a vertex.
  bool close(Node left, Entry entry, Node right) {
    const auto entry_to = [&](Node node) {
      return 2 * labels_[node].edge + ((node ^ labels_[node].parent) & 1);
    };
    walk_.assign(1, {left / 2, entry});
    back_.clear();
    while (left != right) {
      if (labels_[left].distance > labels_[right].distance) {
        walk_.push_back({labels_[left].parent / 2, entry_to(left)});
        left = labels_[left].parent;
      } else {
        back_.push_back({right / 2, entry_to(right)});
        right = labels_[right].parent;
      }
    }
    std::ranges::reverse(walk_);
    walk_.insert(walk_.end(), back_.begin(), back_.end());
    bool simple = true;
    for (const Step step : walk_) simple &= !std::exchange(on_walk_[step.from], 1);
    for (const Step step : walk_) on_walk_[step.from] = 0;
    return simple;
  }

  const Adjacency& adjacency_;
  std::span<const double> x_;
  double hop_;
  Host& host_;
  std::vector<Label> labels_;
  Side on_walk_;
  std::vector<Node> touched_;
  std::vector<std::pair<double, Node>> heap_;
  Walk walk_, back_;
};

}  // namespace budgetcut::cuts
