// Pairs elements that have no GlobalId in common, in passes from the surest to the least sure: the same shape in the
// same place, the same shape near by, another shape in much the same box, and the same shape and name anywhere. Within
// a pass, the nearest are paired first. Types never change, and no element is in two pairs.
#include "jobs/regression/geometry_matching.hpp"

#include <algorithm>
#include <map>
#include <tuple>
#include "kernel/math/box_tree.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/measures.hpp"

namespace ifckernel::jobs {
namespace {

using Elements = std::vector<MeasuredElement>;

/// What no motion changes of a shape: the mean square of its surface's distance from the centroid.
double spread_of(const Measures& measures) {
  const auto& second = measures.surface.second;
  return measures.area > 0 ? (second[0] + second[3] + second[5]) / measures.area : 0;
}

bool are_alike(const Measures& a, const Measures& b) {
  const double share = tolerance::kLikeness + (a.area > 0 ? (a.faceting.area + b.faceting.area) / a.area : 0);
  return std::abs(a.area - b.area) <= share * a.area && std::abs(spread_of(a) - spread_of(b)) <= share * spread_of(a);
}

/// How much of the larger box the two have in common. Flat ones are given some thickness.
double common_share(const Box& a, const Box& b) {
  const double margin = std::max(diagonal(a), diagonal(b)) / 100;
  const auto volume = [](const Box& box) {
    const Vec3 size = box.high - box.low;
    return box.empty() ? 0 : size.x * size.y * size.z;
  };
  return volume(intersection(grown(a, margin), grown(b, margin))) /
         std::max(volume(grown(a, margin)), volume(grown(b, margin)));
}

/// An old element beside a new one of its type.
struct Candidate {
  const Measures& then;
  const Measures& now;
  bool are_namesakes;
  double apart;  ///< Their centroids.
  Box old_box;   ///< After the model's motion.
  double slack;
};

bool is_unchanged(const Candidate& c) { return c.apart <= c.slack && are_alike(c.then, c.now); }
bool is_unchanged_namesake(const Candidate& c) { return c.are_namesakes && is_unchanged(c); }
bool is_moved_a_little(const Candidate& c) { return c.apart <= diagonal(c.now.box) && are_alike(c.then, c.now); }
bool is_reshaped(const Candidate& c) { return common_share(c.old_box, c.now.box) >= 1.0 / 3; }
bool is_moved_far(const Candidate& c) { return c.are_namesakes && are_alike(c.then, c.now); }

class Matching {
 public:
  Matching(const Elements& before, const Elements& after, const Transform& motion, double leeway, Group& unpaired)
      : before_(before), after_(after), motion_(motion), leeway_(leeway), unpaired_(unpaired) {}

  /// Each old element proposes to the nearest new one that passes, and the nearest proposal wins. Those that lose
  /// propose again. `reach` is how many of its own sizes away an element looks.
  void pair_where(bool (*passes)(const Candidate&), double reach, std::vector<Pair>& pairs) {
    std::vector<Box> centroids;
    for (const std::size_t index : unpaired_.after) {
      const std::optional<Measures>& now = after_[index].measures;
      centroids.push_back(now ? Box{now->surface.centroid, now->surface.centroid} : Box());
    }
    const kernel::BoxTree tree(centroids);
    std::vector<bool> is_taken(centroids.size());
    std::multimap<double, std::pair<std::size_t, kernel::Index>> proposals;
    const auto propose = [&](std::size_t index) {
      if (const auto found = nearest(before_[index], passes, reach, tree, is_taken))
        proposals.emplace(found->first, std::pair{index, found->second});
    };
    std::ranges::for_each(unpaired_.before, propose);
    std::vector<bool> is_paired(before_.size());
    while (!proposals.empty()) {
      const auto [index, partner] = proposals.extract(proposals.begin()).mapped();
      if (is_taken[partner]) {
        propose(index);
        continue;
      }
      is_taken[partner] = is_paired[index] = true;
      pairs.push_back({index, unpaired_.after[partner]});
    }
    std::erase_if(unpaired_.before, [&](std::size_t index) { return is_paired[index]; });
    std::vector<std::size_t> left;
    for (std::size_t place = 0; place < is_taken.size(); ++place) {
      if (!is_taken[place]) left.push_back(unpaired_.after[place]);
    }
    unpaired_.after = std::move(left);
  }

 private:
  [[nodiscard]] std::optional<std::pair<double, kernel::Index>> nearest(const MeasuredElement& element,
                                                                        bool (*passes)(const Candidate&), double reach,
                                                                        const kernel::BoxTree& tree,
                                                                        const std::vector<bool>& is_taken) const {
    if (!element.measures) return std::nullopt;
    const Measures& then = *element.measures;
    const Vec3 centroid = motion_.point(then.surface.centroid);
    const Box box = transformed(then.box, motion_);
    double bound = std::pow(reach * (diagonal(box) + leeway_ + tolerance::kPoint), 2);
    std::optional<std::pair<double, kernel::Index>> found;
    const auto consider = [&](kernel::Index place) {
      const MeasuredElement& other = after_[unpaired_.after[place]];
      if (is_taken[place] || other.type != element.type || !other.measures) return;
      const Measures& now = *other.measures;
      const double apart = distance(centroid, now.surface.centroid);
      if (!passes({then, now, other.name == element.name, apart, box, anchor_of(then, now, leeway_).slack})) return;
      bound = apart * apart;
      found = {apart, place};
    };
    tree.for_each_below(
        bound, [&](const Box& around) { return squared_distance(around, centroid); }, consider);
    return found;
  }

  const Elements& before_;
  const Elements& after_;
  const Transform& motion_;
  double leeway_;
  Group& unpaired_;
};

}  // namespace

kernel::Anchor anchor_of(const Measures& before, const Measures& after, double leeway) {
  return {before.surface.centroid, after.surface.centroid,
          2 * leeway + tolerance::kPoint + before.faceting.distance + after.faceting.distance};
}

std::vector<kernel::Anchor> anchors_by_shape(const Elements& before, const Elements& after, const Group& unpaired,
                                             double leeway) {
  struct Member {
    const std::string* type;
    const Measures* measures;
    bool is_old;
  };
  std::vector<Member> members;
  for (const bool is_old : {true, false}) {
    for (const std::size_t index : is_old ? unpaired.before : unpaired.after) {
      const MeasuredElement& element = (is_old ? before : after)[index];
      if (element.measures) members.push_back({&element.type, &*element.measures, is_old});
    }
  }
  std::ranges::stable_sort(members, {}, [](const Member& m) { return std::tie(*m.type, m.measures->area); });
  const auto differ = [](const Member& a, const Member& b) {
    return *a.type != *b.type || b.measures->area - a.measures->area > tolerance::kLikeness * b.measures->area;
  };
  std::vector<kernel::Anchor> anchors;
  for (auto first = members.begin(), end = first; first != members.end(); first = end) {
    end = std::adjacent_find(first, members.end(), differ);
    if (end != members.end()) ++end;
    const auto count = std::count_if(first, end, std::mem_fn(&Member::is_old));
    if (2 * count != end - first) continue;
    kernel::Anchor anchor{{}, {}, anchor_of(*first->measures, *first->measures, leeway).slack};
    for (const Member& member : std::span(first, end))
      (member.is_old ? anchor.before : anchor.after) += member.measures->surface.centroid / static_cast<double>(count);
    anchors.push_back(anchor);
  }
  return anchors;
}

std::vector<Pair> pair_by_geometry(const Elements& before, const Elements& after, const Transform& motion,
                                   double leeway, Group& unpaired) {
  Matching matching(before, after, motion, leeway, unpaired);
  std::vector<Pair> pairs;
  for (const auto passes : {is_unchanged_namesake, is_unchanged, is_moved_a_little, is_reshaped})
    matching.pair_where(passes, 2, pairs);
  matching.pair_where(is_moved_far, Box::kFar, pairs);
  return pairs;
}

}  // namespace ifckernel::jobs
