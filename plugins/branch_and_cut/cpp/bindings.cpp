#include <budgetcut/python.hpp>

#include "certificate.hpp"
#include "rounding.hpp"

using namespace budgetcut;
using namespace budgetcut::python;
using namespace budgetcut::cuts;

namespace {

Fixings fixings_of(nb::handle array) {
  const auto fixed = span_of<std::int8_t>(array);
  return {fixed.begin(), fixed.end()};
}

// A problem, with the cycles that are rows of its linear program.
class Cycles {
 public:
  explicit Cycles(nb::object problem)
      : owner_(problem), problem_(problem_of(problem, {"signed"})), adjacency_(problem_.graph) {}

  nb::tuple separate(nb::handle search, nb::handle point, std::size_t most) {
    const auto x = span_of<double>(point);
    std::vector<std::int32_t> starts, entries;
    without_gil(search, [&](Host& host) {
      for (Cycle& cycle : Separation(problem_.graph, adjacency_, x, host).find(most)) {
        starts.push_back(static_cast<std::int32_t>(entries.size()));
        entries.insert(entries.end(), cycle.begin(), cycle.end());
        rows_.push_back(std::move(cycle));
      }
    });
    return nb::make_tuple(to_numpy(std::move(starts)), to_numpy(std::move(entries)));
  }

  void drop(nb::handle rows) {
    for (const auto row : span_of<std::int32_t>(rows)) rows_.at(row).clear();
    std::erase(rows_, Cycle{});
  }

  nb::tuple certify(double price, nb::handle duals, nb::handle fixings, Value cutoff) const {
    Fixings fixed = fixings_of(fixings);
    const auto y = span_of<double>(duals);
    if (y.size() != rows_.size()) throw nb::value_error("expected one dual for each cycle");
    const Value bound =
        Certificate(problem_.graph, problem_.budget, price, rows_, y).tighten(fixed, cutoff);
    return nb::make_tuple(bound, to_numpy(std::move(fixed)));
  }

  nb::object implied(nb::handle fixings) const {
    Fixings fixed = fixings_of(fixings);
    return propagate(problem_.graph, problem_.budget, fixed) ? to_numpy(std::move(fixed))
                                                             : nb::none();
  }

  void round(nb::handle search, nb::handle point, double threshold) {
    const auto x = span_of<double>(point);
    without_gil(search, [&](Host& host) {
      offer_repaired(problem_, adjacency_, nearest_side(problem_.graph, x, threshold), host);
    });
  }

 private:
  nb::object owner_;
  Problem problem_;
  Adjacency adjacency_;
  std::vector<Cycle> rows_;
};

}  // namespace

NB_MODULE(_kernels, module) {
  nb::class_<Cycles>(module, "Cycles")
      .def(nb::init<nb::object>())
      .def("separate", &Cycles::separate)
      .def("drop", &Cycles::drop)
      .def("certify", &Cycles::certify)
      .def("implied", &Cycles::implied)
      .def("round", &Cycles::round);
}
