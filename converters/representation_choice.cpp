#include "converters/representation_choice.hpp"

#include <algorithm>
#include <array>

#include <compare>
#include <tuple>
#include "converters/contexts.hpp"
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
  return !representation.is(Type::IfcTopologyRepresentation) && view_of(representation) != View::drawing;
}

/// 0 for the wanted identifier, and more for each worse substitute.
std::size_t rank(Entity representation, std::string_view wanted) {
  const std::string identifier = identifier_of(representation);
  if (equal_ignoring_case(identifier, wanted)) return 0;
  if (!equal_ignoring_case(wanted, kBody)) return kUnwanted;
  if (names_body(identifier)) return position_in(kBodyIdentifiers, identifier);
  return is_unlabelled_solid(representation, identifier) ? kUnlabelled : kUnwanted;
}

/// A drawing comes after any substitute that is none.
std::tuple<bool, std::size_t, View> standing(Entity representation, std::string_view wanted) {
  const View view = view_of(representation);
  return {view == View::drawing, rank(representation, wanted), view};
}

/// Keeps the best of the representations that it is shown.
class Choice {
 public:
  explicit Choice(std::string_view wanted) : wanted_(wanted) {}

  void consider(Entity representation) {
    const std::size_t its_rank = rank(representation, wanted_);
    if (its_rank == kUnwanted) return;
    if (!chosen.empty()) {
      const auto order = standing(representation, wanted_) <=> standing(chosen.front(), wanted_);
      if (std::is_gt(order) || (std::is_eq(order) && !belongs_with_chosen(representation))) return;
      if (std::is_lt(order)) chosen.clear();
    }
    chosen.push_back(representation);
    has_the_identifier = its_rank == 0;
  }

  std::vector<Entity> chosen;
  bool has_the_identifier = false;

 private:
  [[nodiscard]] bool belongs_with_chosen(Entity representation) const {
    const auto context = [](Entity entity) { return entity[Attr::ContextOfItems].entity_if_any(); };
    return context(representation) == context(chosen.front()) && std::ranges::count(chosen, representation) == 0;
  }

  std::string_view wanted_;
};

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
  Choice choice(wanted);
  kernel::Context doubts;
  Reader trial(reader.model(), doubts);
  const auto consider_each = [&](const Value& list, const auto& representation_of) {
    if (!list) return;
    for (const Value& value : list) trial.attempt(list.owner(), [&] { choice.consider(representation_of(value)); });
  };
  trial.attempt(product, [&] {
    if (const Value definition = product[Attr::Representation]) {
      consider_each(definition.entity(Type::IfcProductRepresentation)[Attr::Representations],
                    [](const Value& value) { return value.entity(Type::IfcRepresentation); });
    }
    consider_each(product[Attr::RepresentationMaps], [](const Value& map) {
      return map.entity(Type::IfcRepresentationMap)[Attr::MappedRepresentation].entity(Type::IfcRepresentation);
    });
  });
  if (!choice.has_the_identifier) reader.context().report(doubts.findings());
  return std::move(choice.chosen);
}

}  // namespace ifckernel::converters
