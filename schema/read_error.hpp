#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

#include "ifckernel/diagnostic.hpp"

namespace ifckernel::schema {

/// Thrown when an attribute is not what its reader asks for. It concerns one instance, not the file.
class ReadError : public std::runtime_error {
 public:
  ReadError(Code code, EntityId id, const std::string& message) : std::runtime_error(message), code_(code), id_(id) {}

  [[nodiscard]] Code code() const noexcept { return code_; }
  [[nodiscard]] EntityId id() const noexcept { return id_; }

 private:
  Code code_;
  EntityId id_;
};

}  // namespace ifckernel::schema
