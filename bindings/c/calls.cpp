#include "bindings/c/calls.hpp"
#include <array>
#include "bindings/c/handles.hpp"
#include "ifckernel/version.hpp"

using namespace ifckernel;
using namespace ifckernel::c;

namespace {

/// Of a fixed size, so that lack of memory can be told too.
struct LastError {
  std::array<char, 64> code{};
  std::array<char, 2048> message{};
};

thread_local LastError last_error;
thread_local std::vector<Diagnostic> last_diagnostics;

template <std::size_t Size>
void set_text(std::array<char, Size>& target, std::string_view text) {
  std::size_t size = std::min(text.size(), Size - 1);
  while (size < text.size() && size > 0 && (static_cast<unsigned char>(text[size]) & 0xC0U) == 0x80U) --size;
  target[text.copy(target.data(), size)] = '\0';
}

ifckernel_status fail(ifckernel_status status, std::string_view code, std::string_view message) {
  set_text(last_error.code, code);
  set_text(last_error.message, message);
  return status;
}

ifckernel_status status_of(const Error& error) {
  if (error.code() == codes::kCancelled) return IFCKERNEL_CANCELLED;
  if (error.code() == codes::kOutOfMemory) return IFCKERNEL_OUT_OF_MEMORY;
  const bool is_callers = error.code() == codes::kInvalidOption || error.code() == codes::kUnknownFormat;
  return is_callers ? IFCKERNEL_INVALID_ARGUMENT : IFCKERNEL_FAILED;
}

std::vector<std::string> to_texts(const char* const* texts, std::size_t count) {
  std::vector<std::string> result;
  for (std::size_t i = 0; i < count; ++i) result.emplace_back(&required((&required(texts))[i]));
  return result;
}

template <class Enum>
Enum to_enumerator(std::int32_t value, Enum last) {
  if (value >= 0 && value <= static_cast<std::int32_t>(last)) return static_cast<Enum>(value);
  throw Refusal(IFCKERNEL_OUT_OF_RANGE, "An option has the value " + std::to_string(value) + ", which means nothing.");
}

}  // namespace

ifckernel_status c::run_guarded(const std::function<ifckernel_status()>& work) noexcept {
  try {
    return work();
  } catch (const Refusal& refusal) {
    return fail(refusal.status, refusal.code(), refusal.what());
  } catch (const Error& error) {
    return fail(status_of(error), error.code(), error.what());
  } catch (const std::bad_alloc&) {
    return fail(IFCKERNEL_OUT_OF_MEMORY, codes::kOutOfMemory.name, "There is not enough memory.");
  } catch (const std::exception& error) {
    return fail(IFCKERNEL_FAILED, codes::kInternalError.name, error.what());
  } catch (...) {
    return fail(IFCKERNEL_FAILED, codes::kInternalError.name, "An exception of an unknown kind was thrown.");
  }
}

ifckernel_status c::conclude(std::vector<Diagnostic> diagnostics, bool has_result) {
  last_diagnostics = std::move(diagnostics);
  const auto error = std::ranges::find(last_diagnostics, Severity::error, &Diagnostic::severity);
  if (error == last_diagnostics.end()) return has_result ? IFCKERNEL_OK : IFCKERNEL_NOTHING;
  if (!has_result) throw Error(error->code, error->message);
  return IFCKERNEL_INCOMPLETE;
}

std::filesystem::path c::to_path(const char* utf8) { return reinterpret_cast<const char8_t*>(&required(utf8)); }

StreamOptions c::to_options(const ifckernel_options* given) {
  ifckernel_options own{};
  if (given != nullptr) std::memcpy(&own, given, usable_size(given));
  StreamOptions options{
      .selection = {to_texts(own.include, own.include_count), to_texts(own.exclude, own.exclude_count)},
      .run = {own.threads, own.element_timeout},
      .unite = {to_enumerator(own.unite, Unite::air)},
      .placing = {to_enumerator(own.coordinates, Coordinates::element)}};
  if (own.representation != nullptr) options.selection.representation = own.representation;
  options.selection.openings = own.no_openings == 0;
  if (own.deflection != 0) options.mesh.deflection = own.deflection;
  if (own.angle != 0) options.mesh.angle = own.angle;
  if (!(own.element_timeout >= 0)) throw Refusal(IFCKERNEL_OUT_OF_RANGE, "The time-out must not be negative.");
  if (own.isolated != 0) options.run.isolation.emplace();
  if (own.stop != nullptr) options.run.stop = own.stop->source.get_token();
  return options;
}

const char* ifckernel_version() { return version().data(); }

const char* ifckernel_error_code() { return last_error.code.data(); }

const char* ifckernel_error_message() { return last_error.message.data(); }

size_t ifckernel_diagnostic_count() { return last_diagnostics.size(); }

ifckernel_status ifckernel_diagnostic_at(size_t place, ifckernel_diagnostic* diagnostic) {
  return guarded([&] {
    const Diagnostic& found = item_at(last_diagnostics, place);
    return fill(diagnostic, {0, found.code.c_str(), found.message.c_str(), found.element.c_str(), found.id,
                             static_cast<std::int32_t>(found.severity)});
  });
}

ifckernel_status ifckernel_stop_new(ifckernel_stop** stop) {
  return guarded([&] {
    ifckernel_stop*& result = cleared(stop);
    result = new ifckernel_stop;
    return IFCKERNEL_OK;
  });
}

ifckernel_status ifckernel_stop_request(ifckernel_stop* stop) {
  return guarded([&] {
    required(stop).source.request_stop();
    return IFCKERNEL_OK;
  });
}

void ifckernel_stop_free(ifckernel_stop* stop) { delete stop; }
