// Walks a solid or shell from its shells down to its vertices, and numbers each edge and vertex when it is first met.
// What Open CASCADE shares, the result shares; each loop lists its edges in the order of travel.

#include "kernel/exact/export/boundary_topology.hpp"

#include <BRepTools_WireExplorer.hxx>
#include <BRep_Tool.hxx>
#include <Geom_Line.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Vertex.hxx>
#include <TopoDS_Wire.hxx>
#include <algorithm>
#include <gp_Lin.hxx>
#include <unordered_map>

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include "kernel/exact/export/boundary_geometry.hpp"
#include "kernel/exact/occt/occt_types.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/output.hpp"

namespace ifckernel::kernel::exact {
namespace {

/// Booleans leave edges and faces within a solid where an operand only touched it.
bool is_boundary(const TopoDS_Shape& shape) {
  return shape.Orientation() == TopAbs_FORWARD || shape.Orientation() == TopAbs_REVERSED;
}

bool is_chain(const std::vector<TopoDS_Edge>& edges) {
  for (std::size_t i = 1; i < edges.size(); ++i) {
    if (!TopExp::LastVertex(edges[i - 1], true).IsSame(TopExp::FirstVertex(edges[i], true))) return false;
  }
  return true;
}

/// A wire's edges in the order of travel.
std::vector<TopoDS_Edge> travelled_edges(const TopoDS_Wire& wire, const TopoDS_Face& face) {
  std::vector<TopoDS_Edge> edges;
  for (TopoDS_Iterator edge(wire); edge.More(); edge.Next()) {
    if (is_boundary(edge.Value())) edges.push_back(TopoDS::Edge(edge.Value()));
  }
  if (!is_chain(edges)) std::ranges::reverse(edges);
  if (!is_chain(edges)) {
    std::vector<TopoDS_Edge> explored;
    for (BRepTools_WireExplorer edge(wire, face); edge.More(); edge.Next()) explored.push_back(edge.Current());
    if (explored.size() == edges.size()) edges = std::move(explored);
  }
  return edges;
}

bool is_pole(const TopoDS_Edge& edge) { return BRep_Tool::Degenerated(edge); }

/// Open CASCADE leads a seam to a pole, along it and back. ISO 10303-42 has no edge there: if the seam ends nowhere
/// else, the pole is a bound of its own. Takes such seams and all poles out of a loop, and returns those bounds.
std::vector<TopoDS_Vertex> take_poles(std::vector<TopoDS_Edge>& loop) {
  std::vector<TopoDS_Vertex> poles;
  while (true) {
    const auto pole = std::ranges::find_if(loop, is_pole);
    if (pole == loop.end()) return poles;
    const TopoDS_Vertex vertex = TopExp::FirstVertex(*pole);
    const auto before_pole = loop.erase(pole) - loop.begin();
    if (loop.size() < 2 ||
        !loop[before_pole % std::ssize(loop)].IsSame(loop[(before_pole + std::ssize(loop) - 1) % std::ssize(loop)]))
      continue;
    std::ranges::rotate(loop, loop.begin() + before_pole);
    while (loop.size() >= 2 && loop.front().IsSame(loop.back()) && !is_pole(loop.front())) {
      loop.pop_back();
      loop.erase(loop.begin());
    }
    poles.push_back(vertex);
  }
}

/// Whether a loop's seam to a pole stays an edge like any other. Readers cannot always lead a new one past a hole in a
/// closed surface, or from a rim on a sphere that is no parallel.
bool keeps_seam(const std::vector<TopoDS_Edge>& loop, const TopoDS_Face& face) {
  const auto is_rim = [&](const TopoDS_Edge& edge) { return !is_pole(edge) && !BRep_Tool::IsClosed(edge, face); };
  if (std::ranges::none_of(loop, is_rim)) return face.NbChildren() > 1;
  const BRepAdaptor_Surface surface(face, false);
  if (surface.GetType() != GeomAbs_Sphere) return false;
  return std::ranges::any_of(loop, [&](const TopoDS_Edge& edge) {
    if (!is_rim(edge)) return false;
    const BRepAdaptor_Curve rim(edge);
    return rim.GetType() != GeomAbs_Circle ||
           !rim.Circle().Axis().IsParallel(surface.Sphere().Position().Axis(), tolerance::kDirection);
  });
}

class PieceReader {
 public:
  PieceReader(boundary::Piece& piece, const ExactShape& source) : piece_(piece), source_(source) {}

  void add_shell(const TopoDS_Shape& shell) {
    boundary::Shell& faces = piece_.shells.emplace_back();
    faces.reserve(shell.NbChildren());
    for (TopoDS_Iterator each(shell); each.More(); each.Next()) {
      if (is_boundary(each.Value())) faces.push_back(face(TopoDS::Face(each.Value())));
    }
  }

 private:
  boundary::Face face(const TopoDS_Face& shape) {
    boundary::Face result{
        to_boundary(BRep_Tool::Surface(shape)), shape.Orientation() == TopAbs_FORWARD, {}, source_.material_of(shape)};
    const TopoDS_Face forward = TopoDS::Face(shape.Oriented(TopAbs_FORWARD));
    for (TopExp_Explorer wire(forward, TopAbs_WIRE); wire.More(); wire.Next()) {
      std::vector<TopoDS_Edge> edges = travelled_edges(TopoDS::Wire(wire.Current()), forward);
      if (std::ranges::any_of(edges, is_pole) && keeps_seam(edges, forward)) std::erase_if(edges, is_pole);
      for (const TopoDS_Vertex& pole : take_poles(edges)) result.poles.push_back(vertex(pole));
      if (edges.empty()) continue;
      std::vector<boundary::OrientedEdge>& loop = result.loops.emplace_back();
      loop.reserve(edges.size());
      for (const TopoDS_Edge& use : edges) loop.push_back({edge(use), use.Orientation() == TopAbs_FORWARD});
    }
    return result;
  }

  Index edge(const TopoDS_Edge& shape) {
    const auto [entry, is_new] = edges_.try_emplace(shape.TShape().get(), static_cast<Index>(piece_.edges.size()));
    if (!is_new) return entry->second;

    TopoDS_Vertex start;
    TopoDS_Vertex end;
    TopExp::Vertices(TopoDS::Edge(shape.Oriented(TopAbs_FORWARD)), start, end);
    double first = 0;
    double last = 0;
    const Handle(Geom_Curve) curve = BRep_Tool::Curve(shape, first, last);
    if (!curve) throw Fault(codes::kExactFailed, 0, "An edge has no curve.");
    boundary::Edge& added =
        piece_.edges.emplace_back(boundary::Edge{vertex(start), vertex(end), to_boundary(curve, first, last)});

    piece_.gap = std::max(piece_.gap, BRep_Tool::Tolerance(shape));
    const auto* line = dynamic_cast<const Geom_Line*>(curve.get());
    if (line != nullptr && line->Lin().Distance(BRep_Tool::Pnt(start)) <= tolerance::kLineThroughVertex) {
      std::get<boundary::Line>(added.curve).origin.reset();
    }
    return entry->second;
  }

  Index vertex(const TopoDS_Vertex& shape) {
    const auto [entry, is_new] =
        vertices_.try_emplace(shape.TShape().get(), static_cast<Index>(piece_.vertices.size()));
    if (!is_new) return entry->second;
    piece_.vertices.push_back(to_vec(BRep_Tool::Pnt(shape)));
    piece_.gap = std::max(piece_.gap, BRep_Tool::Tolerance(shape));
    return entry->second;
  }

  boundary::Piece& piece_;
  const ExactShape& source_;
  std::unordered_map<const TopoDS_TShape*, Index> vertices_;
  std::unordered_map<const TopoDS_TShape*, Index> edges_;
};

}  // namespace

boundary::Piece to_boundary(const TopoDS_Shape& piece, const ExactPart& part) {
  boundary::Piece result{.solid = piece.ShapeType() == TopAbs_SOLID, .material = part.material};
  PieceReader reader(result, part.shape);
  if (!result.solid) {
    reader.add_shell(piece);
    return result;
  }
  TopExp_Explorer shells(piece, TopAbs_SHELL);
  reader.add_shell(shells.Current());
  for (shells.Next(); shells.More(); shells.Next()) {
    if (is_boundary(shells.Current())) reader.add_shell(shells.Current().Reversed());
  }
  return result;
}

}  // namespace ifckernel::kernel::exact
