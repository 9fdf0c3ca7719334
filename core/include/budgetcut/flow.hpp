// The minimum cut between two terminals under a blend, by highest-label push-relabel.
#pragma once

#include <budgetcut/blend.hpp>
#include <budgetcut/host.hpp>
#include <utility>

namespace budgetcut {

// The terminals' edges are held as an excess, or a deficit, at their other ends. After `solve`, the
// blend of any cut is the minimum, plus the residuals of the arcs that leave the source's side,
// plus the deficits on that side and the excesses on the other.
template <class Capacity>
class FlowNetwork {
 public:
  using ArcId = std::int32_t;

  struct FlowArc {
    Vertex head;
    ArcId twin;
    Capacity residual;
  };

  // The graph must outlive the network.
  FlowNetwork(const Graph& graph, Vertex source, Vertex target)
      : graph_(graph),
        source_(source),
        target_(target),
        first_(graph.n + 2),
        arc_of_(graph.m(), kNone),
        vertices_(graph.n),
        levels_(graph.n + 1) {
    for (Edge edge = 0; edge < graph.m(); ++edge) {
      if (inner(edge)) ++first_[graph.u[edge] + 2], ++first_[graph.v[edge] + 2];
    }
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
    arcs_.resize(first_.back());
    for (Edge edge = 0; edge < graph.m(); ++edge) {
      if (!inner(edge)) continue;
      const Vertex u = graph.u[edge], v = graph.v[edge];
      const ArcId forward = first_[u + 1]++, backward = first_[v + 1]++;
      arcs_[forward] = {v, backward, 0};
      arcs_[backward] = {u, forward, 0};
      arc_of_[edge] = forward;
    }
    queue_.reserve(graph.n);
  }

  // Returns nothing if the host stops it.
  std::optional<Cut> solve(Blend blend, Host& host) {
    load(blend);
    if (!push_all(host)) return std::nullopt;
    Side side(graph_.n);
    for (Vertex vertex = 0; vertex < graph_.n; ++vertex) side[vertex] = cut_off(vertex);
    side[target_] = 0;
    return Cut{graph_.measure(side), std::move(side)};
  }

  // From `u` to `v`, along an edge that touches no terminal.
  Capacity flow(Edge edge) const {
    const FlowArc& arc = arcs_[arc_of_[edge]];
    return (reverse_residual(arc) - arc.residual) / 2;
  }
  Capacity excess(Vertex vertex) const { return vertices_[vertex].excess; }
  Capacity reverse_residual(const FlowArc& arc) const { return arcs_[arc.twin].residual; }
  std::span<const FlowArc> arcs(Vertex vertex) const {
    return {arcs_.data() + first_[vertex], arcs_.data() + first_[vertex + 1]};
  }

 private:
  static constexpr std::int32_t kNone = -1;

  struct State {
    Capacity excess;
    Vertex label;  // At most the distance to a deficit; n if there is no way to one.
    ArcId current;
    Vertex next_active, next, previous;
  };

  // The heads of two lists of the vertices with one label.
  struct Level {
    Vertex active = kNone;
    Vertex all = kNone;
  };

  bool terminal(Vertex vertex) const { return vertex == source_ || vertex == target_; }
  bool inner(Edge edge) const { return !terminal(graph_.u[edge]) && !terminal(graph_.v[edge]); }
  bool cut_off(Vertex vertex) const { return vertices_[vertex].label == graph_.n; }

  void load(Blend blend) {
    for (State& state : vertices_) state.excess = 0;
    for (Edge edge = 0; edge < graph_.m(); ++edge) {
      const Vertex u = graph_.u[edge], v = graph_.v[edge];
      const Capacity capacity = blend.of<Capacity>(graph_.point(edge));
      Capacity flow = 0;
      if (arc_of_[edge] == kNone) {
        flow = u == source_ || v == target_ ? capacity : -capacity;
      } else {
        FlowArc& arc = arcs_[arc_of_[edge]];
        arc.residual = capacity - flow;
        arcs_[arc.twin].residual = capacity + flow;
      }
      vertices_[u].excess -= flow;
      vertices_[v].excess += flow;
    }
    vertices_[source_].excess = vertices_[target_].excess = 0;
  }

  // Ends with exact labels, so the vertices that are cut off are the source's side.
  bool push_all(Host& host) {
    const std::int64_t size = graph_.n + std::ssize(arcs_);
    while (true) {
      if (host.stopped(size)) return false;
      label_exactly();
      if (top_active_ < 0) return true;
      for (std::int64_t allowance = 2 * size; top_active_ >= 0 && allowance > 0;) {
        const Vertex vertex = levels_[top_active_].active;
        if (vertex == kNone) {
          --top_active_;
          continue;
        }
        levels_[top_active_].active = vertices_[vertex].next_active;
        allowance -= discharge(vertex);
      }
    }
  }

  void label_exactly() {
    std::fill_n(levels_.begin(), top_ + 1, Level{});
    top_ = top_active_ = -1;
    queue_.clear();
    for (Vertex vertex = 0; vertex < graph_.n; ++vertex) {
      vertices_[vertex].label = excess(vertex) < 0 ? 0 : graph_.n;
      if (excess(vertex) < 0) queue_.push_back(vertex);
    }
    for (std::size_t next = 0; next < queue_.size(); ++next) {
      const Vertex vertex = queue_[next];
      vertices_[vertex].current = first_[vertex];
      link(vertex);
      if (excess(vertex) > 0) activate(vertex);
      for (const FlowArc& arc : arcs(vertex)) {
        if (!cut_off(arc.head) || reverse_residual(arc) == 0) continue;
        vertices_[arc.head].label = vertices_[vertex].label + 1;
        queue_.push_back(arc.head);
      }
    }
  }

  // Pushes the excess downhill, and lifts the vertex if some is left. Returns the work done.
  std::int64_t discharge(Vertex vertex) {
    State& state = vertices_[vertex];
    for (const ArcId end = first_[vertex + 1]; state.current < end; ++state.current) {
      FlowArc& arc = arcs_[state.current];
      State& head = vertices_[arc.head];
      if (arc.residual == 0 || head.label >= state.label) continue;
      const Capacity amount = std::min(state.excess, arc.residual);
      if (head.excess <= 0 && head.excess + amount > 0) activate(arc.head);
      arc.residual -= amount;
      arcs_[arc.twin].residual += amount;
      head.excess += amount;
      if ((state.excess -= amount) == 0) return 1;
    }
    relabel(vertex);
    return 1 + std::ssize(arcs(vertex));
  }

  void relabel(Vertex vertex) {
    State& state = vertices_[vertex];
    if (state.previous == kNone && state.next == kNone) return cut_off_from(state.label);
    (state.previous == kNone ? levels_[state.label].all : vertices_[state.previous].next) =
        state.next;
    if (state.next != kNone) vertices_[state.next].previous = state.previous;

    state.label = graph_.n;
    for (ArcId id = first_[vertex]; id < first_[vertex + 1]; ++id) {
      const Vertex label = vertices_[arcs_[id].head].label + 1;
      if (arcs_[id].residual > 0 && label < state.label) state.label = label, state.current = id;
    }
    if (!cut_off(vertex)) link(vertex), activate(vertex);
  }

  // A level is about to be empty, so nothing above it can reach a deficit.
  void cut_off_from(Vertex label) {
    for (; top_ >= label; --top_) {
      for (Vertex vertex = levels_[top_].all; vertex != kNone; vertex = vertices_[vertex].next) {
        vertices_[vertex].label = graph_.n;
      }
      levels_[top_] = {};
    }
  }

  void link(Vertex vertex) {
    State& state = vertices_[vertex];
    state.previous = kNone;
    state.next = std::exchange(levels_[state.label].all, vertex);
    if (state.next != kNone) vertices_[state.next].previous = vertex;
    top_ = std::max(top_, state.label);
  }

  void activate(Vertex vertex) {
    State& state = vertices_[vertex];
    state.next_active = std::exchange(levels_[state.label].active, vertex);
    top_active_ = std::max(top_active_, state.label);
  }

  Graph graph_;
  Vertex source_, target_;
  std::vector<ArcId> first_, arc_of_;
  std::vector<FlowArc> arcs_;
  std::vector<State> vertices_;
  std::vector<Level> levels_;
  std::vector<Vertex> queue_;
  Vertex top_ = -1, top_active_ = -1;
};

// Returns nothing if the host stops it.
inline std::optional<Cut> terminal_minimum_cut(const Graph& graph, Vertex source, Vertex target,
                                               Blend blend, Host& host) {
  return with_capacity(blend.of(graph.total()), [&]<class Capacity>(Capacity) {
    return FlowNetwork<Capacity>(graph, source, target).solve(blend, host);
  });
}

}  // namespace budgetcut
