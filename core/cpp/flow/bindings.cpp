#include <budgetcut/python.hpp>

#include "maximum_flow.hpp"

using namespace budgetcut;
using namespace budgetcut::python;

namespace {

nb::object flow_of(nb::handle graph, Vertex source, Vertex target, Value limit, nb::handle search,
                   bool edge_by_edge) {
  const Graph native = graph_of(graph);
  std::optional<Flow> flow = without_gil(search, [&](Host& host) {
    const Wide largest = std::accumulate(native.weight.begin(), native.weight.end(), Wide{limit});
    return with_capacity(2 * largest, [&]<class Capacity>(Capacity) {
      return maximum_flow<Capacity>(native, source, target, limit, edge_by_edge, host);
    });
  });
  if (!flow) return nb::none();
  return nb::make_tuple(flow->value, to_numpy(std::move(flow->along)),
                        to_mask(std::move(flow->side)));
}

}  // namespace

NB_MODULE(_flow_kernels, module) { module.def("maximum_flow", flow_of); }
