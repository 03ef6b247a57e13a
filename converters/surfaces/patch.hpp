#pragma once

#include <optional>
#include "converters/reader.hpp"
#include "kernel/math/path.hpp"

namespace ifckernel::converters {

/// The part of a surface between two values of each parameter; all of it where there is no range.
struct Patch {
  /// In the file's parameters. On a closed surface, `forward` picks the way round.
  struct Range {
    double from = 0;
    double to = 0;
    bool forward = true;
  };

  Entity surface;  ///< It is no trimmed one.
  std::optional<Range> u{};
  std::optional<Range> v{};
};

/// A surface, however often it is trimmed.
Patch read_patch(Reader& reader, Entity surface);

/// The four sides of a patch of an elementary or swept surface, counter-clockwise in its parameters. Poles are left
/// out. Throws a fault if it has no ends.
kernel::Path read_border(Reader& reader, const Patch& patch);

}  // namespace ifckernel::converters
