// Builds a B-rep as exchanged into Open CASCADE topology, without its shape healing. Free edges are sewn; each face is
// rechained, given a fitting surface and laid out; the faces are grouped into shells; and only then is any topology
// made, since a layout may cut the edges of its neighbours. A face that fails costs only itself.

#include "kernel/exact/brep/exact_brep.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "kernel/exact/brep/brep_topology.hpp"
#include "kernel/exact/brep/cusps.hpp"
#include "kernel/exact/brep/detached_holes.hpp"
#include "kernel/exact/brep/face_surface.hpp"
#include "kernel/exact/brep/sewing.hpp"
#include "kernel/exact/brep/shell_layout.hpp"
#include "kernel/exact/face/face_builder.hpp"
#include "kernel/exact/occt/occt_guard.hpp"
#include "kernel/exact/solid/solids.hpp"
#include "kernel/repair/hole_faces.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/exact_shapes.hpp"
#include "kernel/tolerances/faces.hpp"

namespace ifckernel::kernel::exact {
namespace {

bool has_free_edges(const Brep& brep) { return std::ranges::count(count_uses(brep), 1) > 0; }

/// Widens the gap that is closed only as far as a solid needs.
void join_faces(Brep& brep, Origin origin, Context& repairs) {
  for (const double gap : {tolerance::kPoint, tolerance::kFirstSewing, tolerance::kWeld}) {
    const bool closed_a_gap = sew(brep, gap, repairs) && gap > tolerance::kPoint;
    if (closed_a_gap && brep.solid) {
      repairs.warn(codes::kFacesJoined, 0,
                   fmt::format("Faces that share no edges were joined across gaps up to {:g} m.", gap));
    } else if (closed_a_gap) {
      repairs.debug(0, "The faces of an open shell were sewn across gaps up to {:g} m.", gap);
    }
    if (origin == Origin::generated || (!brep.solid && gap >= tolerance::kFirstSewing) || !has_free_edges(brep)) return;
  }
}

class BrepBuilder {
 public:
  /// Errors go to `context`, and what was healed to `repairs`.
  BrepBuilder(Brep& brep, Origin origin, Context& context, Context& repairs)
      : brep_(brep), origin_(origin), context_(context), repairs_(repairs), wireframe_(brep) {}

  ExactShape build() {
    const bool may_have_hole_faces = origin_ == Origin::exchanged && brep_.solid;
    bool had_hole_faces = false;
    for (std::size_t shell = 0; shell < brep_.shells.size(); ++shell) {
      if (may_have_hole_faces && absorb_hole_faces(brep_.shells[shell], brep_.edges, context_)) had_hole_faces = true;
      const bool of_cavity = brep_.solid && shell > 0;
      const bool is_whole_shell = brep_.solid && brep_.shells[shell].size() == 1;
      for (BrepFace& face : brep_.shells[shell]) add_face(face, of_cavity, is_whole_shell);
    }
    if (faces_.empty()) throw Fault(codes::kDegenerateGeometry, 0, "No face could be built.");

    std::vector<ShellLayout> shells = connect_faces(faces_, wireframe_);
    const std::size_t face_count = faces_.size();
    if (may_have_hole_faces && shells.size() > brep_.shells.size() &&
        absorb_detached_holes(faces_, shells, wireframe_, context_)) {
      context_.debug(0, "The solid fell into {} shells instead of {}, and {} of their faces were taken as holes.",
                     shells.size(), brep_.shells.size(), face_count - faces_.size());
      had_hole_faces = true;
      shells = connect_faces(faces_, wireframe_);
    }
    if (had_hole_faces)
      repairs_.warn(codes::kHoleAsFace, 0, "Faces that lie on other faces were taken as holes in them.");
    return assemble(shells);
  }

 private:
  /// A face that is a closed shell by itself can only be all of its surface, so it does without loops that fail.
  FacePatches lay_out_or_take_whole(BrepFace& face, bool is_whole_shell) {
    const auto attempt = [&] { return guarded(face.source, [&] { return lay_out_face(brep_, face, wireframe_); }); };
    try {
      return attempt();
    } catch (const Fault& fault) {
      if (!is_whole_shell) throw;
      context_.debug(face.source, "The only face of a shell failed, and is tried without its loops. {}", fault.what());
      face.loops.clear();
      FacePatches whole = attempt();
      if (whole.faces.empty()) throw;
      repairs_.warn(codes::kLoopsIgnored, face.source,
                    "The loops of a closed face make no sense, so it is all of its surface.");
      return whole;
    }
  }

  void add_face(BrepFace& face, bool of_cavity, bool is_whole_shell) {
    context_.checkpoint();
    try {
      const bool rechained = chain_loops(face, brep_);
      if (origin_ == Origin::exchanged && fit_surface_to_edges(face, brep_)) {
        repairs_.warn(codes::kSurfaceRefitted, face.source,
                      "The surface misses its face's edges, and was made anew from them.");
      }
      choose_sphere_axis(face, brep_);
      FacePatches patches = lay_out_or_take_whole(face, is_whole_shell);
      if (rechained || patches.reversed_loops) {
        repairs_.warn(codes::kLoopReoriented, face.source,
                      "A loop or one of its edges runs the wrong way, and was turned.");
      }
      for (FaceLayout& layout : patches.faces) {
        layout.of_cavity = of_cavity;
        faces_.push_back(std::move(layout));
      }
    } catch (const Fault& fault) {
      context_.error(codes::kFaceFailed, face.source, fmt::format("A face was left out. {}", fault.what()));
      lost_faces_ = true;
    }
  }

  ExactShape assemble(const std::vector<ShellLayout>& layouts) {
    ExactShape result;
    FaceBuilder face_builder(wireframe_);
    const BRep_Builder builder;
    std::vector<ClosedShell> closed;
    for (const ShellLayout& layout : layouts) {
      TopoDS_Shell shell;
      builder.MakeShell(shell);
      for (const Index index : layout.faces) {
        context_.checkpoint();
        const TopoDS_Face face = face_builder.build(faces_[index]);
        builder.Add(shell, face);
        result.set_material(face, faces_[index].source->material);
      }
      shell.Closed(layout.closed);
      if (!layout.closed) {
        result.pieces.push_back(shell);
      } else if (origin_ == Origin::generated && layouts.size() == 1 && !layout.reversed_faces) {
        result.pieces.push_back(solid_of(shell));
      } else {
        closed.push_back({shell, faces_[layout.faces.front()].of_cavity});
      }
    }
    const Solids solids = make_solids(closed, context_);
    result.pieces.insert(result.pieces.begin(), solids.pieces.begin(), solids.pieces.end());

    if (brep_.solid && !lost_faces_ && !std::ranges::all_of(layouts, &ShellLayout::closed)) {
      context_.warn(codes::kOpenShell, 0, "The faces do not enclose a volume, so they stay a shell.");
    }
    if (brep_.solid && (solids.reversed || std::ranges::any_of(layouts, &ShellLayout::reversed_faces))) {
      repairs_.warn(codes::kFacesReoriented, 0, "Faces that pointed inward were turned.");
    }
    if (const double gap = face_builder.widest_gap(); gap > tolerance::kReportedGap) {
      repairs_.warn(codes::kToleranceRaised, 0,
                    fmt::format("Vertices, edges and surfaces miss each other by up to {:.2g} m.", gap));
    }
    return result;
  }

  Brep& brep_;
  Origin origin_;
  Context& context_;
  Context& repairs_;
  Wireframe wireframe_;
  std::vector<FaceLayout> faces_;
  bool lost_faces_ = false;
};

}  // namespace

ExactShape exact_brep(Brep brep, Origin origin, Context& context) {
  Context unreported = context.branch();
  Context& repairs = origin == Origin::exchanged ? context : unreported;
  split_polylines(brep);
  join_faces(brep, origin, repairs);
  if (const std::size_t pinned = origin == Origin::exchanged ? pin_edges_at_cusps(brep) : 0; pinned > 0)
    context.debug(0, "{} curves that meet others at a cusp were moved to end at their vertices.", pinned);
  ExactShape result = BrepBuilder(brep, origin, context, repairs).build();
  log_unreported(unreported, "building the boundary of a swept shape");
  return result;
}

}  // namespace ifckernel::kernel::exact
