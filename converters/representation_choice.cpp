#include "converters/representation_choice.hpp"

#include <algorithm>
#include <array>

#include "schema/text.hpp"

namespace ifckernel::converters {
namespace {

using schema::equal_ignoring_case;

/// In order of preference.
constexpr std::array<std::string_view, 3> kBodyIdentifiers{kBody, "Body-Fallback", "Facetation"};
constexpr std::size_t kUnlabelled = kBodyIdentifiers.size();
constexpr std::size_t kUnwanted = kUnlabelled + 1;

template <std::size_t Count>
std::size_t position_in(const std::array<std::string_view, Count>& names, std::string_view name) {
  return std::ranges::find_if(names, [&](auto entry) { return equal_ignoring_case(entry, name); }) - names.begin();
}

bool is_unlabelled_solid(Entity representation, std::string_view identifier) {
  // These name a view of the model, not a purpose.
  constexpr std::array<std::string_view, 3> kNoLabels{"", "Model", "Design"};
  constexpr std::array<std::string_view, 13> kNotSolid{
      "BoundingBox", "Annotation2D", "GeometricCurveSet", "Curve",    "Curve2D", "Curve3D",    "Point",
      "PointCloud",  "Segment",      "Surface2D",         "FillArea", "Text",    "LightSource"};
  if (position_in(kNoLabels, identifier) == kNoLabels.size()) return false;
  if (position_in(kNotSolid, representation[Attr::RepresentationType].text()) != kNotSolid.size()) return false;
  if (representation.is(Type::IfcTopologyRepresentation)) return false;
  const Entity context = representation[Attr::ContextOfItems].entity_if_any();
  return !context || (context[Attr::CoordinateSpaceDimension].number_or(3) == 3 &&
                      !equal_ignoring_case(context[Attr::ContextType].text(), "Plan"));
}

/// 0 for the wanted identifier, and more for each worse substitute.
std::size_t rank(Entity representation, std::string_view wanted) {
  const std::string identifier = identifier_of(representation);
  if (equal_ignoring_case(identifier, wanted)) return 0;
  if (!equal_ignoring_case(wanted, kBody)) return kUnwanted;
  if (names_body(identifier)) return position_in(kBodyIdentifiers, identifier);
  return is_unlabelled_solid(representation, identifier) ? kUnlabelled : kUnwanted;
}

bool belongs_with(Entity representation, const std::vector<Entity>& chosen) {
  const auto context = [](Entity entity) { return entity[Attr::ContextOfItems].entity_if_any(); };
  return chosen.empty() ||
         (context(representation) == context(chosen.front()) && std::ranges::count(chosen, representation) == 0);
}

}  // namespace

std::string identifier_of(Entity representation) {
  std::string own = representation[Attr::RepresentationIdentifier].text();
  if (!own.empty()) return own;
  const Entity context = representation[Attr::ContextOfItems].entity_if_any();
  return context && context.is(Type::IfcGeometricRepresentationSubContext) ? context[Attr::ContextIdentifier].text()
                                                                           : "";
}

bool names_body(std::string_view identifier) { return position_in(kBodyIdentifiers, identifier) != kUnlabelled; }

std::vector<Entity> choose_representations(Reader& reader, Entity product, std::string_view wanted) {
  std::vector<Entity> chosen;
  std::size_t best = kUnwanted;
  kernel::Context doubts;
  Reader trial(reader.model(), doubts);
  const auto consider = [&](const Value& value) {
    const Entity representation = value.entity(Type::IfcRepresentation);
    const std::size_t its_rank = rank(representation, wanted);
    if (its_rank < best) chosen.clear();
    best = std::min(best, its_rank);
    if (its_rank == best && best != kUnwanted && belongs_with(representation, chosen)) chosen.push_back(representation);
  };
  trial.attempt(product, [&] {
    const Value definition = product[Attr::Representation];
    if (!definition) return;
    const Entity shape = definition.entity(Type::IfcProductRepresentation);
    if (!shape[Attr::Representations]) return;
    for (const Value& value : shape[Attr::Representations]) trial.attempt(shape, [&] { consider(value); });
  });
  if (best != 0) reader.context().report(doubts.findings());
  return chosen;
}

}  // namespace ifckernel::converters
