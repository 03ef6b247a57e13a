#include "converters/contexts.hpp"

#include <algorithm>
#include <array>
#include "schema/text.hpp"

namespace ifckernel::converters {
namespace {

bool is_flat(Entity context) {
  return context && (context[Attr::CoordinateSpaceDimension].number_or(3) == 2 ||
                     schema::equal_ignoring_case(context[Attr::ContextType].text(), "Plan"));
}

}  // namespace

View view_of(Entity representation) {
  const Entity context = representation[Attr::ContextOfItems].entity_if_any();
  if (!context) return View::model;
  constexpr std::array kDrawings{"PLAN_VIEW", "REFLECTED_PLAN_VIEW", "SECTION_VIEW", "ELEVATION_VIEW"};
  const Value target = context[Attr::TargetView];
  if (is_flat(context) || is_flat(context[Attr::ParentContext].entity_if_any()) ||
      std::ranges::any_of(kDrawings, [&](const char* view) { return target.is(view); }))
    return View::drawing;
  return !target || target.is("MODEL_VIEW") ? View::model : View::other;
}

}  // namespace ifckernel::converters
