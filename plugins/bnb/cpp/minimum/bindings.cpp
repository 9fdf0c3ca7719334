#include <budgetcut/python.hpp>

#include "lightest_cut.hpp"

using namespace budgetcut;
using namespace budgetcut::python;

NB_MODULE(_minimum_kernels, module) {
  module.def("lightest_cut", [](nb::handle problem, nb::handle search, std::int64_t patience) {
    run(problem, search, [&](const Problem& native, Host& host) {
      LightestCutSearch(native, host, patience).run();
    });
  });
}
