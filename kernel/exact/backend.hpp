#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "ifckernel/exact.hpp"
#include "ifckernel/measures.hpp"
#include "kernel/exact/boundary.hpp"
#include "kernel/shape/body.hpp"
#include "kernel/shape/wire.hpp"

namespace ifckernel::kernel {

struct HealedPolyhedron;

/// A shape that only the backend can look into. Null stands for nothing.
using OcctShape = std::shared_ptr<const TopoDS_Shape>;

/// All that the other layers ask of Open CASCADE. The subfolders of kernel/exact implement it, and nothing else may
/// include Open CASCADE's headers. Every call is safe from many threads, reports what fails to its context, and
/// throws a Fault if it can go no further.
class ExactBackend {
 public:
  ExactBackend() = default;
  ExactBackend(const ExactBackend&) = delete;
  ExactBackend& operator=(const ExactBackend&) = delete;
  virtual ~ExactBackend() = default;

  /// Builds the exact form and triangulates it. Neighbouring faces share their points, corners have the surface's
  /// normal, and faces keep their materials.
  virtual Polyhedron facet(const Shape& shape, const MeshOptions& options, Context& context) const = 0;

  /// The same for a host's shape, which is left unchanged.
  virtual Polyhedron facet(const TopoDS_Shape& shape, const MeshOptions& options, Context& context) const = 0;

  /// Those of a shape that `build` has made; none if it is empty.
  [[nodiscard]] virtual std::optional<Measures> measure(const TopoDS_Shape& shape, Context& context) const = 0;

  /// The least box about such a shape after a rigid motion.
  [[nodiscard]] virtual Box box_of(const TopoDS_Shape& shape, const Transform& rigid, const Context& context) const = 0;

  /// See FindTangled.
  [[nodiscard]] virtual std::vector<Index> tangled_faces(const HealedPolyhedron& healed,
                                                         std::span<const Index> doubtful,
                                                         const Context& context) const = 0;

  /// Sets `shape` to all bodies in world coordinates, and returns whether anything is left of them.
  virtual bool build(const std::vector<PlacedBody>& bodies, TopoDS_Shape& shape, Context& context) const = 0;

  /// The solids and open shells of a body as plain data, with `placement` built in, by way of its topology.
  virtual std::vector<boundary::Piece> boundary_of(const Body& body, const Transform& placement,
                                                   Context& context) const = 0;

  /// A body with `placement` built in, and then enlarged by `scale`.
  virtual OcctShape build(const Body& body, const Transform& placement, double scale, Context& context) const = 0;

  /// A body with `placement` built in, and what is known of its faces. Its shape is null if nothing is left.
  virtual ExactBody build(const Body& body, const Transform& placement, Context& context) const = 0;

  /// The solids and shells of a host's shape as plain data. The shape is left unchanged.
  [[nodiscard]] virtual std::vector<boundary::Piece> boundary_of(const TopoDS_Shape& shape) const = 0;

  /// Open CASCADE's own text format, of a shape that other threads may be reading.
  [[nodiscard]] virtual std::string brep_text(const TopoDS_Shape& shape) const = 0;
  [[nodiscard]] virtual ExactBody parse_brep(std::string_view text) const = 0;

  /// A segment as a curve of ISO 10303-42 that runs the same way, trimmed unless it is all of it.
  [[nodiscard]] virtual boundary::Generatrix boundary_of(const TrimmedCurve& segment) const = 0;

  /// Wires and vertices, enlarged by `scale`. There must be one at least.
  [[nodiscard]] virtual OcctShape build(const Wires& wires, double scale) const = 0;

  /// Another use of the same topology and geometry.
  [[nodiscard]] virtual OcctShape moved(const OcctShape& shape, const Transform& rigid) const = 0;

  /// Open CASCADE's own text format: a compound with a child for each group. It marks the shapes, so no other thread
  /// may be using them.
  [[nodiscard]] virtual std::string brep_text(std::span<const std::vector<OcctShape>> groups) const = 0;
};

/// Throws Error if this is a build without Open CASCADE, or its module is missing. It loads nothing that is in place.
void require_exact_backend();

/// A shared build loads it on the first call, which takes longer than meshing a house. Throws Error if that fails, or
/// if this is a build without Open CASCADE.
const ExactBackend& exact_backend();

/// ExactBackend::facet, as the fallback of kernel/tessellation. A missing backend is a Fault of this one shape.
Polyhedron facet_through_exact(const Shape& shape, const MeshOptions& options, Context& context);

}  // namespace ifckernel::kernel
