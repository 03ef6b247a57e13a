#include "schema/file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "schema/text.hpp"

namespace ifckernel::schema {
namespace {

constexpr std::size_t kLineBlock = 2048;
constexpr std::size_t kReleasedTogether = kLineBlock << 13U;

/// Line ends are LF, CR LF or a lone CR.
std::uint64_t count_line_ends(std::string_view text, std::size_t from, std::size_t to) {
  const auto ends_line = [](char c, char next) {
    return static_cast<std::uint8_t>((c == '\n') | ((c == '\r') & (next != '\n')));
  };
  to = std::min(to, text.size());
  std::uint64_t count = 0;
  // Compilers vectorise a loop of fixed length without branches.
  for (constexpr std::size_t kStride = 128; from + kStride <= to && from + kStride < text.size(); from += kStride) {
    const char* stride = text.data() + from;
    std::uint8_t in_stride = 0;
    for (std::size_t i = 0; i < kStride; ++i) in_stride += ends_line(stride[i], stride[i + 1]);
    count += in_stride;
  }
  for (; from < to; ++from) count += ends_line(text[from], from + 1 < text.size() ? text[from + 1] : '\0');
  return count;
}

/// Whether the label is that of a release with its own table, or with the same entities as one.
bool is_known_label(const Header& header) {
  const std::string label = upper_case(header.schema_label);
  constexpr std::array<std::string_view, 7> kAliases{"IFC2X3_TC1", "IFC4_ADD1",  "IFC4_ADD2",  "IFC4_ADD2_TC1",
                                                     "IFC4X3",     "IFC4X3_TC1", "IFC4X3_ADD1"};
  return label == name_of(header.version) || std::ranges::find(kAliases, label) != kAliases.end();
}

}  // namespace

File::File(Source source, const Limits& limits, unsigned threads)
    : source_(std::move(source)),
      limits_(limits),
      header_(read_header(text())),
      index_(source_, header_.size, header_.version, threads) {
  if (!index_.damage().has_broken_tokens) return;
  source_.mend_tokens();
  index_ = Index(source_, header_.size, header_.version, threads);
}

std::vector<Entity> File::instances(Type base) const {
  std::vector<std::uint32_t> positions;
  for (std::size_t type = 0; type < kTypeCount; ++type) {
    const std::span<const std::uint32_t> some = index_.of_type(static_cast<Type>(type));
    if (some.empty() || !is_a(version(), static_cast<Type>(type), base)) continue;
    const auto added = positions.insert(positions.end(), some.begin(), some.end());
    std::inplace_merge(positions.begin(), added, positions.end());
  }
  std::vector<Entity> found;
  found.reserve(positions.size());
  for (const std::uint32_t position : positions) found.emplace_back(*this, index_.records()[position]);
  return found;
}

std::vector<Diagnostic> File::diagnostics() const {
  std::vector<Diagnostic> result;
  const auto add = [&](Code code, Severity severity, std::uint64_t line, std::string message) {
    result.push_back({.code = code.string(), .severity = severity, .line = line, .message = std::move(message)});
  };
  const Index::Damage& damage = index_.damage();
  if (header_.has_preamble) add(codes::kStrayText, Severity::warning, 1, "Text before ISO-10303-21 was skipped.");
  if (!is_known_label(header_)) {
    add(codes::kUnknownSchema, Severity::warning, 0,
        fmt::format("The header names an unknown release of IFC; the file is read as {}.", name_of(version())));
  }
  if (!damage.section_ended) {
    add(codes::kTruncatedFile, Severity::error, line_at(text().size() - 1),
        "The file is cut short: its data does not end with ENDSEC, so elements may be missing.");
  } else if (!damage.file_ended) {
    add(codes::kMissingEndMarker, Severity::warning, 0, "The data is complete, but END-ISO-10303-21 is missing.");
  }
  if (!damage.unreadable.empty()) {
    add(codes::kSyntaxError, Severity::error, line_at(damage.unreadable.front()),
        fmt::format("A statement is no instance and was skipped ({} in all).", damage.unreadable.size()));
  }
  if (!damage.repeated.empty()) {
    add(codes::kRepeatedId, Severity::warning, line_at(damage.repeated.front()),
        fmt::format("An instance has the id of an earlier one ({} in all).", damage.repeated.size()));
  }
  return result;
}

std::uint64_t File::line_at(std::size_t offset) const {
  std::call_once(lines_counted_, [this] {
    lines_before_block_.assign(1, 0);
    for (std::size_t from = 0; from < text().size(); from += kLineBlock) {
      lines_before_block_.push_back(lines_before_block_.back() + count_line_ends(text(), from, from + kLineBlock));
      if (from > 0 && from % kReleasedTogether == 0)
        source_.release(text().substr(from - kReleasedTogether, kReleasedTogether));
    }
  });
  const std::size_t block = offset / kLineBlock;
  return 1 + lines_before_block_[block] + count_line_ends(text(), block * kLineBlock, offset);
}

}  // namespace ifckernel::schema
