#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <unordered_map>

#include "exporters/step/fragment.hpp"
#include "kernel/exact/boundary.hpp"

namespace ifckernel::exporters::step {

/// Adds the geometry of ISO 10303-42 to a fragment. It takes metres, and reuses the directions that it has written.
class GeometryEncoder {
 public:
  /// `scale` is the number of the file's units in a metre.
  GeometryEncoder(Fragment& fragment, double scale);

  Ref point(const Vec3& point);

  /// The transform must be rigid.
  Ref placement(const Transform& t);

  Ref line(Ref origin, const Vec3& direction);

  /// A line must have its origin.
  Ref curve(const kernel::boundary::Curve& curve);
  Ref generatrix(const kernel::boundary::Generatrix& generatrix);
  Ref surface(const kernel::boundary::Surface& surface);

 private:
  struct Direction {
    Ref direction{};
    std::optional<Ref> vector;
  };

  using Rounded = std::array<std::int64_t, 3>;

  struct RoundedHash {
    std::size_t operator()(const Rounded& key) const noexcept {
      std::uint64_t hash = 0;
      for (const std::int64_t each : key) hash = (hash + static_cast<std::uint64_t>(each)) * 0x9E37'79B9'7F4A'7C15;
      return hash >> 32U;
    }
  };

  [[nodiscard]] Fixed length(double metres) const { return {metres * scale_, decimals_}; }
  Direction& direction(const Vec3& unit);
  Ref vector(const Vec3& unit);

  Ref encode(const kernel::boundary::Line& line);
  Ref encode(const kernel::boundary::Circle& circle);
  Ref encode(const kernel::boundary::Ellipse& ellipse);
  Ref encode(const kernel::boundary::Hyperbola& hyperbola);
  Ref encode(const kernel::boundary::Parabola& parabola);
  Ref encode(const kernel::boundary::SplineCurve& spline);
  Ref encode(const kernel::boundary::Plane& plane);
  Ref encode(const kernel::boundary::Cylinder& cylinder);
  Ref encode(const kernel::boundary::Cone& cone);
  Ref encode(const kernel::boundary::Sphere& sphere);
  Ref encode(const kernel::boundary::Torus& torus);
  Ref encode(const kernel::boundary::RevolvedSurface& surface);
  Ref encode(const kernel::boundary::ExtrudedSurface& surface);
  Ref encode(const kernel::boundary::SplineSurface& spline);

  Fragment& fragment_;
  double scale_;
  int decimals_;
  std::unordered_map<Rounded, Direction, RoundedHash> directions_;
};

}  // namespace ifckernel::exporters::step
