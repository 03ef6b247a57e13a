#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "converters/reader.hpp"

namespace ifckernel::converters {

inline constexpr std::string_view kBody = "Body";
inline constexpr std::string_view kReference = "Reference";

/// A representation's identifier; its context's, if it has none of its own.
std::string identifier_of(Entity representation);

/// Whether the identifier is "Body" or one of those that stand in for it.
bool names_body(std::string_view identifier);

/// The representations of a product or type with the wanted identifier, or with the best substitute for "Body", from
/// the context that suits a shape in space best. Of several, all that share the first one's context: other contexts
/// hold other levels of detail.
/// What cannot be read is reported, unless a sound representation has the very identifier.
std::vector<Entity> choose_representations(Reader& reader, Entity product, std::string_view wanted);

}  // namespace ifckernel::converters
