#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/array.h>
#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/function.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

#include <array>

#include <nanobind/ndarray.h>
#include "ifckernel/geometry.hpp"

/// The module ifckernel._native. The package's Python files give it its public face.
namespace ifckernel::python {

namespace nb = nanobind;
using nb::literals::operator""_a;
using WithoutGil = nb::call_guard<nb::gil_scoped_release>;

inline std::array<double, 3> to_array(const Vec3& v) { return {v.x, v.y, v.z}; }

inline auto to_matrix(const Transform& t) {
  std::array<double, 16> entries{};
  for (std::size_t column = 0; const Vec3& v : {t.x_axis, t.y_axis, t.z_axis, t.origin}) {
    for (std::size_t row = 0; row < 3; ++row) entries[4 * row + column] = to_array(v)[row];
    ++column;
  }
  entries.back() = 1;
  return nb::ndarray<nb::numpy, double, nb::shape<4, 4>>(entries.data()).cast(nb::rv_policy::copy);
}

/// Paths, and so messages, need not be UTF-8.
inline nb::object to_text(std::string_view bytes) {
  return nb::steal(PyUnicode_DecodeUTF8(bytes.empty() ? "" : bytes.data(), std::ssize(bytes), "replace"));
}

void bind_log(nb::module_& module);
void bind_options(nb::module_& module);
void bind_meshes(nb::module_& module);
void bind_model(nb::module_& module);
void bind_jobs(nb::module_& module);

}  // namespace ifckernel::python
