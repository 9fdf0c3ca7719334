// The lightest cut without terminals, where some best side is connected: price the rows, and list
// the connected sets that are cheap enough to meet a goal.
#pragma once

#include <budgetcut/links.hpp>
#include <budgetcut/minimum_cut.hpp>
#include <budgetcut/multipliers.hpp>

#include "../connected_sets.hpp"

namespace budgetcut::rules {

class PricedSets {
 public:
  PricedSets(const Problem& problem, Host& host)
      : host_(host),
        whole_(problem),
        links_(links_of(problem)),
        cutoff_(host.cutoff().value_or(problem.graph.total().weight + 1)) {
    // Sums on the sides have no price here, and are left to the host.
    std::erase_if(whole_.rows, [](const Row& row) { return row.on_vertices; });
  }

  void run() {
    Multipliers guess = guess_multipliers();
    const Labels labels = merge_inseparable(Prices(whole_, guess.values), cutoff_);
    if (labels.count > 1) search(whole_.contracted(labels), labels, guess.contracted(labels, {}));
    if (!host_.stopped()) host_.prove_exhausted();
  }

 private:
  static Graph priced(const Linear& linear, const Prices& prices) {
    Graph graph = linear.graph.view();
    graph.weight = prices.of_edges;
    return graph;
  }

  // Single vertices are often the best cuts, and cost little to price.
  Multipliers guess_multipliers() {
    Multipliers guess(whole_);
    const auto oracle = [&](const Prices& prices) -> std::optional<Priced> {
      if (host_.stopped(std::ssize(prices.of_edges))) return std::nullopt;
      const std::vector<Point> boundary = vertex_boundaries(priced(whole_, prices));
      const auto least = std::ranges::min_element(boundary, {}, &Point::weight);
      Side side(whole_.graph.n);
      side[least - boundary.begin()] = 1;
      return Priced{std::move(side), least->weight};
    };
    offer_best_vertex();
    guess.raise(whole_, cutoff_, 0.05, oracle, [](const Sample&) {});
    guess.bound = 0;
    return guess;
  }

  void offer_best_vertex() {
    const Graph graph = whole_.graph.view();
    std::vector<Point> boundary = vertex_boundaries(graph);
    for (const Row& row : whole_.rows) {
      const auto used = vertex_boundaries({graph.n, graph.u, graph.v, row.amounts, graph.cost});
      for (Vertex x = 0; x < graph.n; ++x)
        boundary[x].weight = used[x].weight > row.most ? cutoff_ : boundary[x].weight;
    }
    Side side(graph.n);
    side[std::ranges::min_element(boundary, {}, &Point::weight) - boundary.begin()] = 1;
    offer(whole_.measure(std::move(side)), nullptr);
  }

  // Merges what no allowed cut that is lighter than the goal can part.
  Labels merge_inseparable(const Prices& prices, Value goal) {
    const Graph given = priced(whole_, prices);
    const Value ceiling = prices.ceiling(goal);
    ShrinkingGraph shrinking(given);
    UnionFind dear(given.n);
    for (Edge edge = 0; edge < given.m(); ++edge) {
      if (whole_.graph.weight[edge] >= goal || whole_.is_too_dear(edge))
        dear.unite(given.u[edge], given.v[edge]);
    }
    shrinking.merge(dear);
    const Graph& graph = shrinking.graph();
    for (Edge before = INT32_MAX; graph.n > 1 && graph.m() < before - before / 8 && ceiling >= 0;) {
      before = graph.m();
      UnionFind merged(graph.n);
      unite_inseparable(graph, Adjacency(graph), Blend{}, ceiling, merged, host_,
                        [](auto, auto) {});
      if (host_.stopped()) break;
      shrinking.merge(merged);
    }
    return {graph.n, shrinking.labels()};
  }

  void search(const Linear& linear, const Labels& labels, Multipliers multipliers) {
    const auto oracle = [&](const Prices& prices) -> std::optional<Priced> {
      std::optional<Cut> cut = global_minimum_cut(priced(linear, prices), Blend{}, host_);
      if (!cut) return std::nullopt;
      return Priced{std::move(cut->side), cut->point.weight};
    };
    const auto visit = [&](const Sample& sample) { offer(sample, &labels); };
    const auto least = multipliers.raise(linear, cutoff_, 0.2, oracle, visit);
    if (!least) return;
    Value bound = std::max<Value>(multipliers.bound, 0);
    // Few sets are priced within a small factor of the least.
    for (Wide step = 1 + bound / 4; bound < cutoff_ && !host_.stopped(); step *= 2) {
      host_.prove(bound);
      const auto goal = static_cast<Value>(std::min<Wide>(bound + step, cutoff_));
      // As the goal rises, so must the multipliers, or the rows would soon prune nothing.
      std::vector<double> values = multipliers.values;
      for (std::size_t k = 0; least->first.ceiling(goal) / 2 > least->second && k < values.size();
           ++k)
        values[k] = static_cast<double>(goal) / (static_cast<double>(linear.rows[k].most) + 1);
      list(linear, labels, Prices(linear, values), goal);
      bound = goal;
    }
  }

  void list(const Linear& linear, const Labels& labels, const Prices& prices, Value goal) {
    const Graph graph = priced(linear, prices);
    ConnectedSets<Value> sets(graph, Blend{}, prices.ceiling(goal), host_);
    const Adjacency& adjacency = sets.adjacency();
    Side side(graph.n);
    std::int64_t count = 0;
    const auto visit = [&](std::span<const Vertex> members, Point) {
      ++count;
      for (const Vertex vertex : members) side[vertex] = 1;
      Sample sample{0, std::vector<Value>(linear.rows.size()), {}};
      for (const Vertex vertex : members) {
        for (const Arc arc : adjacency[vertex]) {
          if (side[arc.head]) continue;
          sample.weight += linear.graph.weight[arc.edge];
          for (std::size_t k = 0; k < sample.use.size(); ++k)
            sample.use[k] += linear.rows[k].amounts[arc.edge];
        }
      }
      if (sample.weight < cutoff_ && linear.allows(sample.use)) {
        sample.side = side;
        offer(sample, &labels);
        sets.lower_limit(prices.ceiling(std::min(goal, cutoff_)));
      }
      for (const Vertex vertex : members) side[vertex] = 0;
      return !host_.stopped(4 * std::ssize(members));
    };
    sets.exclude(busiest_vertex(graph));
    sets.list_all(host_.seed(), visit);
    host_.count("sets", count);
  }

  void offer(const Sample& sample, const Labels* labels) {
    if (sample.weight >= cutoff_ || !whole_.allows(sample.use)) return;
    const Side side = labels ? lift(sample.side, labels->of) : sample.side;
    host_.stopped(whole_.graph.n + 2 * std::ssize(links_.graph.u));
    if (links_.allows(side) && host_.offer(side)) cutoff_ = sample.weight;
  }

  Host& host_;
  Linear whole_;
  LinkGraph links_;
  Value cutoff_;
};

}  // namespace budgetcut::rules
