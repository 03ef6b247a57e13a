// Samples the sections of a sweep. A segment gets the finest steps that any section needs for it, or for a free-form
// curve all their steps together. Invariant: all sections have equally many points, and point i of one leads to point i
// of the next.

#include "kernel/tessellation/section_sampler.hpp"

#include <algorithm>
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/meshes.hpp"

namespace ifckernel::kernel {

std::vector<double> even_steps(Index count) {
  std::vector<double> steps(count + 1);
  for (Index step = 1; step <= count; ++step) steps[step] = static_cast<double>(step) / count;
  return steps;
}

std::vector<const Path*> outlines(const Profile& profile, std::size_t piece) {
  if (piece >= profile.regions.size()) return {&profile.curves[piece - profile.regions.size()]};
  std::vector<const Path*> paths{&profile.regions[piece].outer};
  for (const Path& hole : profile.regions[piece].holes) paths.push_back(&hole);
  return paths;
}

SectionSampler::SectionSampler(const Sweep& sweep, std::size_t piece, double widest,
                               const MeshTolerance& mesh_tolerance, const Context& context)
    : piece_(piece), widest_(widest), solid_(piece < sweep.legs[0].first->regions.size()) {
  const Profile* previous = nullptr;
  for (const SweepLeg& leg : sweep.legs) {
    for (const Profile* section : {leg.first.get(), leg.last.get()}) {
      if (section != previous) refine_fractions(*section, mesh_tolerance, context);
      previous = section;
    }
  }
  number_points(*sweep.legs.back().last);
}

SampledSection SectionSampler::sampled(const Profile& section) const {
  SampledSection result;
  auto fractions = fractions_.begin();
  for (const Path* path : outlines(section, piece_)) {
    for (const TrimmedCurve& segment : *path) {
      for (std::size_t i = 1; i < fractions->size(); ++i) {
        result.points.push_back(i == 1 ? segment.start : evaluate(segment, (*fractions)[i - 1]).position);
        result.leaving.push_back(tangents_at(segment, (*fractions)[i - 1]).second);
        result.arriving.push_back(tangents_at(segment, (*fractions)[i]).first);
      }
      ++fractions;
    }
    if (!solid_) result.points.push_back(path->back().end);
  }
  return result;
}

void SectionSampler::refine_fractions(const Profile& section, const MeshTolerance& mesh_tolerance,
                                      const Context& context) {
  std::size_t at = 0;
  for (const Path* path : outlines(section, piece_)) {
    for (const TrimmedCurve& segment : *path) {
      if (at == fractions_.size()) fractions_.push_back({0, 1});
      std::vector<double>& fractions = fractions_[at++];
      if (!segment.curve) {
        const double width = distance(segment.start, segment.end);
        if (width > widest_ * static_cast<double>(fractions.size() - 1))
          fractions = even_steps(step_count(width / widest_, context));
        continue;
      }
      std::vector<double> own = sample(segment, mesh_tolerance, context);
      if (own.size() == 2) own = {0, 0.5, 1};
      if (as_circle(segment) != nullptr || fractions.size() == 2) {
        if (own.size() > fractions.size()) fractions = std::move(own);
        continue;
      }
      fractions.insert(fractions.end(), own.begin(), own.end());
      std::ranges::sort(fractions);
      fractions.erase(std::unique(fractions.begin(), fractions.end(),
                                  [](double a, double b) { return b - a < tolerance::kSampleGap; }),
                      fractions.end());
      fractions.back() = 1;
    }
  }
}

void SectionSampler::number_points(const Profile& section) {
  Index point = 0;
  auto fractions = fractions_.begin();
  for (const Path* path : outlines(section, piece_)) {
    const Index first = point;
    for (std::size_t segment = 0; segment < path->size(); ++segment, ++fractions) {
      for (std::size_t i = 1; i < fractions->size(); ++i, ++point)
        strips_.push_back({point, point + 1, fractions->size() > 2});
    }
    if (solid_) {
      strips_.back().to = first;
    } else {
      has_closed_curve_ = has_closed_curve_ || is_closed(*path);
      ++point;
    }
    loop_ends_.push_back(point);
  }
}

}  // namespace ifckernel::kernel
