#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "schema/generated/names.hpp"

namespace ifckernel::schema {

/// As the specification spells it, such as "IfcWall".
std::string_view name_of(Type type);
std::string_view name_of(Attr attribute);
std::string_view name_of(Version version);

/// The entity of that name in any letter case, or Type::unknown.
Type type_named(std::string_view name);

/// The version by which to read a file with this FILE_SCHEMA label; none if the label is not IFC's.
std::optional<Version> version_for(std::string_view label);

// An entity that a version lacks is defined as in the nearest version that has it: exporters mix them.

/// Type::unknown for a root.
Type supertype(Version version, Type type);

/// Whether it has no instances but those of its subtypes.
bool is_abstract(Version version, Type type);

/// Whether `type` is `base` or one of its subtypes.
bool is_a(Version version, Type type, Type base);

/// The explicit attributes in the order of the file, inherited ones first.
std::span<const Attr> attributes(Version version, Type type);

}  // namespace ifckernel::schema
