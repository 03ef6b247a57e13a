#pragma once

#include <array>
#include <memory>
#include <optional>

#include "converters/curves/parametric_curve.hpp"
#include "converters/reader.hpp"
#include "kernel/support/lazy.hpp"
#include "kernel/sweep/directrix.hpp"

namespace ifckernel::converters {

/// Any bounded curve as something to measure along.
class Alignment {
 public:
  /// Distances are lengths along a curve that has parameters of its own.
  explicit Alignment(ParametricCurve curve);

  /// Distances are those of a layout, in plan. One that lies over a base curve has that curve's parameters. An offset
  /// curve is measured along its basis in every way.
  explicit Alignment(kernel::Directrix directrix, std::shared_ptr<const Alignment> base = {}, bool is_offset = false);

  [[nodiscard]] const kernel::Directrix& directrix() const { return directrix_; }
  [[nodiscard]] bool has_parameters() const { return curve_ || (base_ && base_->has_parameters()); }

  /// Whether it goes straight on beyond the ends of its directrix.
  [[nodiscard]] bool is_line() const { return curve_ && curve_->extent == ParametricCurve::Extent::endless; }

  /// The distance that an IfcCurveMeasureSelect means. The parameter of a chain of curve segments is its distance. One
  /// beyond the ends gives a distance beyond them.
  [[nodiscard]] double distance_of(const Reader& reader, const Value& measure) const;

  /// The distance at a length from the start, in plan or in space.
  [[nodiscard]] double distance_at_length(double length, bool in_plan) const;

 private:
  using LazyTable = kernel::Lazy<std::optional<kernel::ArcLengthTable>>;

  std::optional<ParametricCurve> curve_;
  kernel::Directrix directrix_;
  std::shared_ptr<const Alignment> base_;
  bool is_offset_ = false;
  std::shared_ptr<std::array<LazyTable, 2>> tables_ = std::make_shared<std::array<LazyTable, 2>>();
};

/// Warns of `curve` if the pieces of its directrix do not meet.
void report_gaps(Reader& reader, Entity curve, const kernel::Directrix& directrix);

/// Whether the curve is given by a layout of segments or offsets, and not by plain geometry.
bool is_layout(Entity curve);

/// Read once for all that lie along it.
std::shared_ptr<const Alignment> read_alignment(Reader& reader, Entity curve);

/// The same for a curve that another is read from.
Alignment read_uncached_alignment(Reader& reader, Entity curve);

/// Its parameters are the distances, in the file's unit.
ParametricCurve as_plain_curve(const Reader& reader, const kernel::Directrix& directrix);

/// A layout as plain geometry, for uses that need no frames.
ParametricCurve read_layout_as_curve(Reader& reader, Entity curve);

/// A place by an IfcPointByDistanceExpression or IfcDistanceExpression.
struct LinearPosition {
  double distance = 0;
  double lateral = 0;  ///< To the left.
  double vertical = 0;
  double longitudinal = 0;
  bool plumb = false;  ///< `vertical` is along +z, and not perpendicular to the tangent.

  /// From the station to the place.
  [[nodiscard]] Vec3 offset_at(const kernel::Station& station) const;
};

LinearPosition read_linear_position(const Reader& reader, Entity expression, const Alignment& along);

}  // namespace ifckernel::converters
