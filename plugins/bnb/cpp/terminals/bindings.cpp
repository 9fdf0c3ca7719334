#include <budgetcut/python.hpp>

#include "branching.hpp"

using namespace budgetcut;
using namespace budgetcut::python;

NB_MODULE(_terminals_kernels, module) {
  module.def("branch_on_flows", [](nb::handle problem, nb::handle search, double effort) {
    return run(problem, search, {"directed"}, [&](const Problem& native, Host& host) {
      return flows::branch_on_flows(native, effort, host);
    });
  });
}
