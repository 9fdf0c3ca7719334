#include <nanobind/stl/pair.h>

#include <budgetcut/chord.hpp>
#include <budgetcut/contraction.hpp>
#include <budgetcut/minimum_cut.hpp>
#include <budgetcut/python.hpp>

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

// The vertices that paths along the arcs reach from the starts.
nb::object reachable(nb::handle tails, nb::handle heads, nb::handle starts) {
  const auto given = mask_of(starts);
  const Graph graph{
      static_cast<Vertex>(given.size()), span_of<Vertex>(tails), span_of<Vertex>(heads), {}, {}};
  const Adjacency adjacency(graph);
  Side reached(given.begin(), given.end());
  std::vector<Vertex> stack;
  for (Vertex vertex = 0; vertex < graph.n; ++vertex) {
    if (reached[vertex]) stack.push_back(vertex);
  }
  while (!stack.empty()) {
    const auto arcs = adjacency[stack.back()];
    stack.pop_back();
    for (const Arc arc : arcs) {
      if (graph.v[arc.edge] == arc.head && !std::exchange(reached[arc.head], 1))
        stack.push_back(arc.head);
    }
  }
  return to_mask(std::move(reached));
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
  module.def("reachable", reachable);
  module.def("minimum_cut", least_cut);
  module.def("chord_search", chord);
}
