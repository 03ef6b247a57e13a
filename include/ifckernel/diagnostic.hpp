#pragma once

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include <algorithm>
#include <utility>
#include "ifckernel/api.hpp"
#include "ifckernel/codes.hpp"

namespace ifckernel {

/// The number after `#` in the IFC file; 0 where there is none.
using EntityId = std::uint64_t;

enum class Severity : std::uint8_t {
  note,     ///< Nothing is wrong, but the result may surprise.
  warning,  ///< The input is faulty and was repaired; no geometry is missing.
  error,    ///< An element, or a part of it, is missing or wrong.
};

/// One thing that went wrong, or was repaired.
struct Diagnostic {
  std::string code;  ///< Stable, such as "dangling-reference"; docs/diagnostics.md lists them.
  Severity severity = Severity::error;
  std::string element;     ///< The element's GlobalId; empty if the whole file is concerned.
  EntityId id = 0;         ///< The instance at fault,
  std::string entity;      ///< its type, such as "IfcPolyLoop",
  std::uint64_t line = 0;  ///< and its line in the file, from 1; 0 if unknown.
  std::string message;     ///< A sentence for people. Its wording may change.
  std::string file{};      ///< The input's path, in a job on several; else empty.
};

/// A value, diagnostics, or both. Without a value and without an error, there was nothing to build.
template <class T>
struct Result {
  std::optional<T> value;
  std::vector<Diagnostic> diagnostics;

  explicit operator bool() const { return value.has_value(); }
  const T& operator*() const& { return value.value(); }
  T& operator*() & { return value.value(); }
  /// A value and no reference, so that it outlives a temporary in a loop's range.
  T operator*() && { return std::move(value).value(); }
  const T* operator->() const { return &value.value(); }
  T* operator->() { return &value.value(); }

  /// True if there is no error. A value may be there and still lack a part.
  [[nodiscard]] bool complete() const {
    return std::ranges::find(diagnostics, Severity::error, &Diagnostic::severity) == diagnostics.end();
  }
};

/// Thrown when a whole call cannot go on: unreadable input, unwritable output, an invalid option.
class IFCKERNEL_EXCEPTION Error : public std::runtime_error {
 public:
  Error(std::string code, const std::string& message) : std::runtime_error(message), code_(std::move(code)) {}
  Error(Code code, const std::string& message) : Error(code.string(), message) {}

  /// Stable, like a diagnostic's code.
  [[nodiscard]] const std::string& code() const noexcept { return code_; }

 private:
  std::string code_;
};

}  // namespace ifckernel
