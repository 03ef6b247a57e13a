#include "exporters/step/body_encoder.hpp"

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

#include "exporters/step/geometry_encoder.hpp"
#include "kernel/exact/occt/occt_guard.hpp"
#include "kernel/exact/occt/occt_types.hpp"
#include "kernel/tolerances/curves.hpp"

namespace ifckernel::exporters::step {
namespace {

using kernel::exact::to_vec;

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

/// A wire's edges in the order of travel. STEP has no edges along poles.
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
  std::erase_if(edges, [](const TopoDS_Edge& edge) { return BRep_Tool::Degenerated(edge); });
  return edges;
}

class BodyEncoder {
 public:
  BodyEncoder(EncodedBody& body, double scale)
      : body_(body), fragment_(body.fragment), geometry_(body.fragment, scale) {}

  void add_piece(const TopoDS_Shape& piece, const kernel::ExactPart& part) {
    // What pieces share after a boolean is written for each, as they are separate items.
    vertices_.clear();
    edges_.clear();
    const bool is_solid = piece.ShapeType() == TopAbs_SOLID;
    const Ref item = is_solid
                         ? solid(piece, part.shape)
                         : fragment_.add("SHELL_BASED_SURFACE_MODEL('',(%))", shell("OPEN_SHELL", piece, part.shape));
    (is_solid ? body_.solids : body_.surface_models).push_back(item);
    if (part.material) body_.styled.push_back({item, part.material});
  }

 private:
  struct Vertex {
    Ref point{};
    Ref vertex{};
  };

  Ref solid(const TopoDS_Shape& shape, const kernel::ExactShape& source) {
    TopExp_Explorer shells(shape, TopAbs_SHELL);
    const Ref outer = shell("CLOSED_SHELL", shells.Current(), source);
    std::vector<Ref> voids;
    for (shells.Next(); shells.More(); shells.Next()) {
      if (!is_boundary(shells.Current())) continue;
      const Ref outward = shell("CLOSED_SHELL", shells.Current().Reversed(), source);
      voids.push_back(fragment_.add("ORIENTED_CLOSED_SHELL('',*,%,.F.)", outward));
    }
    return voids.empty() ? fragment_.add("MANIFOLD_SOLID_BREP('',%)", outer)
                         : fragment_.add("BREP_WITH_VOIDS('',%,%)", outer, voids);
  }

  Ref shell(const char* kind, const TopoDS_Shape& shape, const kernel::ExactShape& source) {
    std::vector<Ref> faces;
    for (TopoDS_Iterator each(shape); each.More(); each.Next()) {
      if (!is_boundary(each.Value())) continue;
      faces.push_back(face(TopoDS::Face(each.Value())));
      if (auto material = source.material_of(each.Value())) body_.styled.push_back({faces.back(), std::move(material)});
    }
    return fragment_.add("%('',%)", kind, faces);
  }

  Ref face(const TopoDS_Face& shape) {
    const bool same_sense = shape.Orientation() == TopAbs_FORWARD;
    const TopoDS_Face forward = TopoDS::Face(shape.Oriented(TopAbs_FORWARD));
    std::vector<Ref> bounds;
    for (TopExp_Explorer wire(forward, TopAbs_WIRE); wire.More(); wire.Next()) {
      const std::vector<TopoDS_Edge> edges = travelled_edges(TopoDS::Wire(wire.Current()), forward);
      if (edges.empty()) continue;
      const Ref edge_loop = loop(edges);
      bounds.push_back(
          fragment_.add("%('',%,%)", bounds.empty() ? "FACE_OUTER_BOUND" : "FACE_BOUND", edge_loop, same_sense));
    }
    return fragment_.add("ADVANCED_FACE('',%,%,%)", bounds, geometry_.surface(BRep_Tool::Surface(shape)), same_sense);
  }

  Ref loop(const std::vector<TopoDS_Edge>& edges) {
    std::vector<Ref> uses;
    uses.reserve(edges.size());
    for (const TopoDS_Edge& use : edges) {
      uses.push_back(fragment_.add("ORIENTED_EDGE('',*,*,%,%)", edge(use), use.Orientation() == TopAbs_FORWARD));
    }
    return fragment_.add("EDGE_LOOP('',%)", uses);
  }

  Ref edge(const TopoDS_Edge& shape) {
    const auto [entry, is_new] = edges_.try_emplace(shape.TShape().get());
    if (!is_new) return entry->second;
    TopoDS_Vertex first_vertex;
    TopoDS_Vertex last_vertex;
    TopExp::Vertices(TopoDS::Edge(shape.Oriented(TopAbs_FORWARD)), first_vertex, last_vertex);
    const Vertex start = vertex(first_vertex);
    const Vertex end = vertex(last_vertex);
    double first = 0;
    double last = 0;
    const Handle(Geom_Curve) curve = BRep_Tool::Curve(shape, first, last);
    if (!curve) throw kernel::Fault(codes::kExactFailed, 0, "An edge has no curve.");
    const auto* line = dynamic_cast<const Geom_Line*>(curve.get());
    const bool through_start =
        line != nullptr && line->Lin().Distance(BRep_Tool::Pnt(first_vertex)) <= tolerance::kProjection;
    const Ref geometry = through_start ? geometry_.line(start.point, to_vec(line->Position().Direction()))
                                       : geometry_.curve(curve, first, last);
    return entry->second = fragment_.add("EDGE_CURVE('',%,%,%,.T.)", start.vertex, end.vertex, geometry);
  }

  Vertex vertex(const TopoDS_Vertex& shape) {
    const auto [entry, is_new] = vertices_.try_emplace(shape.TShape().get());
    if (is_new) {
      const Ref point = geometry_.point(to_vec(BRep_Tool::Pnt(shape)));
      entry->second = {point, fragment_.add("VERTEX_POINT('',%)", point)};
    }
    return entry->second;
  }

  EncodedBody& body_;
  Fragment& fragment_;
  GeometryEncoder geometry_;
  std::unordered_map<const TopoDS_TShape*, Vertex> vertices_;
  std::unordered_map<const TopoDS_TShape*, Ref> edges_;
};

}  // namespace

EncodedBody encode_body(const std::vector<kernel::ExactPart>& parts, double scale) {
  EncodedBody body;
  BodyEncoder encoder(body, scale);
  for (const kernel::ExactPart& part : parts) {
    for (const TopoDS_Shape& piece : part.shape.pieces)
      kernel::exact::guarded(0, [&] { encoder.add_piece(piece, part); });
  }
  return body;
}

}  // namespace ifckernel::exporters::step
