#pragma once

#include <cstdint>
#include <iterator>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "schema/index.hpp"
#include "schema/read_error.hpp"

namespace ifckernel::schema {

class File;
class Value;

/// A view of one instance, or of none. It is valid as long as its file.
class Entity {
 public:
  Entity() = default;
  Entity(const File& file, const Record& record) : file_(&file), record_(&record) {}

  explicit operator bool() const { return record_ != nullptr; }
  friend bool operator==(const Entity&, const Entity&) = default;

  [[nodiscard]] const File& file() const { return *file_; }
  [[nodiscard]] EntityId id() const { return record_->id; }
  [[nodiscard]] Type type() const { return record_->type(); }
  [[nodiscard]] bool is(Type base) const;

  /// Whether a different instance has the same id.
  [[nodiscard]] bool is_repeated() const { return record_->repeated != 0; }

  /// Such as "IfcWall"; as written, if no schema has it.
  [[nodiscard]] std::string_view type_name() const;

  /// From 1. It is counted on demand, for diagnostics.
  [[nodiscard]] std::uint64_t line() const;

  /// An attribute. It is absent if the file's schema does not give it to this entity, or the instance ends early.
  Value operator[](Attr attribute) const;

 private:
  const File* file_ = nullptr;
  const Record* record_ = nullptr;
};

/// A view of an attribute, or of an element of a list. Nothing is decoded until it is asked for.
/// Every accessor throws a ReadError if the value is not of its kind, or is absent and has no fallback.
/// They look through a defined type's name, as in IFCLENGTHMEASURE(2.).
class Value {
 public:
  class Iterator;

  Value(Entity owner, Attr attribute, const char* token) : owner_(owner), token_(token), attribute_(attribute) {}

  /// Whether it is given: neither `$` nor `*` nor absent.
  explicit operator bool() const { return token_ != nullptr && *token_ != '$' && *token_ != '*'; }

  [[nodiscard]] Entity owner() const { return owner_; }
  [[nodiscard]] Attr attribute() const { return attribute_; }
  [[nodiscard]] bool is_reference() const { return token_ != nullptr && *token_ == '#'; }
  [[nodiscard]] bool is_list() const { return token_ != nullptr && *token_ == '('; }

  /// Whether its instance goes on for tens of kilobytes from here, so that threads may share the work on it.
  [[nodiscard]] bool is_long() const;

  /// Whether it is written with the name of this defined type, such as "IfcArcIndex".
  [[nodiscard]] bool is_typed(std::string_view name) const;

  /// Whether it is this enumeration value, given without its dots. Never throws.
  [[nodiscard]] bool is(std::string_view enumerator) const;

  /// Always finite.
  [[nodiscard]] double number() const;
  [[nodiscard]] double number_or(double fallback) const { return *this ? number() : fallback; }
  [[nodiscard]] std::int64_t integer() const;

  /// The fallback also stands for a logical that is unknown.
  [[nodiscard]] bool boolean_or(bool fallback) const;

  /// In UTF-8; empty if it is no string. Never throws.
  [[nodiscard]] std::string text() const;

  /// A binary's bytes.
  [[nodiscard]] std::string bytes() const;

  /// The id that it refers to, whether or not the file has it.
  [[nodiscard]] EntityId reference() const;
  [[nodiscard]] Entity entity() const;
  [[nodiscard]] Entity entity(Type expected) const;

  /// The instance that it refers to; none if that cannot be told. Never throws.
  [[nodiscard]] Entity entity_if_any() const;

  /// A list's elements. An optional list has to be tested first.
  [[nodiscard]] Iterator begin() const;
  [[nodiscard]] static std::default_sentinel_t end() { return {}; }

  /// Reads a list of numbers that fits into `out`, and returns how many there were.
  std::size_t numbers(std::span<double> out) const;
  [[nodiscard]] std::vector<double> numbers() const;

  /// The numbers of a list such as ((1,2,3),(4,5,6)), several times as fast as one by one. None if it is anything else,
  /// or a number has over nine digits. Never throws.
  [[nodiscard]] std::optional<std::vector<std::uint32_t>> plain_triples() const;

  /// Throws a ReadError that puts the attribute's name before `complaint`.
  [[noreturn]] void fail(Code code, std::string_view complaint) const;

 private:
  friend class Entity;

  [[nodiscard]] const char* text_end() const;
  [[nodiscard]] const char* untyped() const;
  [[nodiscard]] const char* expect(char opening, std::string_view kind) const;
  const char* read_number(const char* at, double& number) const;
  [[nodiscard]] const char* first_element(const char* parenthesis) const;
  [[nodiscard]] const char* element_after(const char* delimiter) const;
  [[nodiscard]] const char* next_element() const;

  Entity owner_;
  const char* token_;  ///< Null if absent; else within the text.
  Attr attribute_;
};

class Value::Iterator {
 public:
  explicit Iterator(Value first) : current_(first) {}

  const Value& operator*() const { return current_; }
  bool operator==(std::default_sentinel_t /*end*/) const { return current_.token_ == nullptr; }

  Iterator& operator++() {
    current_.token_ = current_.next_element();
    return *this;
  }

 private:
  Value current_;
};

}  // namespace ifckernel::schema
