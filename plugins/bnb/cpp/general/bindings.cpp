#include <budgetcut/python.hpp>

#include "branching.hpp"

using namespace budgetcut;
using namespace budgetcut::python;

NB_MODULE(_general_kernels, module) {
  module.def("branch", [](nb::handle problem, nb::handle search) {
    run(problem, search, {"rules", "signed"},
        [](const Problem& native, Host& host) { vertices::Branching(native, host).run(); });
  });
}
