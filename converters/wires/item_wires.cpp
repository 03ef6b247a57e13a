#include "converters/wires/item_wires.hpp"

#include <utility>
#include "converters/alignment/alignment.hpp"
#include "converters/alignment/curve_segment.hpp"
#include "converters/appearance/curve_styles.hpp"
#include "converters/curves/curve.hpp"
#include "converters/placements/axes.hpp"
#include "converters/surfaces/surface.hpp"
#include "converters/topology/edge_curve.hpp"

namespace ifckernel::converters {
namespace {

using kernel::MaterialPtr;

class WireReader {
 public:
  explicit WireReader(Reader& reader) : reader_(reader) {}

  /// What an item inherits from those that it lies within.
  struct Surroundings {
    Transform placement;
    MaterialPtr colour;
  };

  /// A fault costs only the one item.
  void add_each(const Value& items, const Surroundings& around) {
    if (!items) return;
    for (const Value& item : items) reader_.attempt(items.owner(), [&] { add(item, around); });
  }

  void add(Entity item, Surroundings around) {
    if (MaterialPtr own = read_curve_style(reader_, item)) around.colour = std::move(own);
    if (item.is(Type::IfcCurve)) return add_curve(read_curve(reader_, item), item, around);
    if (item.is(Type::IfcEdge)) return add_path(edge_path(item), item, around);

    const Reader::Visit visit = reader_.visit(item);
    if (item.is(Type::IfcCartesianPoint)) {
      add_point(read_coordinates(reader_, item[Attr::Coordinates]), item, around);
    } else if (item.is(Type::IfcVertexPoint)) {
      add(item[Attr::VertexGeometry], around);
    } else if (item.is(Type::IfcCartesianPointList)) {
      for (const Value& point : item[Attr::CoordList]) add_point(read_coordinates(reader_, point), item, around);
    } else if (item.is(Type::IfcCurveSegment)) {
      const kernel::Directrix course = read_curve_segment(reader_, item, reader_.units().angle).course;
      if (!course.empty()) add_curve(as_plain_curve(reader_, course), item, around);
    } else if (item.is(Type::IfcPolyLoop)) {
      add_path(polygon(item), item, around);
    } else if (item.is(Type::IfcMappedItem)) {
      const Entity map = item[Attr::MappingSource].entity(Type::IfcRepresentationMap);
      around.placement = around.placement * read_operator(reader_, item[Attr::MappingTarget]) *
                         read_optional_axes(reader_, map[Attr::MappingOrigin]);
      add_each(map[Attr::MappedRepresentation].entity(Type::IfcRepresentation)[Attr::Items], around);
    } else if (item.is(Type::IfcAnnotationFillArea)) {
      add(item[Attr::OuterBoundary], around);
      add_each(item[Attr::InnerBoundaries], around);
    } else if (item.is(Type::IfcStyledItem) && item[Attr::Item]) {
      add(item[Attr::Item], around);
    } else if (item.is(Type::IfcGridAxis)) {
      add(item[Attr::AxisCurve], around);
    } else {
      for (const Attr members : {Attr::Elements, Attr::EdgeList, Attr::Contents}) add_each(item[members], around);
    }
  }

  kernel::Wires take() { return std::move(wires_); }

 private:
  void add(const Value& reference, const Surroundings& around) {
    const Entity item = reference.entity();
    if (!item.is(Type::IfcPoint) || item.is(Type::IfcCartesianPoint)) return add(item, around);
    add_point(read_any_point(reader_, reference), item, around);
  }

  void add_point(const Vec3& point, Entity item, const Surroundings& around) {
    reader_.context().checkpoint();
    wires_.push_back({{}, around.placement.point(point), around.colour, item.id()});
  }

  void add_curve(const ParametricCurve& curve, Entity item, const Surroundings& around) {
    if (curve.is_endless())
      return reader_.warn(codes::kDegenerateGeometry, item, "The curve has no ends, and is left out.");
    const kernel::Path path = to_path(curve);
    path.empty() ? add_point(curve.start(), item, around) : add_path(path, item, around);
  }

  void add_path(const kernel::Path& path, Entity item, const Surroundings& around) {
    if (path.empty()) return;
    wires_.push_back(make_wire(kernel::transformed(path, around.placement), item));
    wires_.back().material = around.colour;
  }

  kernel::Path edge_path(Entity edge) {
    if (edge.is(Type::IfcOrientedEdge)) {
      const Reader::Visit visit = reader_.visit(edge);
      const kernel::Path path = edge_path(edge[Attr::EdgeElement].entity(Type::IfcEdge));
      return edge[Attr::Orientation].boolean_or(true) ? path : kernel::reversed(path);
    }
    const auto vertex = [&](Attr end) {
      return read_any_point(reader_, edge[end].entity(Type::IfcVertexPoint)[Attr::VertexGeometry]);
    };
    return read_edge_path(reader_, edge, vertex(Attr::EdgeStart), vertex(Attr::EdgeEnd));
  }

  kernel::Path polygon(Entity loop) {
    std::vector<Vec3> points;
    for (const Value& point : loop[Attr::Polygon]) points.push_back(read_point(reader_, point));
    kernel::Path path = kernel::polyline(points);
    if (!path.empty()) kernel::close(path);
    return path;
  }

  Reader& reader_;
  kernel::Wires wires_;
};

}  // namespace

kernel::Wires read_representation_wires(Reader& reader, Entity representation) {
  WireReader wires(reader);
  reader.attempt(representation, [&] { wires.add_each(representation[Attr::Items], {}); });
  return wires.take();
}

kernel::Wires read_item_wires(Reader& reader, Entity item) {
  WireReader wires(reader);
  reader.attempt(item, [&] { wires.add(item, {}); });
  return wires.take();
}

kernel::Wire make_wire(kernel::Path path, Entity item) {
  const Vec3 start = path.front().start;
  return {std::move(path), start, nullptr, item.id()};
}

}  // namespace ifckernel::converters
