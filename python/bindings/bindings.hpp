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
#include "ifckernel/mesh.hpp"

/// The module ifckernel._native. The package's Python files give it its public face.
namespace ifckernel::python {

namespace nb = nanobind;
using nb::literals::operator""_a;
using WithoutGil = nb::call_guard<nb::gil_scoped_release>;

inline std::array<double, 3> to_array(const Vec3& v) { return {v.x, v.y, v.z}; }

template <class Number, nb::ssize_t... Sizes>
using Rows = nb::ndarray<nb::numpy, const Number, nb::shape<-1, Sizes...>>;

/// A read-only view, for a getter whose object owns the list.
template <class Number, nb::ssize_t... Sizes, class Item>
Rows<Number, Sizes...> rows_of(const std::vector<Item>& items) {
  static constexpr Item kNothing{};
  const std::size_t rows = items.size() * sizeof(Item) / (sizeof(Number) * ... * Sizes);
  return Rows<Number, Sizes...>(items.empty() ? &kNothing : items.data(), {rows, static_cast<std::size_t>(Sizes)...});
}

inline Vec3 to_vector(const std::array<double, 3>& xyz) { return {xyz[0], xyz[1], xyz[2]}; }

inline std::optional<const Material*> material_of(const std::shared_ptr<const Material>& material) {
  return material ? std::optional(material.get()) : std::nullopt;
}

inline auto to_matrix(const Transform& t) {
  std::array<double, 16> entries{};
  for (std::size_t column = 0; const Vec3& v : {t.x_axis, t.y_axis, t.z_axis, t.origin}) {
    for (std::size_t row = 0; row < 3; ++row) entries[4 * row + column] = to_array(v)[row];
    ++column;
  }
  entries.back() = 1;
  return nb::ndarray<nb::numpy, double, nb::shape<4, 4>>(entries.data()).cast(nb::rv_policy::copy);
}

/// What is not there is empty.
template <class T>
std::pair<std::vector<T>, std::vector<Diagnostic>> to_pair(Result<std::vector<T>> result) {
  return {std::move(result.value).value_or(std::vector<T>()), std::move(result.diagnostics)};
}

/// Paths, and so messages, need not be UTF-8.
inline nb::object to_text(std::string_view bytes) {
  return nb::steal(PyUnicode_DecodeUTF8(bytes.empty() ? "" : bytes.data(), std::ssize(bytes), "replace"));
}

void bind_log(nb::module_& module);
void bind_options(nb::module_& module);
void bind_meshes(nb::module_& module);
void bind_model(nb::module_& module);
void bind_buffers(nb::module_& module);
void bind_exact(nb::module_& module);
void bind_session(nb::module_& module);
void bind_queries(nb::module_& module);
void bind_jobs(nb::module_& module);

}  // namespace ifckernel::python
