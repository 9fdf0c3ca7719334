// What two cuts of least blend, one over the budget and one within it, disagree on.
#pragma once

#include <budgetcut/contraction.hpp>
#include <functional>

namespace budgetcut::flows {

// The vertices that the cuts place differently fall into regions with no edge between them. So
// each region can follow either cut, and the blend stays least.
class Dispute {
 public:
  Dispute(const Graph& graph, const Cut& over, const Cut& within)
      : graph_(graph), over_(over), within_(within), change_(graph.n) {
    UnionFind regions(graph.n);
    for (Edge edge = 0; edge < graph.m(); ++edge) {
      const Vertex u = graph.u[edge], v = graph.v[edge];
      if (disputed(u) && disputed(v)) regions.unite(u, v);
      if (disputed(u) != disputed(v)) borders_.push_back(edge);
    }
    region_ = regions.labels().of;
    for (Edge edge = 0; edge < graph.m(); ++edge) {
      const int change = crosses(over, edge) - crosses(within, edge);
      if (change == 0) continue;
      change_[region_[inner_end(edge)]] += {change * graph.weight[edge], change * graph.cost[edge]};
    }
    for (Vertex region = 0; region < graph.n; ++region) {
      if (change_[region].cost > 0) dearest_first_.push_back(region);
    }
    std::ranges::stable_sort(dearest_first_, std::greater{},
                             [&](Vertex region) { return change_[region].cost; });
  }

  // The affordable cut, with as many regions switched as the budget allows.
  Cut compromise(Value budget) const {
    Cut cut = within_;
    Side switched(graph_.n);
    for (const Vertex region : dearest_first_) {
      if (change_[region].cost > budget - cut.point.cost) continue;
      cut.point += change_[region];
      switched[region] = 1;
    }
    for (Vertex vertex = 0; vertex < graph_.n; ++vertex)
      cut.side[vertex] ^= switched[region_[vertex]];
    return cut;
  }

  // The vertex of the dearest region that is farthest from its border.
  template <class Network>
  Vertex deepest(const Network& network) const {
    Side reached(graph_.n);
    std::vector<Vertex> queue;
    const auto reach = [&](Vertex vertex) {
      if (region_[vertex] != dearest_first_[0] || reached[vertex]) return;
      reached[vertex] = 1;
      queue.push_back(vertex);
    };
    for (const Edge edge : borders_) reach(inner_end(edge));
    // Under direction, a whole piece of the graph may be the region.
    for (Vertex vertex = 0; queue.empty(); ++vertex) reach(vertex);
    for (std::size_t next = 0; next < queue.size(); ++next) {
      for (const auto& arc : network.arcs(queue[next])) reach(arc.head);
    }
    return queue.back();
  }

 private:
  bool disputed(Vertex vertex) const { return over_.side[vertex] != within_.side[vertex]; }
  bool crosses(const Cut& cut, Edge edge) const {
    const bool leaves = cut.side[graph_.u[edge]];
    return leaves != cut.side[graph_.v[edge]] && (leaves || !graph_.is_arc(edge));
  }
  Vertex inner_end(Edge edge) const {
    return disputed(graph_.u[edge]) ? graph_.u[edge] : graph_.v[edge];
  }

  Graph graph_;
  const Cut &over_, &within_;
  std::vector<Edge> borders_;
  std::vector<Vertex> region_, dearest_first_;
  std::vector<Point> change_;  // By region, when it switches to the cut that is over the budget.
};

}  // namespace budgetcut::flows
