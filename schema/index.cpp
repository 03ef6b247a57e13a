// One pass over the text finds the id, type and offset of every instance, and decodes no attribute. Threads scan
// chunks speculatively, each from a guessed start of a statement; a chunk is kept only if the scan before it ends
// exactly there, so the index is that of a single scan. Records are sorted by id, and found through buckets of ids.

#include "schema/index.hpp"

#if defined(__SSE2__) || defined(_M_X64)
#include <emmintrin.h>
#endif

#include <algorithm>
#include <bit>
#include <limits>
#include <numeric>

#include <cstring>
#include "platform/team.hpp"
#include "platform/threads.hpp"
#include "schema/broken_tokens.hpp"
#include "schema/source.hpp"
#include "schema/syntax.hpp"
#include "schema/text.hpp"

namespace ifckernel::schema {
namespace {

using platform::Team;

/// A thread pays for itself from this many bytes on.
constexpr std::size_t kLeastChunk = std::size_t{1} << 19U;
/// Few files have shorter instances on average. Reserved memory that stays unused is never touched.
constexpr std::size_t kShortInstance = 36;
constexpr std::ptrdiff_t kSlice = std::ptrdiff_t{1} << 25U;
constexpr std::size_t kRecordsPerBucket = 2;

/// The next semicolon, or character that can hide one or show that one is missing, or that may break a token.
const char* next_delimiter(const char* at, const char* end) {
#if defined(__SSE2__) || defined(_M_X64)
  for (constexpr int kWidth = sizeof(__m128i); end - at >= kWidth; at += kWidth) {
    const __m128i block = _mm_loadu_si128(reinterpret_cast<const __m128i*>(at));
    const auto equal = [block](char c) { return _mm_cmpeq_epi8(block, _mm_set1_epi8(c)); };
    const __m128i hits = _mm_or_si128(_mm_or_si128(equal(';'), equal('\'')), _mm_or_si128(equal('/'), equal('=')));
    unsigned mask = _mm_movemask_epi8(_mm_or_si128(hits, equal('\\')));
    if (const unsigned line_ends = _mm_movemask_epi8(_mm_or_si128(equal('\n'), equal('\r')))) {
      // Exporters that wrap their lines do so after these, which end a token.
      const __m128i after = _mm_or_si128(_mm_or_si128(equal(','), equal('(')), equal('\r'));
      mask |= line_ends & ~(static_cast<unsigned>(_mm_movemask_epi8(after)) << 1U);
    }
    if (mask != 0) return at + std::countr_zero(mask);
  }
#endif
  return std::find_if(at, end, [](char c) { return std::string_view(";'/=\n\r\\").find(c) != std::string_view::npos; });
}

/// Indexes the statements that start in one chunk of the text.
class Scanner {
 public:
  Scanner(std::string_view text, Version version) : text_(text), end_(text.data() + text.size()), version_(version) {}

  /// Returns where the first statement at or after `stop` starts.
  const char* scan(const char* at, const char* stop) {
    while ((at = syntax::next_token(at, end_)) < stop) {
      const char* start = at;
      if (!(*at == '#' ? instance(at) : section_mark(at))) {
        damage.unreadable.push_back(start - text_.data());
        for (const char* passed = start; passed != end_ && passed <= at; ++passed) check_for_break(passed);
      }
      at = statement_end(std::max(at, start + (*start == '\'' || *start == ';' ? 0 : 1)));
    }
    return at;
  }

  std::vector<Record> records;
  Index::Damage damage;

 private:
  /// Reads `#12=NAME` and moves to the parenthesis after it.
  bool instance(const char*& at) {
    damage.section_ended = damage.file_ended = false;
    EntityId id = 0;
    if (!syntax::read_digits(++at, end_, id)) return false;
    at = syntax::next_token(at, end_);
    if (at == end_ || *at != '=') return false;
    at = syntax::next_token(at + 1, end_);
    if (const Type type = plain_type(at); type != Type::unknown) return add(id, at, false, type);
    const std::string_view name = syntax::keyword(at, end_);
    at = syntax::next_token(at + name.size(), end_);
    if (at == end_ || *at != '(') return false;
    return add(id, at, name.empty(), name.empty() ? most_derived_type(at) : type_named(name));
  }

  /// The usual case, a known name right before its parenthesis, takes no look at each letter. Moves on only then.
  Type plain_type(const char*& at) const {
    constexpr std::ptrdiff_t kLongestName = 64;
    const auto* parenthesis = static_cast<const char*>(std::memchr(at, '(', std::min(kLongestName, end_ - at)));
    const Type type = parenthesis != nullptr ? type_named({at, parenthesis}) : Type::unknown;
    if (type != Type::unknown) at = parenthesis;
    return type;
  }

  bool add(EntityId id, const char* parenthesis, bool is_complex, Type type) {
    records.push_back({id, static_cast<std::uint64_t>(parenthesis - text_.data()), is_complex, false,
                       static_cast<std::uint16_t>(type)});
    return true;
  }

  void check_for_break(const char* at) {
    damage.has_broken_tokens = damage.has_broken_tokens || breaks_token(at, end_);
  }

  bool section_mark(const char* at) {
    const std::string name = upper_case(syntax::keyword(at, end_));
    if (name == "DATA") damage.section_ended = damage.file_ended = false;
    if (name == "ENDSEC") damage.section_ended = true;
    if (name == "END-ISO-10303-21") damage.section_ended = damage.file_ended = true;
    return name == "DATA" || damage.section_ended || *at == ';';
  }

  Type most_derived_type(const char* at) const {
    Type best = Type::unknown;
    const char* end = std::find(at, end_, '=');  // Not into the next instance, however broken this one is.
    for (++at; at != nullptr; at = syntax::list_end(at, end)) {
      at = syntax::next_token(at, end);
      const std::string_view name = syntax::keyword(at, end);
      at = syntax::next_token(at + name.size(), end);
      if (at == end || *at != '(') break;
      if (const Type type = type_named(name); is_a(version_, type, best)) best = type;
    }
    return best;
  }

  /// Where the next statement starts. A lost apostrophe or semicolon costs only the statement that lacks it.
  const char* statement_end(const char* at) {
    const char* first = at;
    while ((at = next_delimiter(at, end_)) != end_) {
      if (*at == ';') return at + 1;
      if (*at == '/') {
        at = std::max(at + 1, syntax::next_token(at, end_));
      } else if (*at == '=') {
        if (const char* next = id_before(first, at)) return next;
        ++at;
      } else if (*at != '\'') {
        check_for_break(at++);
      } else if (at < searched_in_vain_) {
        ++at;
      } else if (const syntax::StringEnd string = syntax::string_end(at, end_); string.closed) {
        at = string.at;
      } else {
        searched_in_vain_ = string.at;
        return syntax::likely_instance(at, end_);
      }
    }
    return end_;
  }

  /// The start of the `#12` that stands before an equals sign, if one does.
  static const char* id_before(const char* first, const char* at) {
    while (at != first && syntax::is_space(at[-1])) --at;
    while (at != first && syntax::is_digit(at[-1])) --at;
    return at != first && at[-1] == '#' ? at - 1 : nullptr;
  }

  std::string_view text_;
  const char* end_;
  Version version_;
  const char* searched_in_vain_ = text_.data();  ///< No string closes before this; searching again would be quadratic.
};

/// Scans chunks side by side. Each guesses where its first statement starts, and is done again if the chunk before
/// it shows that the guess lay within a string or comment.
Scanner scan_in_chunks(const Source& source, std::size_t start, Version version, std::size_t chunk_count, Team& team) {
  const std::string_view text = source.text();
  const char* end = text.data() + text.size();
  const std::size_t chunk_size = (text.size() - start) / chunk_count;
  std::vector<const char*> starts{text.data() + start};
  for (std::size_t i = 1; i < chunk_count; ++i) {
    starts.push_back(syntax::likely_instance(std::max(starts.back(), starts[0] + i * chunk_size), end));
  }
  starts.push_back(end);

  std::vector<Scanner> chunks(chunk_count, Scanner(text, version));
  std::vector<const char*> stops(chunk_count);
  team.for_each(chunk_count, nullptr, [&](std::size_t i, const Team::Loop& /*loop*/) {
    // On the stack, as neighbours in the list would share lines of the cache.
    Scanner chunk(text, version);
    chunk.records.reserve((i == 0 ? text.size() : chunk_size) / kShortInstance);
    const char* at = starts[i];
    do {
      const char* first = at;
      at = chunk.scan(first, first + std::min(kSlice, starts[i + 1] - first));
      source.release({first, at});
    } while (at < starts[i + 1]);
    stops[i] = at;
    chunks[i] = std::move(chunk);
  });
  Scanner whole = std::move(chunks.front());
  const char* at = stops.front();
  for (std::size_t i = 1; i < chunk_count; ++i) {
    const char* stop = stops[i];
    Scanner chunk = std::move(chunks[i]);
    if (at != starts[i] || at == stop) {
      at = whole.scan(at, starts[i + 1]);
      continue;
    }
    at = stop;
    whole.records.insert(whole.records.end(), chunk.records.begin(), chunk.records.end());
    chunk.damage.unreadable.insert(chunk.damage.unreadable.begin(), whole.damage.unreadable.begin(),
                                   whole.damage.unreadable.end());
    chunk.damage.has_broken_tokens = chunk.damage.has_broken_tokens || whole.damage.has_broken_tokens;
    whole.damage = std::move(chunk.damage);
  }
  return whole;
}

/// A stable sort that makes use of the long ascending runs which exporters write, and which hardly overlap.
void sort_by_id(std::span<Record> records, std::size_t threads, Team& team, const Team::Loop* within) {
  if (std::ranges::is_sorted(records, {}, &Record::id)) return;
  const std::span<Record> left = records.first(records.size() / 2);
  const std::span<Record> right = records.subspan(left.size());
  if (threads > 1) {
    team.for_each(2, within, [&](std::size_t half, const Team::Loop& loop) {
      sort_by_id(half == 0 ? left : right, (threads + half) / 2, team, &loop);
    });
  } else {
    sort_by_id(left, 1, team, within);
    sort_by_id(right, 1, team, within);
  }
  std::inplace_merge(std::ranges::upper_bound(left, right.front().id, {}, &Record::id), right.begin(),
                     std::ranges::lower_bound(right, left.back().id, {}, &Record::id),
                     [](const Record& a, const Record& b) { return a.id < b.id; });
}

bool same_instance(std::string_view text, const Record& a, const Record& b) {
  const char* close = syntax::list_end(&text[b.offset], text.data() + text.size());
  return a.type() == b.type() && close != nullptr && text.substr(a.offset).starts_with({&text[b.offset], close});
}

}  // namespace

Index::Index(const Source& source, std::size_t start, Version version, unsigned threads) {
  const std::string_view text = source.text();
  const std::size_t used = std::clamp<std::size_t>(text.size() / kLeastChunk, 1, platform::usable_threads(threads));
  Team team(used);
  Scanner scanner = scan_in_chunks(source, start, version, used, team);
  records_ = std::move(scanner.records);
  damage_ = std::move(scanner.damage);
  if (records_.size() >= std::numeric_limits<std::uint32_t>::max()) {
    throw Error(codes::kLimitExceeded, "the file has more than 2^32 instances");
  }
  if (std::ranges::adjacent_find(records_, std::greater_equal{}, &Record::id) != records_.end()) {
    sort_by_id(records_, used, team, nullptr);
    resolve_repeats(text);
  }

  team.for_each(2, nullptr,
                [&](std::size_t i, const Team::Loop& /*loop*/) { i == 0 ? fill_buckets() : group_by_type(); });
}

/// Drops mere copies, and marks the instances that contradict each other.
void Index::resolve_repeats(std::string_view text) {
  std::size_t kept = 0;
  for (Record& record : records_) {
    if (kept != 0 && records_[kept - 1].id == record.id) {
      damage_.repeated.push_back(record.offset);
      if (same_instance(text, records_[kept - 1], record)) continue;
      records_[kept - 1].repeated = record.repeated = true;
    }
    records_[kept++] = record;
  }
  records_.resize(kept);
}

void Index::fill_buckets() {
  if (records_.empty()) return;
  const EntityId first = records_.front().id;
  const EntityId range = records_.back().id - first;
  if (range == records_.size() - 1 && damage_.repeated.empty()) return;
  while (range >> bucket_shift_ > records_.size() / kRecordsPerBucket) ++bucket_shift_;
  buckets_.assign((range >> bucket_shift_) + 2, 0);
  for (std::uint32_t i = 0; i < records_.size(); ++i) buckets_[((records_[i].id - first) >> bucket_shift_) + 1] = i + 1;
  for (std::size_t i = 1; i < buckets_.size(); ++i) buckets_[i] = std::max(buckets_[i], buckets_[i - 1]);
}

void Index::group_by_type() {
  type_starts_.assign(kTypeCount + 2, 0);
  for (const Record& record : records_) ++type_starts_[static_cast<std::size_t>(record.type()) + 2];
  std::partial_sum(type_starts_.begin(), type_starts_.end(), type_starts_.begin());
  by_type_.resize(records_.size());
  for (std::uint32_t i = 0; i < records_.size(); ++i)
    by_type_[type_starts_[static_cast<std::size_t>(records_[i].type()) + 1]++] = i;
}

const Record* Index::find(EntityId id) const {
  if (records_.empty() || id < records_.front().id || id > records_.back().id) return nullptr;
  const EntityId place = id - records_.front().id;
  if (buckets_.empty()) return &records_[place];
  const std::size_t bucket = place >> bucket_shift_;
  const Record* last = records_.data() + buckets_[bucket + 1];
  const Record* found = std::ranges::lower_bound(records_.data() + buckets_[bucket], last, id, {}, &Record::id);
  return found != last && found->id == id ? found : nullptr;
}

}  // namespace ifckernel::schema
