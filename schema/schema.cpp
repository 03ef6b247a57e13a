#include "schema/schema.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <string>

#include "schema/generated/tables.hpp"
#include "schema/text.hpp"

namespace ifckernel::schema {
namespace {

// Every table is worked out by the compiler and holds no pointer, so none costs anything at start-up.

template <std::size_t Count>
constexpr auto word_starts(const char* words) {
  std::array<std::uint16_t, Count + 1> starts{};
  for (std::size_t at = 0, word = 0; word < Count; ++at) {
    if (words[at] == ' ') starts[++word] = static_cast<std::uint16_t>(at + 1);
  }
  return starts;
}

constexpr auto kVersionStarts = word_starts<kVersionCount>(tables::kVersionNames);
constexpr auto kTypeStarts = word_starts<kTypeCount>(tables::kTypeNames);
constexpr auto kAttrStarts = word_starts<kAttrCount>(tables::kAttrNames);

template <class Enum>
constexpr std::string_view word(const char* words, std::span<const std::uint16_t> starts, Enum which) {
  const auto index = static_cast<std::size_t>(which);
  return {words + starts[index], starts[index + 1] - starts[index] - 1U};
}

constexpr auto kDefinitionOf = [] {
  std::array<std::array<std::uint16_t, kTypeCount>, kVersionCount> rows{};
  for (std::size_t row = 0; row < std::size(tables::kDefinitions); ++row) {
    const tables::Definition& entry = tables::kDefinitions[row];
    for (std::size_t version = 0; version < kVersionCount; ++version) {
      if ((entry.versions >> version & 1U) != 0) rows[version][static_cast<std::size_t>(entry.type)] = row;
    }
  }
  return rows;
}();

const tables::Definition& definition(Version version, Type type) {
  return tables::kDefinitions[kDefinitionOf[static_cast<std::size_t>(version)][static_cast<std::size_t>(type)]];
}

constexpr unsigned kSlotBits = 13;
constexpr std::size_t kSlotCount = std::size_t{1} << kSlotBits;
constexpr std::size_t kShortestName = 6;
constexpr unsigned kLowerCaseBit = 0x20;

/// A hash of the length and five letters, whatever their case.
constexpr std::size_t first_slot(std::string_view name) {
  const std::size_t size = name.size();
  const auto letter = [name](std::size_t at, unsigned place) {
    return std::uint64_t{static_cast<unsigned char>(name[at]) | kLowerCaseBit} << (8 * place);
  };
  const std::uint64_t key = std::uint64_t{size} << 40U | letter(3, 4) | letter(5, 3) | letter(size / 2 + 1, 2) |
                            letter(size - 5, 1) | letter(size - 1, 0);
  return key * 0x9E3779B97F4A7C15ULL >> (64U - kSlotBits);
}

constexpr auto kTypeSlots = [] {
  std::array<Type, kSlotCount> slots{};
  for (std::size_t type = 1; type < kTypeCount; ++type) {
    std::size_t slot = first_slot(word(tables::kTypeNames, kTypeStarts, type));
    while (slots[slot] != Type::unknown) slot = (slot + 1) % kSlotCount;
    slots[slot] = static_cast<Type>(type);
  }
  return slots;
}();

/// Compares eight letters at a time: this runs once for every instance of a file.
bool same_name(std::string_view a, std::string_view b) {
  constexpr std::size_t kStep = sizeof(std::uint64_t);
  if (a.size() != b.size()) return false;
  if (a.size() < kStep) return equal_ignoring_case(a, b);
  const auto differ = [&](std::size_t at) {
    std::uint64_t x = 0;
    std::uint64_t y = 0;
    std::memcpy(&x, a.data() + at, kStep);
    std::memcpy(&y, b.data() + at, kStep);
    return ((x ^ y) & ~(0x0101010101010101ULL * kLowerCaseBit)) != 0;
  };
  for (std::size_t at = 0; at + kStep < a.size(); at += kStep) {
    if (differ(at)) return false;
  }
  return !differ(a.size() - kStep);
}

}  // namespace

std::string_view name_of(Type type) { return word(tables::kTypeNames, kTypeStarts, type); }
std::string_view name_of(Attr attribute) { return word(tables::kAttrNames, kAttrStarts, attribute); }
std::string_view name_of(Version version) { return word(tables::kVersionNames, kVersionStarts, version); }

Type type_named(std::string_view name) {
  if (name.size() < kShortestName) return Type::unknown;
  std::size_t slot = first_slot(name);
  while (kTypeSlots[slot] != Type::unknown && !same_name(name, name_of(kTypeSlots[slot]))) {
    slot = (slot + 1) % kSlotCount;
  }
  return kTypeSlots[slot];
}

std::optional<Version> version_for(std::string_view label) {
  const auto squeezed = [](std::string_view text) {
    std::string result = upper_case(text);
    std::erase_if(result, [](char c) { return c == '_' || c == ' ' || c == '-'; });
    std::ranges::replace(result, '.', 'X');
    return result;
  };
  const std::string plain = squeezed(label);
  // Newest first, since "IFC4" begins the names of the later versions.
  for (std::size_t index = kVersionCount; index-- > 0;) {
    const auto version = static_cast<Version>(index);
    if (version == Version::IFC4 && plain.starts_with("IFC4X")) break;
    if (plain.starts_with(squeezed(name_of(version)))) return version;
  }
  if (plain.starts_with("IFC2X4")) return Version::IFC4;
  if (plain.starts_with("IFC2")) return Version::IFC2X3;
  if (plain.starts_with("IFC")) return Version::IFC4X3_ADD2;
  return std::nullopt;
}

Type supertype(Version version, Type type) {
  return type == Type::unknown ? Type::unknown : definition(version, type).supertype;
}

bool is_abstract(Version version, Type type) { return definition(version, type).is_abstract; }

bool is_a(Version version, Type type, Type base) {
  while (type != base && type != Type::unknown) type = definition(version, type).supertype;
  return type == base;
}

std::span<const Attr> attributes(Version version, Type type) {
  if (type == Type::unknown) return {};
  const tables::Definition& entry = definition(version, type);
  return {tables::kAttributes + entry.first_attribute, entry.attribute_count};
}

}  // namespace ifckernel::schema
