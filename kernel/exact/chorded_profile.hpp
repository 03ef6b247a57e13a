#pragma once

#include <span>
#include <vector>

#include "kernel/math/box_tree.hpp"
#include "kernel/shape/profile.hpp"

namespace ifckernel::kernel {

/// A straight line in space, of which only x and y count.
struct Trace {
  Vec3 start;
  Vec3 end;
};

/// A region of lines and circular arcs, with chords in place of the arcs.
class ChordedProfile {
 public:
  struct Arc {
    Transform frame;  ///< It starts on the x axis, and turns about z, which points up or down.
    double radius = 0;
    double angle = 0;
  };

  struct Node {
    Vec3 point;
    Index next = 0;
    Index arc = kNoIndex;   ///< If the side to the next node is a chord.
    bool is_joint = false;  ///< A segment of the region starts here.
  };

  /// No trace passes between a chord and its arc, unless it meets the arc all but at a node.
  ChordedProfile(const Region& region, std::span<const Trace> traces);

  /// Loop after loop, as the region has them.
  [[nodiscard]] const std::vector<Node>& nodes() const { return nodes_; }
  [[nodiscard]] const std::vector<Arc>& arcs() const { return arcs_; }

  /// The node that the point lies over, or kNoIndex.
  [[nodiscard]] Index node_under(const Vec3& point) const;

  /// Whether it surely passes between no chord and its arc.
  [[nodiscard]] bool is_clear_of(const Trace& trace) const;

 private:
  std::vector<Node> nodes_;
  std::vector<Arc> arcs_;
  BoxTree arc_tree_;
  BoxTree node_tree_;
};

}  // namespace ifckernel::kernel
