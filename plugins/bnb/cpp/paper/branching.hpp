// Puerto and Sainz-Pardo's search: cut the edges of an affordable cut, then contract them in turn.
#pragma once

#include <budgetcut/parity.hpp>
#include <functional>

#include "budgeted_cut.hpp"
#include "decisions.hpp"

namespace budgetcut {

// A limit on a node problem's optimum, or nothing if it has no affordable cut. The second argument
// is the weight that is worth beating there.
using NodeBound = std::function<std::optional<Value>(const Problem&, std::optional<Value>, Host&)>;

enum class Verdict { kMidway, kBranches, kContradiction, kComplete, kBounded, kNoFurtherCut };

// Sees each node: the decisions, whether the cut edges form a cut, and what became of the node.
using Trace = std::function<void(const Decisions&, bool, Verdict)>;

class EdgeBranching {
 public:
  // `bound` and `trace` may be empty.
  EdgeBranching(const Problem& problem, NodeBound bound, Trace trace, Host& host)
      : problem_(problem),
        bound_(std::move(bound)),
        trace_(std::move(trace)),
        host_(host),
        decisions_(problem.graph),
        cutoff_(host.cutoff()) {}

  void run() {
    while (!host_.stopped(problem_.graph.n + problem_.graph.m())) {
      const Verdict verdict = examine();
      // A stopped kernel finds no cut, which proves nothing.
      if (host_.stopped()) break;
      visited(verdict);
      const bool root_bound_met = root_bound_ && !beats_cutoff(*root_bound_);
      if (verdict == Verdict::kBranches && !root_bound_met) {
        forward();
      } else if (root_bound_met || !decisions_.backward()) {
        host_.prove_exhausted();
        break;
      }
    }
    host_.count("nodes", nodes_);
  }

 private:
  Verdict examine() {
    is_cut_ = false;
    const Labels merged = decisions_.merged();
    Parity colouring(merged.count);
    if (!colour_decisions(merged, colouring)) return Verdict::kContradiction;

    const OwnedGraph remainder = decisions_.remainder(merged);
    const Problem node = node_problem(remainder.view(), merged);
    const Labels pieces = pieces_of(node.graph);
    if (parted(node, pieces)) {
      record(node.graph, pieces, merged, colouring);
      // The cut edges hold a cut, and for min no more of them can improve on it.
      if (!problem_.maximise) return Verdict::kComplete;
    }
    if (node.graph.m() == 0) return Verdict::kNoFurtherCut;
    if (bound_ && hopeless(node)) return Verdict::kBounded;

    const std::optional<Side> side = budgeted_cut(node, pieces, host_);
    if (!side) return Verdict::kNoFurtherCut;
    // The side is affordable even if it clashes with the cut edges. Without it, the search may
    // spend minutes below a bad first decision for want of a good cut to prune with.
    offer(lift(*side, merged.of));
    next_cut_ = decisions_.boundary(merged, *side);
    return Verdict::kBranches;
  }

  void forward() {
    is_cut_ = false;
    for (Decision& decision : next_cut_) {
      decisions_.forward(std::move(decision));
      if (&decision != &next_cut_.back()) visited(Verdict::kMidway);
    }
  }

  // Only decided edges may prune. An undecided edge that clashes can still be cut later.
  bool colour_decisions(const Labels& merged, Parity& colouring) const {
    const auto part = [&](Vertex a, Vertex b) {
      return colouring.tie(merged.of[a], merged.of[b], true);
    };
    if (problem_.has_terminals() && !part(problem_.source, problem_.target)) return false;
    return std::ranges::all_of(decisions_.path(), [&](const Decision& decision) {
      const Edge edge = decision.edges[0];
      return !decision.cut || part(problem_.graph.u[edge], problem_.graph.v[edge]);
    });
  }

  // Every cut below the node is a cut of this problem, less the edges already cut. That includes
  // one that needs no further edge, since the remainder is then in pieces and splits for free.
  Problem node_problem(const Graph& remainder, const Labels& merged) const {
    Problem node = problem_;
    node.graph = remainder;
    node.budget -= decisions_.spent().cost;
    if (node.has_terminals()) {
      node.source = merged.of[node.source];
      node.target = merged.of[node.target];
    }
    return node;
  }

  static bool parted(const Problem& node, const Labels& pieces) {
    if (!node.has_terminals()) return pieces.count > 1;
    return pieces.of[node.source] != pieces.of[node.target];
  }

  // Offers the cut edges, if they are a cut as they stand.
  void record(const Graph& remainder, const Labels& pieces, const Labels& merged,
              Parity& colouring) {
    for (Edge edge = 0; edge < remainder.m(); ++edge) {
      if (!colouring.tie(remainder.u[edge], remainder.v[edge], false)) return;
    }
    is_cut_ = true;
    if (!beats_cutoff(decisions_.spent().weight)) return;

    Side side = colouring.side();
    if (std::ranges::count(side, 1) == 0) {
      // Nothing has to lie apart, so any one piece will do.
      std::ranges::transform(pieces.of, side.begin(), [](Vertex piece) { return piece == 0; });
    }
    offer(lift(side, merged.of));
  }

  void offer(const Side& side) {
    if (!beats_cutoff(problem_.graph.measure(side).weight)) return;
    host_.offer(side);
    cutoff_ = host_.cutoff();
  }

  bool hopeless(const Problem& node) {
    const Value weight = decisions_.spent().weight;
    if (!problem_.maximise && !beats_cutoff(weight)) return true;
    std::optional<Value> to_beat;
    if (cutoff_ && *cutoff_ >= weight) to_beat = *cutoff_ - weight;

    const std::optional<Value> bound = bound_(node, to_beat, host_);
    if (!bound) return true;
    if (decisions_.path().empty()) {
      root_bound_ = bound;
      host_.prove(*bound);
    }
    return !beats_cutoff(weight + *bound);
  }

  bool beats_cutoff(Value weight) const {
    return !cutoff_ || (problem_.maximise ? weight > *cutoff_ : weight < *cutoff_);
  }

  void visited(Verdict verdict) {
    ++nodes_;
    if (trace_) trace_(decisions_, is_cut_, verdict);
  }

  const Problem& problem_;
  NodeBound bound_;
  Trace trace_;
  Host& host_;
  Decisions decisions_;
  std::optional<Value> cutoff_, root_bound_;
  std::vector<Decision> next_cut_;
  bool is_cut_ = false;
  std::int64_t nodes_ = 0;
};

}  // namespace budgetcut
