#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "kernel/math/vector.hpp"
#include "kernel/support/context.hpp"
#include "schema/entity.hpp"

namespace ifckernel::converters {

using schema::Attr;
using schema::Entity;
using schema::Type;
using schema::Value;

struct SourceModel;

inline constexpr double kDegree = kPi / 180;

/// One unit of the file in metres, and in radians.
struct Units {
  double length = 1;
  double angle = 1;
};

/// Throws a kernel::Fault that names `entity`.
[[noreturn]] void fail(Code code, Entity entity, std::string message);

/// The same for an attribute, whose name is put before `complaint`.
[[noreturn]] void fail(Code code, const Value& value, std::string_view complaint);

/// The same for an entity that cannot be read in the role that it has, such as "a curve".
[[noreturn]] void fail_unsupported(Entity entity, std::string_view role);

/// The finding for the exception that is being handled; `source` is at fault unless the exception names another.
kernel::Finding current_fault(EntityId source);

/// What one thread needs to read geometry: units, a place for findings, and a guard against endless references.
/// Readers throw on a fault; whoever can go on without the result calls them through `attempt`.
class Reader {
 public:
  /// Marks an entity as being read, for as long as it lives.
  class [[nodiscard]] Visit {
   public:
    Visit(Reader& reader, Entity entity);
    Visit(const Visit&) = delete;
    Visit& operator=(const Visit&) = delete;
    ~Visit() { reader_.open_.pop_back(); }

   private:
    Reader& reader_;
  };

  Reader(const SourceModel& model, kernel::Context& context);

  [[nodiscard]] const SourceModel& model() const { return model_; }
  [[nodiscard]] kernel::Context& context() const { return context_; }
  [[nodiscard]] const Limits& limits() const { return limits_; }
  [[nodiscard]] const Units& units() const { return units_; }

  // Measures, in metres and radians.
  [[nodiscard]] double length(const Value& value) const;
  [[nodiscard]] double positive_length(const Value& value) const;
  [[nodiscard]] double length_or(const Value& value, double fallback) const { return value ? length(value) : fallback; }
  [[nodiscard]] double angle(const Value& value) const { return value.number() * units_.angle; }
  [[nodiscard]] double angle_or(const Value& value, double fallback) const { return value ? angle(value) : fallback; }

  void warn(Code code, Entity entity, std::string message) { context_.warn(code, entity.id(), std::move(message)); }

  /// Every reader that can come back to itself starts with this. It throws on a cycle, and beyond the limits
  /// reference_depth and instances.
  Visit visit(Entity entity) { return {*this, entity}; }

  /// Counts towards the limit `instances`.
  void count_instances(Entity entity, std::uint64_t count);

  /// Runs `work`. If that throws a fault, reports it and returns false.
  template <class Work>
  bool attempt(Entity entity, const Work& work, Severity severity = Severity::error) {
    try {
      work();
      return true;
    } catch (const std::exception&) {
      report_current_fault(entity, severity);
      return false;
    }
  }

 private:
  void report_current_fault(Entity entity, Severity severity);

  const SourceModel& model_;
  kernel::Context& context_;
  const Limits& limits_;
  Units units_;
  std::vector<Entity> open_;
  std::uint64_t instances_ = 0;
  std::uint64_t errors_ = 0;
};

}  // namespace ifckernel::converters
