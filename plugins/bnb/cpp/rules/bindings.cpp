#include <budgetcut/python.hpp>

#include "flows.hpp"
#include "regions.hpp"
#include "sets.hpp"

using namespace budgetcut;
using namespace budgetcut::python;

NB_MODULE(_rules_kernels, module) {
  module.def("priced_flows", [](nb::handle problem, nb::handle search) {
    return run(problem, search, {"rules"}, [](const Problem& native, Host& host) {
      return rules::PricedFlows(native, host).run();
    });
  });
  module.def("regions", [](nb::handle problem, nb::handle search, Value goal) {
    auto groups = run(problem, search, {"rules"}, [&](const Problem& native, Host& host) {
      return rules::Regions(native.graph, goal, host).build();
    });
    nb::list arrays;
    for (auto& edges : groups) arrays.append(to_numpy(std::move(edges)));
    return arrays;
  });
  module.def("priced_sets", [](nb::handle problem, nb::handle search) {
    run(problem, search, {"rules"},
        [](const Problem& native, Host& host) { rules::PricedSets(native, host).run(); });
  });
}
