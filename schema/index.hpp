#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "ifckernel/diagnostic.hpp"
#include "schema/schema.hpp"

namespace ifckernel::schema {

class Source;

/// Where one instance stands in the text.
struct Record {
  EntityId id;
  std::uint64_t offset : 46;       ///< Of the parenthesis that opens its attributes.
  std::uint64_t complex : 1;       ///< It is written as a list of partial instances.
  std::uint64_t repeated : 1;      ///< Another instance has the same id and different text.
  std::uint64_t type_number : 16;  ///< Bit-fields of different types are not packed together on Windows.

  [[nodiscard]] Type type() const { return static_cast<Type>(type_number); }
};
static_assert(sizeof(Record) == 16);

/// Finds all instances in one pass over the text, without decoding their attributes.
class Index {
 public:
  /// What the pass found wrong, as offsets into the text.
  struct Damage {
    std::vector<std::size_t> unreadable;  ///< Statements that are no instances.
    std::vector<std::size_t> repeated;    ///< Instances whose id an earlier one has.
    bool section_ended = false;           ///< ENDSEC follows the last instance,
    bool file_ended = false;              ///< and so does END-ISO-10303-21.
    bool has_broken_tokens = false;       ///< The text has to be mended, and indexed again.
  };

  /// Indexes the text from `start`, where a statement begins. The result is the same for any number of threads.
  Index(const Source& source, std::size_t start, Version version, unsigned threads);

  /// By ascending id.
  [[nodiscard]] std::span<const Record> records() const { return records_; }
  [[nodiscard]] const Damage& damage() const { return damage_; }

  /// The positions in `records` of the instances of just this type, ascending.
  [[nodiscard]] std::span<const std::uint32_t> of_type(Type type) const {
    const auto index = static_cast<std::size_t>(type);
    return std::span(by_type_).subspan(type_starts_[index], type_starts_[index + 1] - type_starts_[index]);
  }

  /// Null if there is none.
  [[nodiscard]] const Record* find(EntityId id) const;

 private:
  void resolve_repeats(std::string_view text);
  void fill_buckets();
  void group_by_type();

  std::vector<Record> records_;
  /// The first record of each equal share of the range of ids. None if each id in that range is there once.
  std::vector<std::uint32_t> buckets_;
  unsigned bucket_shift_ = 0;
  std::vector<std::uint32_t> by_type_;
  std::vector<std::uint32_t> type_starts_;
  Damage damage_;
};

}  // namespace ifckernel::schema
