#include <nanobind/stl/string_view.h>

#include <budgetcut/python.hpp>

#include "cells.hpp"
#include "decimal.hpp"
#include "names.hpp"

using namespace budgetcut::python;
using namespace budgetcut::table;

namespace {

std::string_view view_of(const nb::bytes& text) { return {text.c_str(), text.size()}; }
nb::str to_str(std::string_view text) {
  return nb::str(text.empty() ? "" : text.data(), text.size());
}

Cells cells_of(nb::handle cells) {
  return {view_of(nb::cast<nb::bytes>(cells.attr("_text"))), span_of<Offset>(cells.attr("_starts")),
          span_of<Offset>(cells.attr("_first")), span_of<Offset>(cells.attr("widths"))};
}

nb::tuple split(const nb::bytes& text, char separator, std::size_t most_rows) {
  Splitter splitter(view_of(text), separator);
  Split found;
  {
    nb::gil_scoped_release release;
    found = std::move(splitter).split(most_rows);
  }
  return nb::make_tuple(to_numpy(std::move(found.starts)), to_numpy(std::move(found.first)),
                        to_numpy(std::move(found.widths)), to_numpy(std::move(found.lines)),
                        found.open_quote);
}

nb::list texts(nb::handle table, std::size_t row, std::size_t end_row, std::size_t column,
               std::size_t end_column) {
  Cells cells = cells_of(table);
  nb::list result;
  for (; row < std::min(end_row, cells.rows()); ++row) {
    for (std::size_t j = column; j < end_column; ++j) result.append(to_str(cells.at(row, j)));
  }
  return result;
}

template <class Test>
nb::object rows_where(nb::handle table, std::size_t column, Test test) {
  Cells cells = cells_of(table);
  std::vector<std::uint8_t> mask(cells.rows());
  for (std::size_t row = 0; row < cells.rows(); ++row) mask[row] = test(cells.at(row, column));
  return to_mask(std::move(mask));
}

nb::object filled(nb::handle table, std::size_t column) {
  return rows_where(table, column, [](auto cell) { return !cell.empty(); });
}

nb::object starting_with(nb::handle table, std::string_view characters) {
  return rows_where(table, 0, [&](auto cell) {
    return !cell.empty() && characters.find(cell[0]) != characters.npos;
  });
}

nb::tuple number_names(nb::handle table, std::size_t tails, std::size_t heads) {
  Cells cells = cells_of(table);
  Names names;
  std::vector<std::int32_t> u(cells.rows()), v(cells.rows());
  {
    nb::gil_scoped_release release;
    for (std::size_t row = 0; row < cells.rows(); ++row) {
      if (const std::size_t ahead = row + 8; ahead < cells.rows()) {
        names.expect(cells.at(ahead, tails));
        names.expect(cells.at(ahead, heads));
      }
      u[row] = names.number(cells.at(row, tails));
      v[row] = names.number(cells.at(row, heads));
    }
  }
  nb::list list;
  for (std::int32_t number = 0; number < names.size(); ++number) list.append(to_str(names[number]));
  return nb::make_tuple(list, to_numpy(std::move(u)), to_numpy(std::move(v)));
}

template <class Read>
nb::tuple decimals(std::size_t count, Read read) {
  std::vector<std::uint64_t> digits(count);
  std::vector<std::int16_t> exponents(count);
  for (std::size_t i = 0; i < count; ++i) {
    const Decimal number = read(i);
    digits[i] = number.digits;
    exponents[i] = number.exponent;
  }
  return nb::make_tuple(to_numpy(std::move(digits)), to_numpy(std::move(exponents)));
}

nb::tuple column_decimals(nb::handle table, std::size_t column, std::string_view point) {
  Cells cells = cells_of(table);
  const char mark = point.empty() ? 0 : point[0];
  return decimals(cells.rows(),
                  [&](auto row) { return parse_decimal(cells.at(row, column), mark); });
}

Decimal decimal_of(nb::handle value) {
  if (value.is_none()) return {0, kMissing};
  if (PyFloat_CheckExact(value.ptr())) return shortest_decimal(PyFloat_AsDouble(value.ptr()));
  if (std::int64_t whole; PyLong_CheckExact(value.ptr()) && nb::try_cast(value, whole)) {
    return parse_decimal(std::to_string(whole), 0);
  }
  if (std::string_view text; nb::try_cast(value, text)) return parse_decimal(trimmed(text), 0);
  return {0, kNoNumber};
}

nb::tuple list_decimals(const nb::list& values) {
  return decimals(values.size(), [&](auto i) { return decimal_of(values[i]); });
}

}  // namespace

NB_MODULE(_table_kernels, module) {
  module.attr("INFINITE") = int{kInfinite};
  module.attr("MISSING") = int{kMissing};
  module.attr("OTHER_NUMBER") = int{kOtherNumber};
  module.attr("NO_NUMBER") = int{kNoNumber};
  module.def("split", split);
  module.def("texts", texts);
  module.def("filled", filled);
  module.def("starting_with", starting_with);
  module.def("number_names", number_names);
  module.def("column_decimals", column_decimals);
  module.def("list_decimals", list_decimals);
}
