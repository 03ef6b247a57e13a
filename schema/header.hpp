#pragma once

#include <string>
#include <string_view>

#include "schema/schema.hpp"

namespace ifckernel::schema {

struct Header {
  std::string schema_label;  ///< As written.
  Version version = Version::IFC4;
  std::string application;
  std::string time_stamp;
  bool has_preamble = false;  ///< Something other than comments stands before ISO-10303-21.
  std::size_t size = 0;       ///< The instances begin after so many bytes.
};

/// Throws Error, which says what the text is instead, if it is no IFC file in the STEP physical file format.
Header read_header(std::string_view text);

}  // namespace ifckernel::schema
