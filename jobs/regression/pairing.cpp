// Elements are paired by GlobalId. Where that is missing or repeated, three greedy passes pair what is unchanged and
// has the same type and name, then what is unchanged, and then the nearest of the same type and name. Candidates are
// sorted along one line, so the first two passes look only at a narrow window. No element is in two pairs.

#include "jobs/regression/pairing.hpp"

#include <algorithm>
#include <functional>
#include <limits>
#include <map>
#include <tuple>

#include "exporters/markup.hpp"
#include "kernel/math/box.hpp"
#include "kernel/tolerances/output.hpp"

namespace ifckernel::jobs {
namespace {

using Elements = std::vector<MeasuredElement>;

/// Keys are compared as a baseline stores them.
template <class T, class Key>
std::map<std::string, Group> grouped(const std::vector<T>& before, const std::vector<T>& after, const Key& key) {
  std::map<std::string, Group> groups;
  for (std::size_t i = 0; i < before.size(); ++i) groups[exporters::as_utf8(key(before[i]))].before.push_back(i);
  for (std::size_t i = 0; i < after.size(); ++i) groups[exporters::as_utf8(key(after[i]))].after.push_back(i);
  return groups;
}

void pair_in_order(const Group& group, std::vector<Pair>& pairs) {
  for (std::size_t i = 0; i < std::max(group.before.size(), group.after.size()); ++i) {
    Pair& pair = pairs.emplace_back();
    if (i < group.before.size()) pair.before = group.before[i];
    if (i < group.after.size()) pair.after = group.after[i];
  }
}

Vec3 place_of(const MeasuredElement& element) { return element.measures ? centre(element.measures->box) : Vec3{}; }

/// The place projected onto a skew line, on which the columns of a grid do not coincide. The weights add up to less
/// than one, so the key changes by less than the coordinate that changes most.
double sort_key(const MeasuredElement& element) { return dot(place_of(element), {0.2718, 0.3142, 0.4139}); }

class AmbiguousPairing {
 public:
  AmbiguousPairing(const Elements& before, const Elements& after, const Group& group,
                   const kernel::ShapeTolerance& shape_tolerance)
      : before_(before), after_(after), unpaired_before_(group.before), shape_tolerance_(shape_tolerance) {
    for (const std::size_t index : group.after) {
      unpaired_after_.emplace(sort_key(after[index]), index);
      if (after[index].measures) faceting_ = std::max(faceting_, after[index].measures->faceting.distance);
    }
  }

  void add_to(std::vector<Pair>& pairs) {
    for (const Search search :
         {&AmbiguousPairing::unchanged_namesake, &AmbiguousPairing::unchanged, &AmbiguousPairing::nearest_namesake}) {
      std::erase_if(unpaired_before_, [&](std::size_t index) {
        const auto partner = (this->*search)(before_[index]);
        if (partner == unpaired_after_.end()) return false;
        pairs.push_back({index, partner->second});
        unpaired_after_.erase(partner);
        return true;
      });
    }
    for (const std::size_t index : unpaired_before_) pairs.push_back({index, {}});
    for (const auto& [key, index] : unpaired_after_) pairs.push_back({{}, index});
  }

 private:
  using ByKey = std::multimap<double, std::size_t>;
  using Search = ByKey::const_iterator (AmbiguousPairing::*)(const MeasuredElement&) const;

  static bool are_namesakes(const MeasuredElement& a, const MeasuredElement& b) {
    return a.type == b.type && a.name == b.name;
  }

  [[nodiscard]] ByKey::const_iterator find_unchanged(const MeasuredElement& element, bool namesake) const {
    const double key = sort_key(element);
    const double window = shape_tolerance_.distance + faceting_ +
                          (element.measures ? element.measures->faceting.distance : 0) + tolerance::kPairingMargin;
    const auto last = unpaired_after_.upper_bound(key + window);
    const auto found =
        std::find_if(unpaired_after_.lower_bound(key - window), last, [&](const ByKey::value_type& entry) {
          const MeasuredElement& other = after_[entry.second];
          if (namesake && !are_namesakes(element, other)) return false;
          if (!element.measures || !other.measures) return !element.measures && !other.measures;
          return kernel::is_same(*element.measures, *other.measures, shape_tolerance_);
        });
    return found == last ? unpaired_after_.end() : found;
  }

  [[nodiscard]] ByKey::const_iterator unchanged_namesake(const MeasuredElement& element) const {
    return find_unchanged(element, true);
  }

  [[nodiscard]] ByKey::const_iterator unchanged(const MeasuredElement& element) const {
    return find_unchanged(element, false);
  }

  [[nodiscard]] ByKey::const_iterator nearest_namesake(const MeasuredElement& element) const {
    auto nearest = unpaired_after_.end();
    double least = std::numeric_limits<double>::infinity();
    for (auto entry = unpaired_after_.begin(); entry != unpaired_after_.end(); ++entry) {
      const MeasuredElement& other = after_[entry->second];
      const double apart = squared_norm(place_of(other) - place_of(element));
      if (apart < least && are_namesakes(element, other)) std::tie(least, nearest) = std::pair{apart, entry};
    }
    return nearest;
  }

  const Elements& before_;
  const Elements& after_;
  std::vector<std::size_t> unpaired_before_;
  ByKey unpaired_after_;
  kernel::ShapeTolerance shape_tolerance_;
  double faceting_ = 0;
};

}  // namespace

std::vector<Pair> pair_models(const std::vector<MeasuredModel>& before, const std::vector<MeasuredModel>& after) {
  if (before.size() == 1 && after.size() == 1) return {{0, 0}};
  std::vector<Pair> pairs;
  for (const auto& [name, group] : grouped(before, after, [](const MeasuredModel& model) { return model.file.name; })) {
    pair_in_order(group, pairs);
  }
  return pairs;
}

std::vector<Pair> pair_elements(const Elements& before, const Elements& after,
                                const kernel::ShapeTolerance& shape_tolerance,
                                const std::function<void(const Group&)>& measure) {
  const auto groups = grouped(before, after, std::mem_fn(&MeasuredElement::global_id));
  const auto is_clear = [](const std::string& global_id, const Group& group) {
    return !global_id.empty() && group.before.size() <= 1 && group.after.size() <= 1;
  };
  Group ambiguous;
  for (const auto& [global_id, group] : groups) {
    if (is_clear(global_id, group)) continue;
    ambiguous.before.insert(ambiguous.before.end(), group.before.begin(), group.before.end());
    ambiguous.after.insert(ambiguous.after.end(), group.after.begin(), group.after.end());
  }
  measure(ambiguous);
  std::vector<Pair> pairs;
  for (const auto& [global_id, group] : groups) {
    if (is_clear(global_id, group)) {
      pair_in_order(group, pairs);
    } else {
      AmbiguousPairing(before, after, group, shape_tolerance).add_to(pairs);
    }
  }
  return pairs;
}

}  // namespace ifckernel::jobs
