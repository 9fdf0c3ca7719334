#include <budgetcut/python.hpp>

#include "weigh_phases.hpp"

using namespace budgetcut;
using namespace budgetcut::python;

namespace {

nb::object to_python(std::optional<Cut>& cut) {
  return cut ? to_mask(std::move(cut->side)) : nb::none();
}

nb::tuple stoer_wagner(nb::handle problem, nb::handle search, Value a, Value b) {
  PhaseCuts cuts = run(problem, search, [&](const Problem& native, Host& host) {
    return weigh_phases(native, {a, b}, host);
  });
  return nb::make_tuple(to_python(cuts.minimum), to_python(cuts.lightest_affordable));
}

}  // namespace

NB_MODULE(_kernels, module) { module.def("stoer_wagner", stoer_wagner); }
