#include "jobs/regression/verdict.hpp"

#include <fmt/core.h>
#include <algorithm>
#include "kernel/math/transform.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/measures.hpp"
#include "model/diagnostics.hpp"

namespace ifckernel::jobs {
namespace {

using Kind = kernel::ShapeDifference::Kind;

std::string reshaping_text(const Measures& before, const Measures& after) {
  const auto from_to = [](std::string_view what, double from, double to, std::string_view unit) {
    const std::string first = fmt::format("{:.6g}", from);
    const std::string second = fmt::format("{:.6g}", to);
    return first == second ? "" : fmt::format("{} went from {} to {} {}. ", what, first, second, unit);
  };
  const bool closed = before.closed && after.closed;
  std::string text = closed ? from_to("The volume", before.volume, after.volume, "m³") : "";
  text += from_to("The area", before.area, after.area, "m²");
  if (text.empty())
    text = closed ? "The same volume and area are spread differently. " : "The same area is spread differently. ";
  const Vec3 shift =
      closed ? after.solid.centroid - before.solid.centroid : after.surface.centroid - before.surface.centroid;
  if (vector_text(shift) != vector_text({})) text += fmt::format("The centroid moved by {}. ", vector_text(shift));
  text.pop_back();
  return text;
}

bool is_shift(const Transform& motion) {
  return norm(motion.x_axis - Vec3{1, 0, 0}) + norm(motion.y_axis - Vec3{0, 1, 0}) +
             norm(motion.z_axis - Vec3{0, 0, 1}) <=
         tolerance::kDirection;
}

Verdict of_motion(const Transform& motion, const Vec3& middle, double size) {
  const std::string shift = vector_text(motion.point(middle) - middle);
  if (determinant(motion) < 0) return {ChangeKind::reshaped, size, "It was mirrored."};
  return {ChangeKind::moved, size,
          is_shift(motion) ? fmt::format("It moved by {}.", shift)
                           : fmt::format("It turned, and its centre moved by {}.", shift)};
}

/// The measures only suggest motions, as they overlook small features. The surfaces have to bear one out.
std::optional<Transform> find_motion(const kernel::IndexedSurface& before, const kernel::IndexedSurface& after,
                                     const Measures& then, const Measures& now, double leeway, double size,
                                     const kernel::Context& context) {
  const double faceting = before.inaccuracy().deflection + after.inaccuracy().deflection;
  const auto fits = [&](const Transform& motion) {
    const double slack = is_shift(motion) ? faceting : faceting + tolerance::kLikeness * size;
    return kernel::coincide(before.moved(motion), after, leeway + std::min(slack, size / 4), context);
  };
  const Transform shift = translation(centre(now.box) - centre(then.box));
  if (norm(shift.origin) > size / 2 && fits(shift)) return shift;
  const kernel::ShapeDifference suggested = kernel::shape_difference(then, now, {leeway, 0});
  if (suggested.kind == Kind::none || suggested.kind == Kind::reshaped || !fits(suggested.motion)) return std::nullopt;
  return suggested.motion;
}

}  // namespace

// Adding zero turns -0 into 0.
std::string vector_text(const Vec3& v) {
  const auto rounded = [](double metres) { return std::round(metres * 1e6) / 1e6 + 0.0; };
  return fmt::format("({:.12g}, {:.12g}, {:.12g}) m", rounded(v.x), rounded(v.y), rounded(v.z));
}

std::optional<std::string> new_error(const std::vector<Diagnostic>& before, const std::vector<Diagnostic>& after) {
  for (const Diagnostic& now : after) {
    const auto is_known = [&](const Diagnostic& then) {
      return then.severity == now.severity && then.code == now.code;
    };
    if (now.severity == Severity::error && std::ranges::none_of(before, is_known)) {
      return fmt::format("{} [{}]", now.message, now.code);
    }
  }
  return std::nullopt;
}

std::optional<Verdict> judge_standing(const Standing& before, const Standing& after) {
  const double size = std::max(diagonal(before.box), diagonal(after.box));
  if (auto error = new_error(before.diagnostics, after.diagnostics))
    return Verdict{ChangeKind::failing, size, std::move(*error)};
  if (before.box.empty() && !after.box.empty()) return Verdict{ChangeKind::added, size, "It had no geometry before."};
  if (!before.box.empty() && after.box.empty()) {
    return Verdict{model::has_error(after.diagnostics) ? ChangeKind::failing : ChangeKind::removed, size,
                   "It has no geometry any more."};
  }
  if (before.box.empty() || !before.is_closed || after.is_closed) return std::nullopt;
  return Verdict{ChangeKind::opened, diagonal(before.box), "It is no longer closed."};
}

std::optional<Verdict> judge_measures(const Measures& before, const Measures& after,
                                      const kernel::ShapeTolerance& shape_tolerance) {
  const auto [kind, size, motion] = kernel::shape_difference(before, after, shape_tolerance);
  if (kind == Kind::none) return std::nullopt;
  if (kind == Kind::reshaped) return Verdict{ChangeKind::reshaped, size, reshaping_text(before, after)};
  return of_motion(motion, before.surface.centroid, size);
}

Verdict judge_deviation(const kernel::Deviation& deviation, const kernel::IndexedSurface& before,
                        const kernel::IndexedSurface& after,
                        const std::function<std::pair<Measures, Measures>()>& measures, double leeway,
                        const kernel::Context& context) {
  const auto placed = [&](Verdict verdict) {
    verdict.place = deviation.place;
    return verdict;
  };
  if (const std::optional<Transform>& motion = deviation.motion)
    return placed(of_motion(*motion, is_shift(*motion) ? deviation.place : centre(before.box()), deviation.distance));
  const auto [then, now] = measures();
  if (const auto motion = find_motion(before, after, then, now, leeway, deviation.distance, context))
    return placed(of_motion(*motion, then.surface.centroid, deviation.distance));
  return placed({ChangeKind::reshaped, deviation.distance,
                 fmt::format("The surface is {:.3g} m off at {}. {}", deviation.distance, vector_text(deviation.place),
                             reshaping_text(then, now))});
}

}  // namespace ifckernel::jobs
