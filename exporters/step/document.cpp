#include "exporters/step/document.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "exporters/step/geometry_encoder.hpp"
#include "exporters/time_stamp.hpp"
#include "kernel/support/shared_work.hpp"
#include "kernel/tolerances/curves.hpp"

namespace ifckernel::exporters::step {
namespace {

constexpr int kColourDecimals = 6;
constexpr int kUncertaintyDecimals = 15;

/// The least that covers a gap, of tolerance::kPoint and its doubles.
double uncertainty_for(double gap) {
  return gap <= tolerance::kPoint ? tolerance::kPoint
                                  : tolerance::kPoint * std::exp2(std::ceil(std::log2(gap / tolerance::kPoint)));
}

/// Returns the instance that holds a piece together, and the kind of representation that it needs.
std::pair<Ref, const char*> add_item(Fragment& fragment, const Piece& piece, Text name) {
  std::vector<Id> members;
  members.reserve(piece.encoded.members.size());
  for (const Ref member : piece.encoded.members) members.push_back(piece.first + member);
  if (piece.encoded.kind == EncodedPiece::Kind::wires)
    return {fragment.add("GEOMETRIC_CURVE_SET(%,%)", name, members),
            "GEOMETRICALLY_BOUNDED_WIREFRAME_SHAPE_REPRESENTATION"};
  if (piece.encoded.kind == EncodedPiece::Kind::sheet)
    return {fragment.add("SHELL_BASED_SURFACE_MODEL(%,%)", name, members), "MANIFOLD_SURFACE_SHAPE_REPRESENTATION"};
  const std::vector voids(members.begin() + 1, members.end());
  return {voids.empty() ? fragment.add("MANIFOLD_SOLID_BREP(%,%)", name, members.front())
                        : fragment.add("BREP_WITH_VOIDS(%,%,%)", name, members.front(), voids),
          "ADVANCED_BREP_SHAPE_REPRESENTATION"};
}

Ref add_curve_style(Fragment& fragment, Ref colour) {
  const Ref font = fragment.add("DRAUGHTING_PRE_DEFINED_CURVE_FONT('continuous')");
  return fragment.add("CURVE_STYLE('',%,POSITIVE_LENGTH_MEASURE(0.1),%)", font, colour);
}

Ref add_surface_style(Fragment& fragment, Ref colour, float opacity) {
  const Ref fill = fragment.add("FILL_AREA_STYLE('',(%))", fragment.add("FILL_AREA_STYLE_COLOUR('',%)", colour));
  std::vector<Ref> looks{fragment.add("SURFACE_STYLE_FILL_AREA(%)", fill)};
  if (opacity < 1) {
    const Ref transparency = fragment.add("SURFACE_STYLE_TRANSPARENT(%)", Fixed{1 - opacity, kColourDecimals});
    looks.push_back(
        fragment.add("SURFACE_STYLE_RENDERING_WITH_PROPERTIES(.NORMAL_SHADING.,%,(%))", colour, transparency));
  }
  return fragment.add("SURFACE_STYLE_USAGE(.BOTH.,%)", fragment.add("SURFACE_SIDE_STYLE('',%)", looks));
}

/// Never the clock's, so that the same input gives the same bytes.
std::string time_stamp(const ModelInfo& source) {
  return set_time_stamp().value_or(source.time_stamp.empty() ? "1970-01-01T00:00:00" : source.time_stamp);
}

}  // namespace

void Document::append(const Fragment& fragment, Id first) {
  fragment.write(first, [&](std::string_view text) { file_.append(text); });
}

Id Document::write(Fragment fragment) {
  const Id first = std::exchange(next_, next_ + Ref{fragment.size()});
  if (round_ != nullptr) {
    round_->emplace_back(std::move(fragment), first);
  } else {
    append(fragment, first);
  }
  return first;
}

Piece Document::write(const kernel::boundary::FacetedPiece& piece, kernel::Context& context) {
  const auto take = [&](std::string_view text) { file_.append(text); };
  auto [encoded, instances] = stream_piece(piece, scale_, next_, take, context);
  return {std::move(encoded), std::exchange(next_, next_ + Ref{instances})};
}

Document::Document(platform::OutputFile& file, const ModelInfo& source, LengthUnit unit, double scale)
    : file_(file), scale_(scale) {
  file_.append(
      fmt::format("ISO-10303-21;\nHEADER;\n"
                  "FILE_DESCRIPTION(('Exact shapes of an IFC model'),'2;1');\n"
                  "FILE_NAME({},{},(''),(''),'ifckernel',{},'');\n"
                  "FILE_SCHEMA(('AUTOMOTIVE_DESIGN {{ 1 0 10303 214 1 1 1 1 }}'));\n"
                  "ENDSEC;\nDATA;\n",
                  step::quoted(source.project), step::quoted(time_stamp(source)), step::quoted(source.application)));

  Fragment common;
  const Ref application = common.add("APPLICATION_CONTEXT('core data for automotive mechanical design processes')");
  common.add("APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,%)", application);
  product_context_ = next_ + common.add("PRODUCT_CONTEXT('',%,'mechanical')", application);
  definition_context_ = next_ + common.add("PRODUCT_DEFINITION_CONTEXT('part definition',%,'design')", application);
  units_ = {
      next_ + common.add("(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(%,.METRE.))", unit == LengthUnit::metre ? "$" : ".MILLI."),
      next_ + common.add("(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))"),
      next_ + common.add("(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT())")};
  origin_ = next_ + GeometryEncoder(common, scale_).placement(Transform{});
  write(std::move(common));
}

/// Each part states its own, so that a reader does not mend all as coarsely as the worst. The file's widest comes
/// first, for readers that look no further.
Id Document::uncertainty(double gap) {
  for (const double metres : {uncertainty_for(widest_gap_), uncertainty_for(gap)}) {
    if (uncertainties_.contains(metres)) continue;
    Fragment fragment;
    fragment.add("UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(%),%,'distance_accuracy_value','')",
                 Fixed{metres * scale_, kUncertaintyDecimals}, units_.front());
    uncertainties_[metres] = write(std::move(fragment));
  }
  return uncertainties_.at(uncertainty_for(gap));
}

/// A context stands for a coordinate system, so representations that are placed in one another need one each.
Ref Document::add_context(Fragment& fragment, double gap) {
  return fragment.add(
      "(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((%))\n"
      "GLOBAL_UNIT_ASSIGNED_CONTEXT(%)REPRESENTATION_CONTEXT('','3D'))",
      uncertainty(gap), units_);
}

/// Parts are never placed in one another, so they can share.
Id Document::part_context(double gap) {
  const auto [entry, is_new] = part_contexts_.try_emplace(uncertainty_for(gap));
  if (!is_new) return entry->second;
  Fragment fragment;
  add_context(fragment, gap);
  return entry->second = write(std::move(fragment));
}

Ref Document::add_product(Fragment& fragment, const Label& label, Ref representation) const {
  const Ref product =
      fragment.add("PRODUCT(%,%,%,(%))", Text{label.id}, Text{label.name}, Text{label.description}, product_context_);
  fragment.add("PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(%))", product);
  const Ref formation = fragment.add("PRODUCT_DEFINITION_FORMATION('','',%)", product);
  const Ref definition = fragment.add("PRODUCT_DEFINITION('design','',%,%)", formation, definition_context_);
  const Ref shape = fragment.add("PRODUCT_DEFINITION_SHAPE('','',%)", definition);
  fragment.add("SHAPE_DEFINITION_REPRESENTATION(%,%)", shape, representation);
  return definition;
}

Id Document::style(const Material& material, bool is_for_curves) {
  const auto [entry, is_new] = styles_.try_emplace({material.color, material.name, is_for_curves});
  if (!is_new) return entry->second;
  const auto share = [](float value) { return Fixed{value, kColourDecimals}; };
  const auto [red, green, blue, opacity] = material.color;
  Fragment fragment;
  const Ref colour = fragment.add("COLOUR_RGB(%,%,%,%)", Text{material.name}, share(red), share(green), share(blue));
  const Ref usage = is_for_curves ? add_curve_style(fragment, colour) : add_surface_style(fragment, colour, opacity);
  const Ref assignment = fragment.add("PRESENTATION_STYLE_ASSIGNMENT((%))", usage);
  return entry->second = write(std::move(fragment)) + assignment;
}

std::vector<Piece> Document::add_geometry(const EncodedBody& body, kernel::Context& context) {
  const Id first = std::exchange(next_, next_ + Ref{body.fragment.size()});
  append(body.fragment, first);
  std::vector<Piece> pieces;
  pieces.reserve(body.pieces.size());
  for (const auto& piece : body.pieces) {
    const auto* encoded = std::get_if<EncodedPiece>(&piece);
    pieces.push_back(encoded != nullptr ? Piece{*encoded, first}
                                        : write(std::get<kernel::boundary::FacetedPiece>(piece), context));
    widest_gap_ = std::max(widest_gap_, pieces.back().encoded.gap);
  }
  return pieces;
}

Product Document::add_part(const Label& label, const Piece& piece) {
  const EncodedPiece& encoded = piece.encoded;
  const bool is_wires = encoded.kind == EncodedPiece::Kind::wires;
  Fragment fragment;
  const auto [item, kind] = add_item(fragment, piece, Text{label.name});
  const Id context = part_context(encoded.gap);
  const Ref representation = fragment.add("%(%,(%,%),%)", kind, Text{label.name}, origin_, item, context);
  const Ref definition = add_product(fragment, label, representation);

  std::vector<Ref> styled;
  if (encoded.material)
    styled.push_back(fragment.add("STYLED_ITEM('color',(%),%)", style(*encoded.material, is_wires), item));
  for (const auto& [member, material] : encoded.styled)
    styled.push_back(fragment.add("STYLED_ITEM('color',(%),%)", style(*material, is_wires), piece.first + member));
  if (!styled.empty()) fragment.add("MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',%,%)", styled, context);
  const Id base = write(std::move(fragment));
  return {base + definition, base + representation, encoded.gap};
}

Product Document::add_assembly(const Label& label, const std::vector<Component>& components) {
  double gap = 0;
  for (const Component& component : components) gap = std::max(gap, component.product.gap);
  Fragment fragment;
  // It may write to the file, and so comes before `next_` is used.
  const Ref context = add_context(fragment, gap);
  GeometryEncoder geometry(fragment, scale_);
  std::vector<Id> items{origin_};
  std::vector<Id> places;
  for (const Component& component : components) {
    if (component.placement != Transform{}) items.push_back(next_ + geometry.placement(component.placement));
    places.push_back(component.placement != Transform{} ? items.back() : origin_);
  }
  const Ref representation = fragment.add("SHAPE_REPRESENTATION('',%,%)", items, context);
  const Ref definition = add_product(fragment, label, representation);
  for (std::size_t i = 0; i < components.size(); ++i) {
    const auto& [part, name, placement] = components[i];
    const Ref move = fragment.add("ITEM_DEFINED_TRANSFORMATION('','',%,%)", origin_, places[i]);
    const Ref relation = fragment.add(
        "(REPRESENTATION_RELATIONSHIP('','',%,%)REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(%)\n"
        "SHAPE_REPRESENTATION_RELATIONSHIP())",
        part.representation, representation, move);
    const Ref usage = fragment.add("NEXT_ASSEMBLY_USAGE_OCCURRENCE(%,%,'',%,%,$)", Text{std::to_string(++occurrences_)},
                                   Text{name}, definition, part.definition);
    fragment.add("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(%,%)", relation,
                 fragment.add("PRODUCT_DEFINITION_SHAPE('','',%)", usage));
  }
  const Id base = write(std::move(fragment));
  return {base + definition, base + representation, gap};
}

void Document::add_products(std::size_t count, const std::function<void(std::size_t)>& add,
                            const kernel::Context& context) {
  constexpr std::size_t kInstancesOfRound = 8192;
  std::vector<Numbered> done;
  for (std::size_t number = 0; number < count || !done.empty();) {
    std::vector<Numbered> round;
    const auto format = [&](const kernel::Context& own) {
      own.checkpoint();
      round_ = &round;
      for (const Id end = next_ + Ref{kInstancesOfRound}; number < count && next_ < end;) add(number++);
      round_ = nullptr;
    };
    const auto write_done = [&](const kernel::Context& /*own*/) {
      for (const auto& [fragment, first] : done) append(fragment, first);
    };
    kernel::side_by_side(number < count && !done.empty(), context, format, write_done);
    done = std::move(round);
  }
}

void Document::close() { file_.append("ENDSEC;\nEND-ISO-10303-21;\n"); }

}  // namespace ifckernel::exporters::step
