#pragma once

#include <initializer_list>
#include <mutex>
#include <optional>
#include <span>
#include <vector>

#include "schema/entity.hpp"

namespace ifckernel::schema {

/// Follows references backwards: from an instance to those of one type that name it in given attributes.
/// The table is made on first use. It is safe to use from many threads.
class Inverse {
 public:
  /// `other_end` is for relationships: the attribute that `across` follows.
  Inverse(const File& file, Type type, std::initializer_list<Attr> attributes, std::optional<Attr> other_end = {})
      : file_(file), type_(type), attributes_(attributes), other_end_(other_end) {}

  /// The instances that refer to `target`, by ascending id. Those whose attribute cannot be read refer to nothing.
  [[nodiscard]] std::span<const Entity> of(Entity target) const;

  /// The first of them, or none.
  [[nodiscard]] Entity first(Entity target) const {
    const std::span<const Entity> all = of(target);
    return all.empty() ? Entity() : all.front();
  }

  /// What a relationship links `target` to; none if none does, or its other end is lost. One relationship may list
  /// every element of a model, so reading it again for each would be quadratic.
  [[nodiscard]] Entity across(Entity target) const;

  /// The ids that are referred to, ascending, each as often as it is.
  [[nodiscard]] std::span<const EntityId> targets() const;

 private:
  void build() const;

  const File& file_;
  Type type_;
  std::vector<Attr> attributes_;
  std::optional<Attr> other_end_;
  mutable std::once_flag built_;
  mutable std::vector<EntityId> targets_;   ///< Ascending.
  mutable std::vector<Entity> sources_;     ///< One for each target.
  mutable std::vector<Entity> other_ends_;  ///< Likewise, if asked for.
};

}  // namespace ifckernel::schema
