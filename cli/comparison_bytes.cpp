#include "cli/comparison_bytes.hpp"

#include <cstring>
#include <type_traits>
#include <utility>

namespace ifckernel::cli {
namespace {

class Writer {
 public:
  template <class T>
  void plain(const T& value) {
    static_assert(std::is_trivially_copyable_v<T>);
    bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
  }

  void text(const std::string& value) {
    plain(value.size());
    bytes += value;
  }

  template <class T>
  void size(const std::vector<T>& list) {
    plain(list.size());
  }

  std::string bytes;
};

class Reader {
 public:
  explicit Reader(std::string_view bytes) : bytes_(bytes) {}

  template <class T>
  void plain(T& value) {
    std::memcpy(static_cast<void*>(&value), take(sizeof value).data(), sizeof value);
  }

  void text(std::string& value) { value = take(take_size()); }

  template <class T>
  void size(std::vector<T>& list) {
    list.resize(take_size());
  }

 private:
  std::string_view take(std::size_t count) { return std::exchange(bytes_, bytes_.substr(count)).substr(0, count); }

  std::size_t take_size() {
    std::size_t count = 0;
    plain(count);
    return count;
  }

  std::string_view bytes_;
};

// One description serves both ways, so that they cannot disagree.

template <class Stream>
void transfer(Stream& stream, std::vector<Diagnostic>& diagnostics) {
  stream.size(diagnostics);
  for (Diagnostic& diagnostic : diagnostics) {
    stream.plain(diagnostic.severity);
    for (std::string* text : {&diagnostic.code, &diagnostic.message, &diagnostic.file}) stream.text(*text);
  }
}

template <class Stream>
void transfer(Stream& stream, Baseline& baseline) {
  stream.size(baseline.models);
  for (MeasuredModel& model : baseline.models) {
    std::string path = model.file.path.string();
    for (std::string* text : {&path, &model.file.name}) stream.text(*text);
    model.file.path = path;
    stream.size(model.elements);
    transfer(stream, model.diagnostics);
  }
}

template <class Stream>
void transfer(Stream& stream, std::optional<ElementIndex>& index, Baseline& baseline) {
  stream.plain(index);
  if (!index) return;
  MeasuredElement& element = baseline.models[index->model].elements[index->element];
  for (std::string* text : {&element.global_id, &element.type, &element.name}) stream.text(*text);
}

template <class Stream>
void transfer(Stream& stream, Comparison& comparison) {
  transfer(stream, comparison.before);
  transfer(stream, comparison.after);
  transfer(stream, comparison.notes);
  stream.size(comparison.changes);
  for (Change& change : comparison.changes) {
    for (std::string* text : {&change.model, &change.global_id, &change.type, &change.name, &change.message})
      stream.text(*text);
    [&](auto&... values) { (stream.plain(values), ...); }(change.kind, change.size, change.place, change.before_box,
                                                          change.after_box, change.motion);
    transfer(stream, change.before, comparison.before);
    transfer(stream, change.after, comparison.after);
  }
}

}  // namespace

std::string to_bytes(Comparison comparison) {
  Writer writer;
  transfer(writer, comparison);
  return std::move(writer.bytes);
}

Comparison from_bytes(std::string_view bytes) {
  Reader reader(bytes);
  Comparison comparison;
  transfer(reader, comparison);
  return comparison;
}

}  // namespace ifckernel::cli
