// Ruin and recreate: sells a few arcs, and spends the money again on the paths that pay best.
// See Schrimpf et al., "Record breaking optimization results using the ruin and recreate
// principle" (2000).
#pragma once

#include <budgetcut/random.hpp>
#include <cmath>

#include "purchase.hpp"

namespace budgetcut::flows {

class RuinAndRecreate {
 public:
  // An arc looks cheaper by its `favour`, from 0 to 1.
  RuinAndRecreate(const Arcs& arcs, std::span<const double> favour, std::uint64_t seed, Host& host)
      : arcs_(arcs),
        graph_(arcs.graph.view()),
        adjacency_(graph_),
        favour_(favour),
        host_(host),
        random_(seed),
        purchase_(arcs),
        labels_(graph_.n),
        arrival_(graph_.n) {}

  // The best affordable arcs that it finds. The start may be over the budget.
  std::vector<Edge> run(std::vector<Edge> current, int turns) {
    std::vector<Edge> best;
    Value best_value = 0;
    double standing = 0;
    for (int turn = 0; turn < turns && best_value < arcs_.most && !host_.stopped(); ++turn) {
      ruin(current, turn ? 1 + random_.below(3) : 0);
      while (buy_a_path()) purchase_.sell_idle_arcs();
      const auto value = static_cast<double>(purchase_.value());
      const double spare = 1 - static_cast<double>(purchase_.cost() + 1) / (arcs_.budget + 1.0);
      const double worth = value * (1 + spare / 2);
      if (purchase_.value() > best_value) best = purchase_.bought(), best_value = purchase_.value();
      const double heat = kHeat * (1 - 1.0 * turn / turns) / (1 + std::ssize(current));
      if (worth >= standing * (1 + heat * std::log(1 - random_.fraction())))
        current = purchase_.bought(), standing = worth;
    }
    return best;
  }

 private:
  static constexpr double kHeat = 0.5;
  static constexpr int kTries = 4;

  struct Label {
    double distance = INFINITY;
    Value cost = 0;
  };

  void ruin(std::vector<Edge> kept, std::size_t count) {
    // The order decides which arcs the flow leaves idle.
    random_.shuffle<Edge>(kept);
    sold_.clear();
    do {
      for (; count > 0 && !kept.empty(); --count, kept.pop_back()) sold_.push_back(kept.back());
      purchase_.reset(kept);
      purchase_.fill(host_);
      purchase_.sell_idle_arcs();
      kept = purchase_.bought();
      count = 1 + kept.size() / 64;
    } while (purchase_.cost() > arcs_.budget);
  }

  // Tries paths of a few widths. False if none is affordable.
  bool buy_a_path() {
    const auto spare = static_cast<Value>(arcs_.budget - purchase_.cost());
    const double overhead = random_.below(2) ? 0.5 : 0.5 + random_.fraction() * spare;
    std::vector<Edge> best;
    double best_rate = 0;
    Value low = 0, high = arcs_.most - purchase_.value();  // The widest path lies between.
    for (int tries = 0; tries < kTries && low < high && !host_.stopped(); ++tries) {
      const Value guess = tries ? graph_.weight[random_.below(graph_.m())] : 1;
      const Value width = low < guess && guess <= high ? guess : low + 1 + (high - low - 1) / 4;
      if (!find_path(width, spare)) {
        high = width - 1;
        continue;
      }
      std::vector<Edge> path;
      low = arcs_.most - purchase_.value();
      purchase_.walk_back(arrival_, [&](Vertex from, Edge arc) {
        low = std::min(low, purchase_.residual(from, arc));
        path.push_back(arc);
      });
      const double rate = low / (labels_[arcs_.target].distance + overhead);
      if (rate > best_rate) best = std::move(path), best_rate = rate;
    }
    const bool barred = !std::exchange(sold_, {}).empty();
    for (const Edge arc : best) purchase_.buy(arc);
    return (barred || !best.empty()) && purchase_.fill(host_);
  }

  // Dijkstra's search, in which what is bought is free and what was just sold is barred.
  bool find_path(Value width, Value spare) {
    for (const Vertex vertex : std::exchange(touched_, {arcs_.source})) labels_[vertex] = {};
    labels_[arcs_.source] = {0, 0};
    heap_.assign(1, {0, arcs_.source});
    while (!heap_.empty()) {
      std::ranges::pop_heap(heap_, std::greater{});
      const auto [distance, vertex] = heap_.back();
      heap_.pop_back();
      if (vertex == arcs_.target) return true;
      if (distance > labels_[vertex].distance) continue;
      if (host_.stopped(8 + 2 * std::ssize(adjacency_[vertex]))) break;
      for (const auto [head, arc] : adjacency_[vertex]) {
        if (labels_[head].distance <= distance || purchase_.residual(vertex, arc) < width) continue;
        const Value cost = purchase_.owns(arc) ? 0 : graph_.cost[arc];
        if (cost > spare - labels_[vertex].cost || std::ranges::count(sold_, arc)) continue;
        const double discount = 0.7 * favour_[arc];
        const double further =
            distance + (cost ? cost * (1 - discount) * (1 + random_.fraction() / 2) : 0);
        if (further >= labels_[head].distance) continue;
        labels_[head] = {further, labels_[vertex].cost + cost};
        arrival_[head] = arc;
        touched_.push_back(head);
        heap_.emplace_back(further, head);
        std::ranges::push_heap(heap_, std::greater{});
      }
    }
    return false;
  }

  const Arcs& arcs_;
  Graph graph_;
  Adjacency adjacency_;
  std::span<const double> favour_;
  Host& host_;
  Random random_;
  Purchase purchase_;
  std::vector<Edge> sold_;
  std::vector<Label> labels_;
  std::vector<Edge> arrival_;
  std::vector<Vertex> touched_;
  std::vector<std::pair<double, Vertex>> heap_;
};

}  // namespace budgetcut::flows
