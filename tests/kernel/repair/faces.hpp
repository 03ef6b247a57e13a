#pragma once

#include <algorithm>
#include <array>
#include <string>
#include <vector>

#include "kernel/math/box.hpp"
#include "kernel/shape/polyhedron.hpp"
#include "kernel/support/context.hpp"

// Loose polygons, from which the tests put faulty polyhedra together.

namespace ifckernel::kernel {

using Face = std::vector<Vec3>;
using Faces = std::vector<Face>;

/// Bottom, top, front, back, left and right.
inline Faces faces_of(const Box& box) {
  Faces faces;
  for (const auto& loop :
       {std::array{0U, 2U, 3U, 1U}, {4, 5, 7, 6}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}}) {
    faces.push_back({corner(box, loop[0]), corner(box, loop[1]), corner(box, loop[2]), corner(box, loop[3])});
  }
  return faces;
}

inline Faces cube(const Vec3& low, double size) { return faces_of({low, low + Vec3{size, size, size}}); }

inline Faces inverted(Faces faces) {
  for (Face& face : faces) std::ranges::reverse(face);
  return faces;
}

inline Faces operator+(Faces faces, const Faces& more) {
  faces.insert(faces.end(), more.begin(), more.end());
  return faces;
}

inline Faces pick(const Faces& faces, const std::vector<std::size_t>& indices) {
  Faces picked;
  for (const std::size_t index : indices) picked.push_back(faces.at(index));
  return picked;
}

/// Quadrangles, each cut along the diagonal from its corner `first`.
inline Faces triangulated(const Faces& faces, std::size_t first = 0) {
  Faces triangles;
  for (const Face& face : faces) {
    triangles.push_back({face[first], face[first + 1], face[first + 2]});
    triangles.push_back({face[first], face[first + 2], face[(first + 3) % 4]});
  }
  return triangles;
}

/// No point is shared by index.
inline Polyhedron soup_of(const Faces& faces) {
  Polyhedron soup;
  for (const Face& face : faces) {
    for (const Vec3& point : face) {
      soup.corners.push_back(static_cast<Index>(soup.points.size()));
      soup.points.push_back(point);
    }
    soup.end_loop();
    soup.end_face();
  }
  return soup;
}

inline std::string codes_of(const Context& context) {
  std::string codes;
  for (const Finding& finding : context.findings()) codes += finding.code.name;
  return codes;
}

}  // namespace ifckernel::kernel
