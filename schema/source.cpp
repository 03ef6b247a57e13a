#include "schema/source.hpp"

#include <algorithm>
#include <system_error>

#include "platform/paths.hpp"
#include "schema/archive.hpp"
#include "schema/broken_tokens.hpp"
#include "schema/syntax.hpp"
#include "schema/text.hpp"

namespace ifckernel::schema {

namespace fs = std::filesystem;
using platform::owned;

Source::Source(Bytes content, fs::path folder, const Limits& limits)
    : text_(std::move(content)), folder_(std::move(folder)), expansion_(limits.archive_expansion) {
  if (folder_.empty()) given_ = text_;
  if (archive::is_gzip(text())) {
    text_ = owned(archive::gunzip(text(), expansion_));
  } else if (archive::is_zip(text())) {
    zip_ = text_;
    const std::string name = archive::model_name(zip_.view);
    folder_ = platform::to_path(name).parent_path();
    text_ = owned(archive::unzip(zip_.view, name, expansion_).value_or(""));
  }
  if (auto narrow = from_wide_encoding(text())) text_ = owned(std::move(*narrow));
  constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";
  while (text().starts_with(kByteOrderMark)) text_.view.remove_prefix(kByteOrderMark.size());
  // The index finds broken tokens in the data, but the header is read before that.
  constexpr std::size_t kLongestHeader = 4096;
  const std::string_view opening = text().substr(0, kLongestHeader);
  const std::string_view header =
      opening.substr(0, syntax::likely_instance(opening.data(), opening.data() + opening.size()) - opening.data());
  if (with_whole_tokens(header) != header) mend_tokens();
}

void Source::release(std::string_view part_of_text) const {
  constexpr std::size_t kVeryLarge = std::size_t{256} << 20U;
  if (text_.is_mapped && text().size() >= kVeryLarge) platform::release_pages(part_of_text);
}

void Source::release_now_and_then(std::size_t step) const {
  constexpr std::size_t kStepsBetween = 512;
  if (step % kStepsBetween == kStepsBetween - 1) release(text());
}

void Source::mend_tokens() { text_ = owned(with_whole_tokens(text())); }

Source Source::open(const fs::path& path, const Limits& limits) {
  Bytes content = platform::map_file(path);
  Source source(std::move(content), folder_of(path), limits);
  if (std::error_code ignored; !source.given_.owner) source.location_ = fs::absolute(path, ignored);
  return source;
}

Source Source::from_memory(std::string content, const Limits& limits) {
  return {owned(std::move(content)), {}, limits};
}

Source Source::from_view(Bytes content, const Limits& limits) { return {std::move(content), {}, limits}; }

std::optional<Bytes> Source::companion(const fs::path& name) const {
  if (!zip_.view.empty() && !name.has_root_path()) {
    auto content =
        archive::unzip(zip_.view, platform::to_generic_text((folder_ / name).lexically_normal()), expansion_);
    return content ? std::optional(owned(std::move(*content))) : std::nullopt;
  }
  const std::optional<fs::path> file = file_within(folder_, name);
  return file ? std::optional(platform::map_file(*file)) : std::nullopt;
}

fs::path folder_of(const fs::path& model) {
  std::error_code error;
  return fs::is_regular_file(model, error) ? platform::resolved(fs::absolute(model, error).parent_path()) : fs::path();
}

std::optional<fs::path> file_within(const fs::path& folder, const fs::path& name) {
  if (folder.empty() || name.has_root_path()) return std::nullopt;
  std::error_code error;
  const fs::path target = platform::resolved(folder / name);
  const bool inside = std::ranges::mismatch(folder, target).in1 == folder.end();
  return inside && fs::is_regular_file(target, error) ? std::optional(target) : std::nullopt;
}

}  // namespace ifckernel::schema
