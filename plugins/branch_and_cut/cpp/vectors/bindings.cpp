#include <budgetcut/python.hpp>

#include "../rounding.hpp"
#include "lagrangian.hpp"

using namespace budgetcut;
using namespace budgetcut::python;
using namespace budgetcut::vectors;

namespace {

// `ties` says for each group whether it goes apart from `kept` (1), with it (0), or stays open.
Embedding merged(Embedding point, Vertex kept, nb::handle ties) {
  const auto apart = span_of<std::int8_t>(ties);
  for (Vertex gone = point.groups; gone-- > 0;) {
    if (apart[gone] == cuts::kOpen) continue;
    point.merge(kept, gone, apart[gone]);
    kept -= gone < kept;
  }
  point.shake(0.01f, point.groups);
  return point;
}

nb::tuple improve(Embedding& point, nb::handle problem, nb::handle search, std::size_t triangles) {
  const Lagrangian found = run(problem, search, {"signed"}, [&](const Problem& native, Host& host) {
    if (triangles) point.separate(triangles, host);
    Lagrangian lagrangian(native, point);
    lagrangian.improve(host);
    return lagrangian;
  });
  std::vector<Vertex> first, second;
  std::vector<double> coefficients, pulls(point.groups);
  for (const auto& pair : found.pairs) {
    first.push_back(pair.a);
    second.push_back(pair.b);
    coefficients.push_back(pair.coefficient);
    for (const Vertex group : {pair.a, pair.b}) pulls[group] -= pair.coefficient * pair.product / 2;
  }
  return nb::make_tuple(found.constant, found.magnitude, to_numpy(std::move(first)),
                        to_numpy(std::move(second)), to_numpy(std::move(coefficients)),
                        to_numpy(std::move(pulls)));
}

void split(const Embedding& point, nb::handle problem, nb::handle search, nb::handle normals) {
  const auto all = span_of<float>(normals);
  run(problem, search, {"signed"}, [&](const Problem& native, Host& host) {
    const Adjacency adjacency(native.graph);
    for (std::size_t at = 0; at + point.rank <= all.size(); at += point.rank)
      cuts::offer_repaired(native, adjacency, point.split(all.subspan(at, point.rank)), host);
  });
}

}  // namespace

NB_MODULE(_vectors_kernels, module) {
  nb::class_<Embedding>(module, "Embedding")
      .def(nb::init<Vertex, std::uint64_t>())
      .def_ro("groups", &Embedding::groups)
      .def_ro("rank", &Embedding::rank)
      .def("coordinates", [](const Embedding& point) { return to_numpy(point.coordinates); })
      .def("merged", merged)
      .def("improve", improve)
      .def("split", split);
}
