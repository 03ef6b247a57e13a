// The exact form of a union, shell by shell, guided by its mesh. A shell without curved faces is exact already. Any
// other is also a shell of the union of just those parts that have a face on it, whatever else lies behind them. So
// only those go to Open CASCADE, and the shell of its result that agrees with the mesh's is taken.

#include "kernel/exact/boolean/exact_union.hpp"

#include <fmt/core.h>

#include <BRep_Builder.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Solid.hxx>
#include <algorithm>

#include "kernel/boolean/flush.hpp"
#include "kernel/exact/boolean/curved_boolean.hpp"
#include "kernel/exact/boolean/flush_faces.hpp"
#include "kernel/exact/boolean/mesh_check.hpp"
#include "kernel/exact/boolean/polyhedral_result.hpp"
#include "kernel/exact/mesh/facet_exact.hpp"
#include "kernel/exact/occt/occt_guard.hpp"
#include "kernel/exact/solid/solids.hpp"
#include "kernel/tessellation/facet_union.hpp"
#include "kernel/tolerances/booleans.hpp"
#include "kernel/unite/contacts.hpp"
#include "kernel/unite/coplanar_faces.hpp"
#include "kernel/unite/nested_shells.hpp"
#include "kernel/unite/union.hpp"

namespace ifckernel::kernel::exact {
namespace {

/// Beyond these, Open CASCADE takes minutes and seldom succeeds.
constexpr std::ptrdiff_t kMostCurvedParts = 200;
constexpr Index kMostFacets = 20'000;

void copy_materials(const ExactShape& from, const TopoDS_Shape& shape, ExactShape& to) {
  for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next())
    to.set_material(face.Current(), from.material_of(face.Current()));
}

/// One shell of a union, turned to face outward.
class ShellBuilder {
 public:
  ShellBuilder(const Union& whole, const NestedShell& shell, Context& context)
      : facets_(extract(whole, shell.faces)), shell_(shell), deflection_(whole.deflection), context_(context) {
    if (shell.volume < 0) reverse(facets_.polyhedron);
    const Polyhedron& polyhedron = facets_.polyhedron;
    std::vector<bool> is_curved;
    is_curved.reserve(facets_.sources.size());
    for (const Union::Source& source : facets_.sources) is_curved.push_back(!is_polyhedral(*source.solid.shape));
    for (Index face = 0; face < polyhedron.face_count(); ++face) {
      if (is_curved[polyhedron.face_materials[face]] && face_plane(polyhedron, face).is_chord)
        curved_area_ += norm(face_area_vector(polyhedron, face));
    }
  }

  /// What it encloses.
  ExactShape build() && {
    if (curved_area_ > 0) {
      Context own = context_.branch();
      try {
        ExactShape solid = guarded(0, [&] { return from_parts(own); });
        log_unreported(own, "uniting curved parts");
        return solid;
      } catch (const GivenUp& given_up) {
        report_faceted(given_up.reason);
      } catch (const Fault&) {
        report_faceted("a part has no exact shape");
      }
    }
    return as_exact(merge_coplanar_faces(std::move(facets_.polyhedron), context_), context_);
  }

 private:
  void report_faceted(std::string_view reason) {
    context_.warn(codes::kBooleanFaceted, 0, fmt::format("Curved faces of the union were faceted, as {}.", reason));
  }

  [[nodiscard]] std::vector<Part> parts(bool are_fillers) const {
    std::vector<Part> parts;
    for (const Union::Source& source : facets_.sources) {
      if (source.is_filler != are_fillers) continue;
      if (parts.empty() || parts.back().shape != source.solid.shape || parts.back().placement != source.solid.placement)
        parts.push_back(source.solid);
    }
    return parts;
  }

  /// The flat operands and the fillers become the first operand. Open CASCADE needs that to be a manifold, also where
  /// the shell does not show it.
  void unite_flat_operands(FacetedOperands& operands, Context& context) const {
    FacetedOperands result{operands.operation};
    std::vector<Union> flat;
    for (std::size_t i = 0; i < operands.origins.size(); ++i) {
      if (operands.origins[i].is_polyhedral()) {
        flat.push_back(as_union(std::move(operands.polyhedra[i]), {}));
      } else {
        result.polyhedra.push_back(std::move(operands.polyhedra[i]));
        result.origins.push_back(std::move(operands.origins[i]));
      }
    }
    for (const Part& filler : parts(true)) {
      if (auto solid = facet_solid(filler, MeshTolerance::of({}), facet_exact, context))
        flat.push_back(as_union(std::move(solid->polyhedron), {filler}));
    }
    if (!flat.empty()) {
      Union united = unite_flush_solids(std::move(flat), context);
      join_contacts(united, context);
      result.polyhedra.insert(result.polyhedra.begin(), merge_coplanar_faces(std::move(united.polyhedron), context));
      result.origins.insert(result.origins.begin(), OperandOrigin{{make_shape(result.polyhedra.front())}, {}});
    }
    operands = std::move(result);
  }

  FacetedOperands operands_of(const std::vector<Part>& parts, Context& context) const {
    FacetedOperands operands{Boolean::Operation::unite};
    std::vector<SourceId> items;
    for (const Part& part : parts) {
      std::optional<FacetedSolid> solid = facet_solid(part, MeshTolerance::of({}), facet_exact, context);
      if (!solid) continue;
      operands.polyhedra.push_back(as_union(std::move(solid->polyhedron), {part}).polyhedron);
      operands.origins.push_back({{part.shape, part.placement}, {}, solid->is_closed_up, part.material});
      items.push_back(part.item);
    }
    if (items.empty()) throw GivenUp{"its parts are no solids"};
    make_flush(operands.polyhedra, items, operands.operation, context_);
    unite_flat_operands(operands, context);
    return operands;
  }

  ExactShape from_parts(Context& context) const {
    const std::vector<Part> parts = this->parts(false);
    const auto curved = std::ranges::count_if(parts, [](const Part& part) { return !is_polyhedral(*part.shape); });
    if (parts.size() > 1 && (curved > kMostCurvedParts || shell_.faces.size() > kMostFacets))
      throw GivenUp{"it is too large for Open CASCADE"};
    const ExactShape all = curved_boolean(operands_of(parts, context), MeshTolerance::of({}).deflection, context);
    for (const TopoDS_Shape& piece : all.pieces) {
      for (TopExp_Explorer found(piece, TopAbs_SHELL); found.More(); found.Next()) {
        const TopoDS_Shape outward = signed_volume(found.Current()) < 0 ? found.Current().Reversed() : found.Current();
        ExactShape solid{{solid_of(TopoDS::Shell(outward))}, {}};
        if (!agrees_with(solid.pieces.front())) continue;
        copy_materials(all, outward, solid);
        return parts.size() > 1 ? merge_flush_faces(std::move(solid), context) : solid;
      }
    }
    throw GivenUp{"its exact parts do not meet as their meshes do"};
  }

  [[nodiscard]] bool agrees_with(const TopoDS_Shape& solid) const {
    const Box box = bounds(facets_.polyhedron);
    const Box around = grown(bounds(solid), tolerance::kSkin + deflection_);
    if (!overlap(around, {box.low, box.low}) || !overlap(around, {box.high, box.high})) return false;
    const Size size = size_of({&solid, 1});
    const double volume_slack = tolerance::kSagFactor * deflection_ * curved_area_ + tolerance::kSkin * shell_.area;
    return std::abs(size.volume - std::abs(shell_.volume)) <= volume_slack &&
           std::abs(size.area - shell_.area) <= 2 * tolerance::kChordAreaFraction * shell_.area;
  }

  Union facets_;
  const NestedShell& shell_;
  double deflection_;
  Context& context_;
  double curved_area_ = 0;
};

void add_cavity(const ExactShape& cavity, ExactShape& solid) {
  if (solid.pieces.empty() || !is_solid(solid.pieces.front())) return solid.append(cavity);
  const BRep_Builder builder;
  TopoDS_Solid hollow;
  builder.MakeSolid(hollow);
  for (TopExp_Explorer shell(solid.pieces.front(), TopAbs_SHELL); shell.More(); shell.Next())
    builder.Add(hollow, shell.Current());
  for (const TopoDS_Shape& piece : cavity.pieces) {
    for (TopExp_Explorer shell(piece, TopAbs_SHELL); shell.More(); shell.Next())
      builder.Add(hollow, shell.Current().Reversed());
    copy_materials(cavity, piece, solid);
  }
  solid.pieces.front() = hollow;
}

/// A look that all faces share becomes the part's.
ExactPart as_part(ExactShape shape) {
  std::optional<MaterialPtr> common;
  for (const TopoDS_Shape& piece : shape.pieces) {
    for (TopExp_Explorer face(piece, TopAbs_FACE); face.More(); face.Next()) {
      const MaterialPtr material = shape.material_of(face.Current());
      if (!common) common = material;
      if (material != *common && fingerprint(material) != fingerprint(*common)) return {std::move(shape), nullptr};
    }
  }
  return {{std::move(shape.pieces), {}}, common.value_or(nullptr)};
}

}  // namespace

std::vector<ExactPart> exact_union(const Body& body, const Transform& placement, Context& context) {
  Union united = *union_of(body, MeshTolerance::of({}), facet_exact, context);
  transform(united, placement);
  const std::vector<NestedShell> shells = nested_shells(united.polyhedron, context);
  std::vector<ExactShape> solids(shells.size());
  for (Index index = 0; index < shells.size(); ++index) {
    const NestedShell& shell = shells[index];
    context.attempt(0, [&] {
      ExactShape enclosed = guarded(0, [&] { return ShellBuilder(united, shell, context).build(); });
      if (shell.volume > 0) {
        solids[index] = std::move(enclosed);
      } else if (shell.parent != kNoIndex) {
        guarded(0, [&] { add_cavity(enclosed, solids[shell.parent]); });
      }
    });
  }
  std::vector<ExactPart> parts;
  for (ExactShape& solid : solids) {
    if (!solid.pieces.empty()) parts.push_back(as_part(std::move(solid)));
  }
  return parts;
}

}  // namespace ifckernel::kernel::exact
