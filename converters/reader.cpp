#include "converters/reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "converters/source_model.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/reading.hpp"

namespace ifckernel::converters {
namespace {

/// A file that is cut short can lack every face of a large item.
constexpr std::uint64_t kMostErrorsReported = 20;
constexpr std::uint64_t kInstancesPerCheckpoint = 256;

}  // namespace

void fail(Code code, Entity entity, std::string message) { throw kernel::Fault(code, entity.id(), std::move(message)); }

void fail(Code code, const Value& value, std::string_view complaint) {
  fail(code, value.owner(), fmt::format("{} {}.", schema::name_of(value.attribute()), complaint));
}

void fail_unsupported(Entity entity, std::string_view role) {
  fail(codes::kUnsupportedEntity, entity, fmt::format("{} is not supported as {}.", entity.type_name(), role));
}

kernel::Finding current_fault(EntityId source) {
  try {
    throw;
  } catch (const schema::ReadError& error) {
    return {error.code(), Severity::error, error.id(), error.what()};
  } catch (const kernel::Fault& fault) {
    kernel::Finding finding = fault.finding();
    if (finding.source == 0) finding.source = source;
    return finding;
  } catch (const std::bad_alloc&) {
    return {codes::kOutOfMemory, Severity::error, source, "There is not enough memory to read it."};
  } catch (const std::exception& error) {
    return {codes::kReadingFailed, Severity::error, source, fmt::format("It cannot be read: {}.", error.what())};
  }
}

Reader::Visit::Visit(Reader& reader, Entity entity) : reader_(reader) {
  if (std::ranges::find(reader.open_, entity) != reader.open_.end()) {
    fail(codes::kCyclicReference, entity, "It is defined in terms of itself.");
  }
  kernel::enforce_limit("reference_depth", reader.limits().reference_depth, reader.open_.size() + 1, entity.id());
  reader.count_instances(entity, 1);
  reader.open_.push_back(entity);
}

Reader::Reader(const SourceModel& model, kernel::Context& context)
    : model_(model), context_(context), limits_(model.file.limits()), units_(model.units) {}

double Reader::length(const Value& value) const {
  const double metres = value.number() * units_.length;
  if (std::abs(metres) > tolerance::kGreatestLength) fail(codes::kInvalidValue, value, "is too large to be a length");
  return metres;
}

double Reader::positive_length(const Value& value) const {
  const double metres = length(value);
  if (metres < tolerance::kPoint) fail(codes::kInvalidValue, value, "is not a positive length");
  return metres;
}

void Reader::count_instances(Entity entity, std::uint64_t count) {
  instances_ += count;
  kernel::enforce_limit("instances", limits_.instances, instances_, entity.id());
  if (instances_ % kInstancesPerCheckpoint < count) context_.checkpoint();
}

void Reader::report_current_fault(Entity entity, Severity severity) {
  kernel::Finding finding = current_fault(entity.id());
  // Lack of memory says nothing about the file, so whoever would try again must hear of it.
  const bool is_about_file = finding.code != codes::kOutOfMemory;
  if (severity == Severity::error && ++errors_ > kMostErrorsReported && is_about_file) return;
  finding.severity = severity;
  if (errors_ == kMostErrorsReported) finding.message += " Further faults are not listed.";
  context_.report(std::move(finding));
}

}  // namespace ifckernel::converters
