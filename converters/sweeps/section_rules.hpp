#pragma once

#include <vector>

#include "converters/reader.hpp"

namespace ifckernel::converters {

/// The CrossSections and CrossSectionPositions of a sectioned item, equally many and at least two.
struct SectionLists {
  std::vector<Value> profiles;
  std::vector<Value> positions;
};

/// Checks the schema's rules on the lists and on `curve`, the directrix. Warns where the intent is plain, and
/// throws a fault where it is not.
SectionLists read_section_lists(Reader& reader, Entity item, Entity curve);

}  // namespace ifckernel::converters
