#include <budgetcut/python.hpp>

#include "branching.hpp"
#include "sweep.hpp"

using namespace budgetcut;
using namespace budgetcut::python;

NB_MODULE(_terminals_kernels, module) {
  module.def("branch_on_flows", [](nb::handle problem, nb::handle search, double effort) {
    return run(problem, search, {"directed"}, [&](const Problem& native, Host& host) {
      return flows::branch_on_flows(native, effort, host);
    });
  });
  module.def("sweep", [](nb::handle problem, nb::handle search, nb::handle growing,
                         nb::handle other, nb::handle candidates, bool forwards) {
    const auto start = mask_of(growing), outside = mask_of(other), tried = mask_of(candidates);
    Side inside(start.begin(), start.end());
    // Without the rules a flow is still a bound.
    const Vertex open =
        run(problem, search, {"directed", "rules"}, [&](const Problem& native, Host& host) {
          Graph graph = native.graph;
          if (!forwards) std::swap(graph.u, graph.v);
          return flows::sweep(graph, native.budget, inside, outside, tried, host);
        });
    return nb::make_tuple(open, to_mask(std::move(inside)));
  });
}
