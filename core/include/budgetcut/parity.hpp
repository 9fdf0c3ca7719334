// What is known of which vertices share a side and which do not.
#pragma once

#include <algorithm>
#include <budgetcut/graph.hpp>

namespace budgetcut {

// A union-find in which each vertex also knows whether it lies opposite its parent.
class Parity {
 public:
  struct Place {
    Vertex leader;
    bool opposite;
  };

  explicit Parity(Vertex n) : up_(n) {
    for (Vertex vertex = 0; vertex < n; ++vertex) up_[vertex] = {vertex, false};
  }

  Place find(Vertex vertex) {
    bool opposite = false;
    while (up_[vertex].leader != vertex) {
      const Place parent = up_[up_[vertex].leader];
      up_[vertex] = {parent.leader, up_[vertex].opposite != parent.opposite};
      opposite ^= up_[vertex].opposite;
      vertex = parent.leader;
    }
    return {vertex, opposite};
  }

  // False, and nothing changes, if that contradicts what is known.
  bool tie(Vertex u, Vertex v, bool apart) {
    const Place a = find(u), b = find(v);
    const bool opposite = a.opposite ^ b.opposite ^ apart;
    if (a.leader == b.leader) return !opposite;
    up_[std::max(a.leader, b.leader)] = {std::min(a.leader, b.leader), opposite};
    return true;
  }

  // One way to place the vertices that keeps every tie.
  Side side() {
    Side side(up_.size());
    for (Vertex vertex = 0; vertex < std::ssize(side); ++vertex)
      side[vertex] = find(vertex).opposite;
    return side;
  }

 private:
  std::vector<Place> up_;
};

}  // namespace budgetcut
