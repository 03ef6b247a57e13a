#include "kernel/outline/spikes.hpp"

#include "kernel/math/box.hpp"
#include "kernel/tolerances/outlines.hpp"

namespace ifckernel::kernel {

Path spikes_beyond(const Path& outline, const Box& box) {
  Path spikes;
  for (std::size_t i = 0; i < outline.size(); ++i) {
    const TrimmedCurve& out = outline[i];
    const TrimmedCurve& back = outline[(i + 1) % outline.size()];
    const Vec3& tip = out.end;
    if (out.curve || back.curve || overlap(grown(box, tolerance::kShortestSpike), {tip, tip})) continue;
    const Vec3& root = distance(out.start, tip) < distance(back.end, tip) ? out.start : back.end;
    const double width = distance(normalized(out.start - tip), normalized(back.end - tip)) * distance(root, tip);
    if (width <= tolerance::kOutline && root != tip) spikes.push_back({root, tip});
  }
  return spikes;
}

}  // namespace ifckernel::kernel
