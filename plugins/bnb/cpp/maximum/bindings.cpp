#include <budgetcut/python.hpp>

#include "packing.hpp"
#include "ratio_bound.hpp"

using namespace budgetcut;
using namespace budgetcut::python;

NB_MODULE(_maximum_kernels, module) {
  module.def("pack", [](nb::handle problem, nb::handle search, std::int64_t work) {
    return run(problem, search, [&](const Problem& native, Host& host) {
      return pieces::pack_pieces(native, work, host);
    });
  });
  module.def("ratio_bound", [](nb::handle problem, nb::handle search) {
    return run(problem, search, [](const Problem& native, Host&) {
      return ratio_bound(native.graph, native.budget);
    });
  });
}
