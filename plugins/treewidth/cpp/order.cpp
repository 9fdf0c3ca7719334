#include "order.hpp"

#include <cmath>
#include <queue>
#include <random>

#include "filled_graph.hpp"
#include "screening.hpp"

namespace budgetcut::treewidth {
namespace {

// A first order may pass the limit by this factor, since further tries often gain as much.
constexpr double kHopedGain = 4;
constexpr Vertex kSmallestBall = 2048;

// The separators hold every edge, and their tables are smallest when all are of one size.
bool may_fit(std::int64_t vertices, std::int64_t edges, double states) {
  if (vertices == 0) return states >= 0;
  return edges / vertices <= kWidest && std::ldexp(vertices, edges / vertices) <= states;
}

class Elimination {
 public:
  Elimination(const Graph& graph, Vertex source, Vertex target, Meter& meter)
      : graph_(graph.n, graph.m(), meter), keys_(graph.n), waiting_(graph.n), meter_(&meter) {
    const auto free = [&](Vertex vertex) { return vertex != source && vertex != target; };
    for (Edge edge = 0; edge < graph.m(); ++edge) {
      const Vertex u = graph.u[edge], v = graph.v[edge];
      if (free(u) && free(v)) graph_.join(u, v, [](Vertex) {});
    }
    for (Vertex vertex = 0; vertex < graph.n; ++vertex) {
      if (free(vertex)) touch(vertex);
    }
    left_ = std::ssize(changed_);
    peel();
  }

  // Each vertex's fill counts for up to `noise` sixteenths more.
  std::optional<Order> finish(double most_states, int noise, std::minstd_rand& random) && {
    std::priority_queue<Key, std::vector<Key>, std::greater<>> queue;
    const Key salt = random();
    while (may_fit(left_, graph_.edges(), most_states - order_.states)) {
      if (left_ == 0) return std::move(order_);
      while (!changed_.empty()) {
        const Vertex vertex = next_changed();
        keys_[vertex] = 0;
        if (graph_.removed(vertex) || graph_.degree(vertex) > kWidest) continue;
        queue.push(keys_[vertex] = key(vertex, noise, salt));
      }
      while (!queue.empty() && keys_[Vertex(queue.top())] != queue.top()) queue.pop();
      if (queue.empty()) break;
      eliminate(Vertex(queue.top()));
    }
    return std::nullopt;
  }

 private:
  using Key = std::uint64_t;  // From the top: fill, degree, a random tie-break, and the vertex.

  // Removes the vertices of degree two or less, which no order does better to keep.
  void peel() {
    std::vector<Vertex> kept;
    while (!changed_.empty()) {
      const Vertex vertex = next_changed();
      if (graph_.removed(vertex)) continue;
      graph_.degree(vertex) <= 2 ? eliminate(vertex) : kept.push_back(vertex);
    }
    for (const Vertex vertex : kept) touch(vertex);
  }

  Key key(Vertex vertex, int noise, Key salt) const {
    Key hash = (vertex + salt) * 0x9E3779B97F4A7C15;
    hash = (hash ^ hash >> 29) * 0xBF58476D1CE4E5B9 >> 56;
    const Key score = graph_.fill(vertex) * (16 + (hash * (noise + 1) >> 8));
    const Key degree = noise > 0 ? 0 : graph_.degree(vertex);
    return (score + 1) << 46 | degree << 40 | hash << 32 | Key(vertex);
  }

  void touch(Vertex vertex) {
    if (!std::exchange(waiting_[vertex], true)) changed_.push_back(vertex);
  }

  Vertex next_changed() {
    const Vertex vertex = changed_.back();
    changed_.pop_back();
    waiting_[vertex] = false;
    return vertex;
  }

  void eliminate(Vertex vertex) {
    graph_.for_neighbours(vertex, [&](Vertex other) { order_.separators.push_back(other); });
    const auto separator = std::span(order_.separators).subspan(order_.first.back());
    meter_->spend(32 * (separator.size() + 1));
    graph_.eliminate(vertex, separator, [&](Vertex other) { touch(other); });
    order_.vertices.push_back(vertex);
    order_.first.push_back(static_cast<std::int32_t>(order_.separators.size()));
    order_.states += static_cast<double>(Bits{1} << separator.size());
    keys_[vertex] = 0;
    --left_;
  }

  FilledGraph graph_;
  std::vector<Key> keys_;
  std::vector<std::uint8_t> waiting_;
  std::vector<Vertex> changed_;
  Meter* meter_;
  std::int64_t left_;
  Order order_;
};

// Orders ever larger parts, which together are a small share of the graph.
bool has_wide_part(const Problem& problem, double most_states, Meter& meter) {
  const Vertex largest = problem.graph.n / 8;
  if (largest < kSmallestBall || problem.graph.m() <= problem.graph.n) return false;
  const Adjacency adjacency(problem.graph);
  std::minstd_rand random;
  for (Vertex size = kSmallestBall; size <= largest; size *= 2) {
    const OwnedGraph part = ball(problem, adjacency, size);
    if (!Elimination(part.view(), kNoVertex, kNoVertex, meter).finish(most_states, 0, random))
      return true;
  }
  return false;
}

}  // namespace

std::optional<Order> find_order(const Problem& problem, double most_states, double patience,
                                Meter& meter) {
  const Graph& graph = problem.graph;
  const Vertex source = problem.source, target = problem.target;
  const std::int64_t vertices = graph.n - (source != kNoVertex) - (target != kNoVertex);
  const std::int64_t edges = std::max<std::int64_t>(0, graph.m() - (graph.n - vertices) * graph.n);
  if (!may_fit(vertices, edges, most_states) || small_and_hopeless(problem, most_states) ||
      has_wide_part(problem, kHopedGain * most_states, meter)) {
    return std::nullopt;
  }

  std::optional<Elimination> start(std::in_place, graph, source, target, meter);
  std::minstd_rand random;
  const std::int64_t started = meter.work();
  std::optional<Order> best = std::move(*start).finish(kHopedGain * most_states, 0, random);
  if (!best) return best;
  const std::int64_t work_per_try = meter.work() - started + 8 * (Value{graph.n} + graph.m());
  for (int tries = 2; tries * work_per_try < 2 * std::min(best->states, patience); ++tries) {
    if (tries == 2) start.emplace(graph, source, target, meter);
    auto other = Elimination(*start).finish(0.99 * best->states, 1 + tries % 4 * 4, random);
    if (other) best = std::move(other);
  }
  return best->states <= most_states ? std::move(best) : std::nullopt;
}

}  // namespace budgetcut::treewidth
