#pragma once

#include <mutex>
#include <vector>

#include "schema/entity.hpp"
#include "schema/header.hpp"
#include "schema/index.hpp"
#include "schema/source.hpp"

namespace ifckernel::schema {

/// An indexed IFC file. It is safe to read from many threads.
class File {
 public:
  /// Throws Error if the text is not IFC. `threads` is for indexing; 0 uses all cores.
  explicit File(Source source, const Limits& limits = {}, unsigned threads = 0);

  [[nodiscard]] const Source& source() const { return source_; }
  [[nodiscard]] std::string_view text() const { return source_.text(); }
  [[nodiscard]] const Header& header() const { return header_; }
  [[nodiscard]] Version version() const { return header_.version; }
  [[nodiscard]] const Limits& limits() const { return limits_; }

  /// The number of instances.
  [[nodiscard]] std::size_t size() const { return index_.records().size(); }

  /// None if the file has no such id.
  [[nodiscard]] Entity find(EntityId id) const {
    const Record* record = index_.find(id);
    return record != nullptr ? Entity(*this, *record) : Entity();
  }

  /// The instances of a type and its subtypes, by ascending id. Each call passes over the index.
  [[nodiscard]] std::vector<Entity> instances(Type base) const;

  /// What is wrong with the file as a whole.
  [[nodiscard]] std::vector<Diagnostic> diagnostics() const;

  /// The line, from 1, that holds a byte of the text.
  [[nodiscard]] std::uint64_t line_at(std::size_t offset) const;

 private:
  Source source_;
  Limits limits_;
  Header header_;
  Index index_;
  mutable std::once_flag lines_counted_;
  mutable std::vector<std::uint64_t> lines_before_block_;
};

}  // namespace ifckernel::schema
