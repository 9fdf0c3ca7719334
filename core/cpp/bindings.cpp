#include <nanobind/stl/pair.h>

#include <budgetcut/chord.hpp>
#include <budgetcut/contraction.hpp>
#include <budgetcut/minimum_cut.hpp>
#include <budgetcut/python.hpp>

#include "reachability.hpp"

using namespace budgetcut;
using namespace budgetcut::python;

namespace {

using Pair = std::pair<Value, Value>;

nb::tuple measure(nb::handle graph, nb::handle mask) {
  const auto side = mask_of(mask);
  const Point point = graph_of(graph).measure(side);
  return nb::make_tuple(point.weight, point.cost, side.size() - std::ranges::count(side, 0));
}

nb::tuple contract_graph(nb::handle graph, Vertex count, nb::handle labels) {
  const Graph native = graph_of(graph);
  const auto label = span_of<Vertex>(labels);
  OwnedGraph result;
  {
    nb::gil_scoped_release release;
    result = contract(native, count, label);
  }
  return nb::make_tuple(to_numpy(std::move(result.u)), to_numpy(std::move(result.v)),
                        to_numpy(std::move(result.weight)), to_numpy(std::move(result.cost)));
}

nb::tuple components(Vertex n, nb::handle tails, nb::handle heads) {
  const auto u = span_of<Vertex>(tails), v = span_of<Vertex>(heads);
  UnionFind sets(n);
  for (std::size_t edge = 0; edge < u.size(); ++edge) sets.unite(u[edge], v[edge]);
  Labels labels = sets.labels();
  return nb::make_tuple(labels.count, to_numpy(std::move(labels.of)));
}

Pair count_pieces(nb::handle graph, nb::handle mask) {
  const Graph native = graph_of(graph);
  const auto side = mask_of(mask);
  UnionFind pieces(native.n);
  Value counts[2] = {std::ranges::count(side, 0), std::ranges::count(side, 1)};
  for (Edge edge = 0; edge < native.m(); ++edge) {
    const Vertex u = native.u[edge], v = native.v[edge];
    if (side[u] == side[v]) counts[side[u]] -= pieces.unite(u, v);
  }
  return {counts[1], counts[0]};
}

Graph arcs_of(Vertex n, nb::handle tails, nb::handle heads) {
  return {n, span_of<Vertex>(tails), span_of<Vertex>(heads), {}, {}};
}

nb::object distances(nb::handle tails, nb::handle heads, nb::handle starts) {
  const Marks given = mask_of(starts);
  return to_numpy(hops(arcs_of(static_cast<Vertex>(given.size()), tails, heads), given));
}

nb::tuple strong(Vertex n, nb::handle tails, nb::handle heads) {
  Labels labels = strong_components(arcs_of(n, tails, heads));
  return nb::make_tuple(labels.count, to_numpy(std::move(labels.of)));
}

nb::object separator(nb::handle graph, nb::handle forward, nb::handle backward, nb::handle removed,
                     nb::handle sources, nb::handle targets) {
  return to_mask(minimal_separator(graph_of(graph), mask_of(forward), mask_of(backward),
                                   mask_of(removed), mask_of(sources), mask_of(targets)));
}

nb::object least_cut(nb::handle problem, nb::handle search, Value a, Value b) {
  std::optional<Cut> cut =
      run(problem, search, {"directed"},
          [&](const Problem& native, Host& host) { return minimum_cut(native, {a, b}, host); });
  if (!cut) return nb::none();
  return nb::make_tuple(cut->point.weight, cut->point.cost, to_mask(std::move(cut->side)));
}

nb::tuple chord(Value budget, Pair over, Pair within, nb::callable oracle) {
  const auto point = [](Pair pair) { return Point{pair.first, pair.second}; };
  const Chord found =
      chord_search(budget, point(over), point(within), [&](Blend blend) -> std::optional<Point> {
        const nb::object answer = oracle(blend.a, blend.b);
        if (answer.is_none()) return std::nullopt;
        return point(nb::cast<Pair>(answer));
      });
  return nb::make_tuple(found.bound, Pair(found.blend.a, found.blend.b), found.converged);
}

}  // namespace

NB_MODULE(_kernels, module) {
  module.def("measure", measure);
  module.def("contract", contract_graph);
  module.def("components", components);
  module.def("count_pieces", count_pieces);
  module.def("hops", distances);
  module.def("strong_components", strong);
  module.def("minimal_separator", separator);
  module.def("minimum_cut", least_cut);
  module.def("chord_search", chord);
}
