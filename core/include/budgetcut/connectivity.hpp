// What connected sides imply for the vertices' domains.
#pragma once

#include <budgetcut/links.hpp>
#include <budgetcut/sides.hpp>

namespace budgetcut {

class Connectivity {
 public:
  explicit Connectivity(const LinkGraph& links) : links_(links), adjacency_(links.graph.view()) {}

  // Searches depth first through the nodes that the side may still get. Those out of reach lose
  // it, and an articulation point between two of its own gets it. If `all_used`, no side can hide
  // in a dead end, which so follows its entrance.
  void propagate(int side, bool all_used, std::vector<Sides>& domain, UnionFind& merged) const {
    const Vertex n = links_.graph.n;
    const auto domain_of = [&](Vertex node) -> Sides& { return domain[links_.vertex[node]]; };
    std::vector<Visit> visits(n);
    std::vector<Vertex> reached;
    const auto enter = [&](Vertex node, Vertex parent) {
      const auto order = static_cast<Vertex>(reached.size());
      visits[node] = {order, order, parent, 0, domain_of(node) == only(side)};
      return reached.emplace_back(node);
    };
    Vertex root = 0;
    while (root < n && domain_of(root) != only(side)) ++root;
    if (root == n) return;
    for (Vertex node = enter(root, kNoVertex);;) {
      Visit& visit = visits[node];
      if (const auto arcs = adjacency_[node]; visit.next_arc < std::ssize(arcs)) {
        const Vertex head = arcs[visit.next_arc++].head;
        if (!has(domain_of(head), side)) {
          visit.has_way_out = true;
        } else if (visits[head].order == kNoVertex) {
          node = enter(head, node);
        } else {
          visit.low = std::min(visit.low, visits[head].order);
        }
        continue;
      }
      if ((node = visit.parent) == kNoVertex) break;
      Visit& above = visits[node];
      if (visit.low >= above.order) {
        if (visit.holds_own) domain_of(node) &= only(side);
        visit.follows = all_used && !visit.holds_own && !visit.has_way_out;
      }
      above.low = std::min(above.low, visit.low);
      above.holds_own |= visit.holds_own;
      above.has_way_out |= visit.has_way_out;
    }
    for (const Vertex node : std::span(reached).subspan(1)) {
      Visit& visit = visits[node];
      if ((visit.follows |= visits[visit.parent].follows))
        merged.unite(links_.vertex[node], links_.vertex[visit.parent]);
    }
    for (Vertex node = 0; node < n; ++node) {
      if (visits[node].order == kNoVertex) domain_of(node) &= ~only(side);
    }
  }

 private:
  struct Visit {
    Vertex order = kNoVertex, low = 0, parent = kNoVertex, next_arc = 0;
    bool holds_own = false, has_way_out = false;  // Of its subtree.
    bool follows = false;
  };

  const LinkGraph& links_;
  Adjacency adjacency_;
};

}  // namespace budgetcut
