// An inverse attribute as a sorted table: one pass over the instances of the referring type lists (target, source)
// pairs, and a look-up is a binary search. The sources of one target are in the order of their ids.

#include "schema/inverse.hpp"

#include <algorithm>

#include "schema/file.hpp"

namespace ifckernel::schema {

std::span<const Entity> Inverse::of(Entity target) const {
  const std::span<const EntityId> all = targets();
  const auto range = std::ranges::equal_range(all, target.id());
  return std::span(sources_).subspan(range.begin() - all.begin(), range.size());
}

Entity Inverse::across(Entity target) const {
  for (const Entity& source : of(target)) {
    if (const Entity found = other_ends_.at(&source - sources_.data())) return found;
  }
  return {};
}

std::span<const EntityId> Inverse::targets() const {
  std::call_once(built_, &Inverse::build, this);
  return targets_;
}

void Inverse::build() const {
  const std::vector<Entity> sources = file_.instances(type_);
  std::vector<Entity> other_ends(sources.size());
  std::vector<std::pair<EntityId, std::size_t>> links;
  for (std::size_t source = 0; source < sources.size(); ++source) {
    file_.source().release_now_and_then(source);
    const auto link = [&](const Value& value) {
      if (value.is_reference()) links.emplace_back(value.reference(), source);
    };
    try {
      for (const Attr attribute : attributes_) {
        const Value value = sources[source][attribute];
        link(value);
        if (!value.is_list()) continue;
        for (const Value& element : value) link(element);
      }
      if (other_end_) other_ends[source] = sources[source][*other_end_].entity_if_any();
    } catch (const ReadError&) {
      continue;  // The links before the damage stand.
    }
  }
  std::ranges::sort(links);
  for (const auto& [target, source] : links) {
    targets_.push_back(target);
    sources_.push_back(sources[source]);
    if (other_end_) other_ends_.push_back(other_ends[source]);
  }
}

}  // namespace ifckernel::schema
