// Flattens a CSG tree: a chain of like operations becomes one node with many operands, and a union that is subtracted
// or added gives its operands one by one. Trees are walked without recursion, since files nest them thousands deep.
// Operands are placed relative to the first, so that equal results have equal fingerprints wherever they stand.

#include "converters/items/boolean_result.hpp"

#include <algorithm>
#include <unordered_set>
#include <utility>

#include "converters/items/items.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/outline/end_cuts.hpp"
#include "kernel/outline/through_openings.hpp"
#include "kernel/shape/shape_bounds.hpp"

namespace ifckernel::converters {
namespace {

using Operation = kernel::Boolean::Operation;

Operation read_operation(Entity result) {
  const Value name = result[Attr::Operator];
  if (name.is("DIFFERENCE")) return Operation::subtract;
  if (name.is("UNION")) return Operation::unite;
  if (name.is("INTERSECTION")) return Operation::intersect;
  fail(codes::kInvalidValue, name, "is no boolean operator");
}

Shapes convert_operand(Reader& reader, Entity operand) {
  Shapes shapes = convert_item(reader, operand);
  if (shapes.empty()) fail_unsupported(operand, "an operand");
  return shapes;
}

/// Adds the second operand of `result`. A union there is taken apart, without recursion, where that means the same.
void add_second_operand(Reader& reader, Entity result, Operation operation, Shapes& operands) {
  struct Step {
    Entity entity;
    bool is_exit = false;  ///< Its operands are done.
  };
  std::vector<Step> steps{{result[Attr::SecondOperand].entity()}};
  std::unordered_set<EntityId> open;
  while (!steps.empty()) {
    const auto [entity, is_exit] = steps.back();
    steps.pop_back();
    if (is_exit) {
      open.erase(entity.id());
    } else if (operation != Operation::intersect && entity.is(Type::IfcBooleanResult) &&
               read_operation(entity) == Operation::unite) {
      if (!open.insert(entity.id()).second) fail(codes::kCyclicReference, entity, "It is its own operand.");
      reader.count_instances(entity, 1);
      steps.insert(steps.end(),
                   {{entity, true}, {entity[Attr::SecondOperand].entity()}, {entity[Attr::FirstOperand].entity()}});
    } else {
      const Shapes shapes = convert_operand(reader, entity);
      if (operation == Operation::intersect && shapes.size() > 1) {
        operands.push_back(combine(Operation::unite, shapes.front(), std::span(shapes).subspan(1), entity.id()));
      } else {
        operands.insert(operands.end(), shapes.begin(), shapes.end());
      }
    }
  }
}

/// The results that lead down through first operands, innermost first.
std::vector<Entity> chain_of(Reader& reader, Entity item) {
  std::vector<Entity> chain;
  std::unordered_set<EntityId> seen;
  for (; item.is(Type::IfcBooleanResult); item = item[Attr::FirstOperand].entity()) {
    if (!seen.insert(item.id()).second) fail(codes::kCyclicReference, item, "It is its own operand.");
    reader.count_instances(item, 1);
    chain.push_back(item);
  }
  std::ranges::reverse(chain);
  return chain;
}

/// In the coordinates of `first`.
kernel::Boolean make_boolean(Operation operation, const kernel::Placed& first, std::span<const kernel::Placed> others) {
  const auto* earlier = std::get_if<kernel::Boolean>(&first.shape->node);
  kernel::Boolean boolean =
      earlier != nullptr && earlier->operation == operation ? *earlier : kernel::Boolean{operation, {{first.shape}}};
  // Origins are subtracted before anything is rotated: two that lie far out but close together lose nothing.
  Transform linear = first.placement;
  const Vec3 origin = std::exchange(linear.origin, {});
  const Transform to_first = inverse(linear);
  for (kernel::Placed other : others) {
    other.placement.origin -= origin;
    boolean.operands.push_back({std::move(other.shape), to_first * other.placement});
  }
  return boolean;
}

Shapes apply(Reader& reader, Operation operation, Shapes shapes, Shapes others, Entity result) {
  if (others.empty()) return shapes;
  const auto bounded = std::ranges::find_if_not(others, kernel::is_unbounded);
  if (operation == Operation::intersect && kernel::is_unbounded(shapes.front()) && bounded != others.end()) {
    const kernel::Placed together =
        shapes.size() == 1 ? shapes.front()
                           : combine(Operation::unite, shapes.front(), std::span(shapes).subspan(1), result.id());
    shapes = {std::exchange(*bounded, together)};
  }
  if (operation == Operation::unite) {
    others.insert(others.end(), shapes.begin() + 1, shapes.end());
    shapes.resize(1);
  }
  for (kernel::Placed& shape : shapes) {
    if (operation == Operation::subtract) {
      const kernel::Placed cut = subtract(shape, others, result.id(), reader.context());
      shape = {cut.shape, shape.placement * cut.placement};
    } else {
      shape = combine(operation, shape, others, result.id());
    }
  }
  return shapes;
}

}  // namespace

kernel::Placed combine(Operation operation, const kernel::Placed& first, std::span<const kernel::Placed> others,
                       kernel::SourceId source) {
  return {kernel::make_shape(make_boolean(operation, first, others), source), first.placement};
}

kernel::Placed subtract(const kernel::Placed& host, std::span<const kernel::Placed> cutters, kernel::SourceId source,
                        const kernel::Context& context) {
  kernel::Boolean difference = make_boolean(Operation::subtract, host, cutters);
  std::optional<kernel::Placed> cut = cut_through_openings(difference, source, context);
  const auto* rest = cut ? std::get_if<kernel::Boolean>(&cut->shape->node) : &difference;
  if (std::optional<kernel::Placed> shorter = rest != nullptr ? cut_ends(*rest, source, context) : std::nullopt)
    return {std::move(shorter->shape), cut ? cut->placement * shorter->placement : shorter->placement};
  return cut ? std::move(*cut) : kernel::Placed{kernel::make_shape(std::move(difference), source)};
}

Shapes convert_boolean_result(Reader& reader, Entity item) {
  const std::vector<Entity> chain = chain_of(reader, item);
  Shapes shapes = convert_operand(reader, chain.front()[Attr::FirstOperand].entity());
  std::uint64_t depth = 0;
  for (auto result = chain.begin(); result != chain.end();) {
    kernel::enforce_limit("reference_depth", reader.limits().reference_depth, ++depth, result->id());
    const Operation operation = read_operation(*result);
    Shapes others;
    for (; result != chain.end() && read_operation(*result) == operation; ++result) {
      reader.attempt(*result, [&] { add_second_operand(reader, *result, operation, others); });
    }
    shapes = apply(reader, operation, std::move(shapes), std::move(others), *(result - 1));
  }
  return shapes;
}

Shapes convert_csg_solid(Reader& reader, Entity item) {
  return convert_operand(reader, item[Attr::TreeRootExpression].entity());
}

}  // namespace ifckernel::converters
