#pragma once

#include <initializer_list>
#include <mutex>
#include <span>
#include <vector>

#include "schema/entity.hpp"

namespace ifckernel::schema {

/// Follows references backwards: from an instance to those of one type that name it in given attributes.
/// The table is made on first use. It is safe to use from many threads.
class Inverse {
 public:
  Inverse(const File& file, Type type, std::initializer_list<Attr> attributes)
      : file_(file), type_(type), attributes_(attributes) {}

  /// The instances that refer to `target`, by ascending id. Those whose attribute cannot be read refer to nothing.
  [[nodiscard]] std::span<const Entity> of(Entity target) const;

  /// The first of them, or none.
  [[nodiscard]] Entity first(Entity target) const {
    const std::span<const Entity> all = of(target);
    return all.empty() ? Entity() : all.front();
  }

  /// The ids that are referred to, ascending, each as often as it is.
  [[nodiscard]] std::span<const EntityId> targets() const;

 private:
  void build() const;

  const File& file_;
  Type type_;
  std::vector<Attr> attributes_;
  mutable std::once_flag built_;
  mutable std::vector<EntityId> targets_;  ///< Ascending.
  mutable std::vector<Entity> sources_;    ///< One for each target.
};

}  // namespace ifckernel::schema
