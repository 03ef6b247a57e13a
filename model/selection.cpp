#include "model/selection.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "converters/product.hpp"
#include "converters/representation_choice.hpp"
#include "converters/wires/alignment_wires.hpp"
#include "converters/wires/product_wires.hpp"
#include "model/labels.hpp"
#include "model/model_data.hpp"
#include "model/spatial_tree.hpp"
#include "platform/threads.hpp"
#include "schema/text.hpp"

namespace ifckernel::model {
namespace {

using converters::Features;
using converters::Reader;
using detail::ElementSource;
using detail::ModelData;
using schema::Attr;
using schema::Entity;
using schema::Type;
using schema::Value;

/// The products by their GlobalId: the first, and how many there are.
struct Holders {
  Entity first;
  std::size_t count = 0;
};
using GlobalIds = std::unordered_map<std::string, Holders>;

/// Spaces and openings: they stand for where material is not.
bool is_immaterial(schema::Version version, Type type) {
  return std::ranges::any_of(std::array{Type::IfcSpace, Type::IfcSpatialZone, Type::IfcExternalSpatialStructureElement,
                                        Type::IfcFeatureElementSubtraction},
                             [&](Type base) { return schema::is_a(version, type, base); });
}

bool is_projection(schema::Version version, Type type) {
  return schema::is_a(version, type, Type::IfcFeatureElementAddition);
}

bool is_type(schema::Version version, Type type) { return schema::is_a(version, type, Type::IfcTypeObject); }

/// Whether a product is of that type, or shows one of its maps.
bool has_occurrence(const converters::Relations& relations, Entity type) {
  if (relations.occurrences.first(type)) return true;
  try {
    const Value maps = type[Attr::RepresentationMaps];
    if (!maps) return false;
    for (const Value& map : maps) {
      if (relations.mapped_items.first(map.entity())) return true;
    }
  } catch (const schema::ReadError&) {
    return false;  // Reading its representation meets the same damage, and reports it.
  }
  return false;
}

/// The products, and on request the types, by ascending id.
std::vector<Entity> candidates(const schema::File& file, const Selection& selection) {
  std::vector<Entity> all = file.instances(Type::IfcProduct);
  if (!selection.types) return all;
  const std::vector<Entity> types = file.instances(Type::IfcTypeProduct);
  all.insert(all.end(), types.begin(), types.end());
  std::ranges::sort(all, {}, &Entity::id);
  return all;
}

constexpr std::string_view kStorey = "storey=";

/// The terms that mean something in any of the models.
using FittingTerms = std::unordered_set<std::string>;

/// The terms of `include` or of `exclude`.
class Filter {
 public:
  Filter(const ModelData& model, const GlobalIds& known, const std::vector<std::string>& terms, FittingTerms& fitting)
      : model_(model) {
    for (const std::string& term : terms) {
      bool fits = true;
      if (const Type type = schema::type_named(term); type != Type::unknown) {
        add_type(type);
      } else if (term.starts_with(kStorey)) {
        fits = add_storey(std::string_view(term).substr(kStorey.size()));
      } else {
        global_ids_.insert(term);
        fits = is_global_id(term) || known.contains(term);
      }
      if (fits) fitting.insert(term);
    }
  }

  [[nodiscard]] bool has_names() const { return !types_.empty() || !global_ids_.empty(); }
  [[nodiscard]] bool has_storeys() const { return has_storeys_; }

  [[nodiscard]] bool names(const ElementSource& element) const {
    return global_ids_.contains(element.global_id) ||
           std::ranges::any_of(types_, [&](Type type) { return element.entity.is(type); });
  }

  /// By its GlobalId, or by a type that `is_narrow`. A supertype as wide as IfcProduct does not ask for what is usually
  /// left out.
  [[nodiscard]] bool singles_out(const ElementSource& element, bool (*is_narrow)(schema::Version, Type)) const {
    return global_ids_.contains(element.global_id) || std::ranges::any_of(types_, [&](Type type) {
             return element.entity.is(type) && is_narrow(model_.file.version(), type);
           });
  }

  [[nodiscard]] bool holds(const ElementSource& element) const {
    return has_storeys() && element.container && in_storey_[*element.container];
  }

 private:
  void add_type(Type type) {
    types_.push_back(type);
    // IFC4X3 renamed it; either name serves for any file.
    if (type == Type::IfcBuildingElement) types_.push_back(Type::IfcBuiltElement);
    if (type == Type::IfcBuiltElement) types_.push_back(Type::IfcBuildingElement);
  }

  /// Returns whether the model has one of that name.
  bool add_storey(std::string_view name) {
    const std::vector<SpatialNode>& nodes = model_.spatial_tree.nodes;
    has_storeys_ = true;
    in_storey_.resize(nodes.size());
    bool found = false;
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      const bool is_it = nodes[i].name == name && nodes[i].type == schema::name_of(Type::IfcBuildingStorey);
      if (is_it || (nodes[i].parent && in_storey_[*nodes[i].parent])) in_storey_[i] = true;
      found = found || is_it;
    }
    return found;
  }

  const ModelData& model_;
  std::vector<Type> types_;
  std::unordered_set<std::string> global_ids_;
  bool has_storeys_ = false;
  std::vector<bool> in_storey_;  ///< For each node of the spatial tree.
};

void check_identity(Reader& reader, const ElementSource& element, const Holders& holders) {
  if (element.global_id.empty()) {
    reader.warn(codes::kMissingGlobalId, element.entity, "The element has no GlobalId.");
  } else if (holders.count > 1) {
    reader.warn(codes::kRepeatedGlobalId, element.entity,
                fmt::format("{} products have this GlobalId; the first is #{}.", holders.count, holders.first.id()));
  }
  if (element.entity.is_repeated()) {
    reader.warn(codes::kRepeatedId, element.entity, "Another instance has the same id.");
  }
}

/// An element that is missing from the output is as wrong as a misshapen one, and has no diagnostic to tell why.
void log_lack_of(std::string_view representation, const ElementSource& element, const platform::HostLogger& logger) {
  logger.log({.level = LogLevel::debug, .element = element.global_id, .id = element.entity.id()},
             "{} has no {} representation, and is left out.", element.entity.type_name(), representation);
}

using Sources = std::vector<std::shared_ptr<const ElementSource>>;

/// A projection is part of its host, so it would be there twice.
void drop_united_projections(const ModelData& model, const std::vector<Entity>& products, const Filter& include,
                             Sources& sources) {
  const schema::Inverse& hosts = model.source.relations.hosts_of_projection;
  if (hosts.targets().empty()) return;
  for (std::shared_ptr<const ElementSource>& source : sources) {
    const Entity host = source ? hosts.across(source->entity) : Entity();
    if (!host || host == source->entity || include.singles_out(*source, is_projection)) continue;
    const auto place = std::ranges::lower_bound(products, host.id(), {}, &Entity::id);
    if (place != products.end() && *place == host && sources[place - products.begin()]) source.reset();
  }
}

Features features_of(const Selection& selection) {
  if (!converters::names_body(selection.representation)) return Features::ignored;
  return selection.openings ? Features::applied : Features::projections_alone;
}

/// Whether it is of a kind that is taken only if a filter names it, and none does.
bool is_unasked_for(const ModelData& model, const ElementSource& element, const Selection& selection,
                    const Filter& include) {
  const auto is_unnamed = [&](bool (*is_narrow)(schema::Version, Type)) {
    return is_narrow(model.file.version(), element.entity.type()) && !include.singles_out(element, is_narrow);
  };
  if (is_unnamed(is_immaterial)) return !schema::equal_ignoring_case(selection.representation, converters::kReference);
  if (selection.curves && is_unnamed(converters::is_alignment_part)) return true;
  return selection.types && is_unnamed(is_type) && has_occurrence(model.source.relations, element.entity);
}

std::vector<Element> select_in(const std::shared_ptr<const ModelData>& model, const Selection& selection,
                               Purpose purpose, FittingTerms& fitting) {
  const platform::Stopwatch stopwatch;
  const std::vector<Entity> products = candidates(model->file, selection);
  GlobalIds global_ids(products.size());
  std::vector<const GlobalIds::value_type*> identities;
  for (const Entity product : products) {
    model->file.source().release_now_and_then(identities.size());
    auto& entry = *global_ids.try_emplace(text_if_readable(product, Attr::GlobalId), Holders{product}).first;
    ++entry.second.count;
    identities.push_back(&entry);
  }
  const Filter include(*model, global_ids, selection.include, fitting);
  const Filter exclude(*model, global_ids, selection.exclude, fitting);
  const Features features = features_of(selection);

  Sources sources(products.size());
  const auto consider = [&](std::size_t i) {
    model->file.source().release_now_and_then(i);
    ElementSource element{.entity = products[i], .features = features, .global_id = identities[i]->first};
    if (exclude.names(element) || (include.has_names() && !include.names(element))) return;
    if (is_unasked_for(*model, element, selection, include)) return;
    element.container = container_of(model->source, model->spatial_tree, products[i]);
    if (exclude.holds(element) || (include.has_storeys() && !include.holds(element))) return;

    kernel::Context context;
    Reader reader(model->source, context);
    element.representations = converters::choose_representations(reader, products[i], selection.representation);
    const bool has_geometry =
        !element.representations.empty() ||
        (selection.curves && converters::may_have_wires(reader, products[i], selection.representation));
    if (!has_geometry && context.findings().empty()) {
      if (purpose == Purpose::job) log_lack_of(selection.representation, element, model->logger);
      return;
    }
    check_identity(reader, element, identities[i]->second);
    element.model = model;
    element.name = text_if_readable(products[i], Attr::Name);
    element.findings = context.findings();
    element.wanted = selection.representation;
    element.shows_curves = selection.curves;
    sources[i] = std::make_shared<const ElementSource>(std::move(element));
  };
  constexpr std::size_t kProductsPerThread = 300;
  platform::for_each_in_parallel(
      products.size(), std::min(platform::usable_threads(model->threads), 1 + products.size() / kProductsPerThread),
      consider);

  if (features != Features::ignored) drop_united_projections(*model, products, include, sources);
  std::vector<Element> elements;
  for (std::shared_ptr<const ElementSource>& source : sources) {
    if (source) elements.emplace_back(std::move(source));
  }
  if (purpose == Purpose::job)
    model->logger.phase("select", stopwatch.seconds(), "Selected {} of {} products", elements.size(), products.size());
  return elements;
}

}  // namespace

std::vector<std::vector<Element>> select_elements(std::span<const Model> models, const Selection& selection,
                                                  Purpose purpose) {
  FittingTerms fitting;
  std::vector<std::vector<Element>> elements;
  for (const Model& model : models) elements.push_back(select_in(model.data(), selection, purpose, fitting));
  for (const std::vector<std::string>* terms : {&selection.include, &selection.exclude}) {
    for (const std::string& term : *terms) {
      if (fitting.contains(term)) continue;
      if (!term.starts_with(kStorey))
        throw Error(codes::kInvalidFilter,
                    fmt::format("'{}' is neither an IFC type, a GlobalId nor storey=NAME", term));
      throw Error(codes::kInvalidFilter,
                  fmt::format("{} storey named '{}'", models.size() == 1 ? "the model has no" : "no model has a",
                              term.substr(kStorey.size())));
    }
  }
  return elements;
}

}  // namespace ifckernel::model
