// The planar part of the polyhedral boolean: an arrangement of a face's sides and of the sections of other solids.
// Segments are split where they cross or pass a point, coinciding pieces are merged, and a ray gives the winding
// numbers beside each piece. The outline is the pieces that have what is kept on one side only.

#include "kernel/boolean/face_overlay.hpp"

#include <algorithm>
#include <numeric>

#include "kernel/polygon/segment.hpp"
#include "kernel/tolerances/booleans.hpp"

namespace ifckernel::kernel {
namespace {

/// Whether a horizontal line a hair above `y` passes between the two.
bool straddles(const Vec2& a, const Vec2& b, double y) { return (a.y <= y) != (b.y <= y); }

/// 1 or -1 if the ray from `point` towards +x meets the segment going up or down, else 0.
int ray_crossing(const Vec2& a, const Vec2& b, const Vec2& point) {
  if (!straddles(a, b, point.y)) return 0;
  const double x = a.x + (b.x - a.x) * ((point.y - a.y) / (b.y - a.y));
  if (x <= point.x) return 0;
  return b.y > a.y ? 1 : -1;
}

}  // namespace

template <class Range>
void FaceOverlay::Bands::fill(double bottom, double top, std::size_t count, const Range& range_of) {
  const auto bands = count < 24 ? 1 : static_cast<std::size_t>(2 * std::sqrt(static_cast<double>(count)));
  low = bottom;
  per_band = static_cast<double>(bands) / (top - bottom);
  starts.assign(bands + 2, 0);
  const auto for_each_entry = [&](const auto& visit) {
    for (Index item = 0; item < count; ++item) {
      const Vec2 range = range_of(item);
      for (Index at = band(range.x), last = band(range.y); at <= last; ++at) visit(at, item);
    }
  };
  for_each_entry([&](Index at, Index /*item*/) { ++starts[at + 2]; });
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  items.resize(starts.back());
  for_each_entry([&](Index at, Index item) { items[starts[at + 1]++] = item; });
}

Index FaceOverlay::Bands::band(double y) const {
  const double position = (y - low) * per_band;
  return position > 0 ? static_cast<Index>(std::min(position, static_cast<double>(starts.size() - 3))) : 0;
}

void FaceOverlay::reset(const Vec3& normal, const Box& box, const Windings& outside) {
  flatten_ = Flattening(normal);
  const Vec2 margin{tolerance::kFaceMarginFactor * tolerance_, tolerance::kFaceMarginFactor * tolerance_};
  low_ = flatten_(box.low) - margin;
  high_ = flatten_(box.high) + margin;
  outside_ = outside;
  touched_ = false;
  segments_.clear();
  pieces_.clear();
}

bool FaceOverlay::is_near(const Vec2& at) const {
  return at.x >= low_.x && at.x <= high_.x && at.y >= low_.y && at.y <= high_.y;
}

FaceOverlay::End FaceOverlay::pooled(Index id) const { return {pool_[id], flatten_(pool_[id]), id}; }

FaceOverlay::End FaceOverlay::end_at(const Vec3& point) {
  return is_near(flatten_(point)) ? pooled(pool_.insert(point)) : End{point, flatten_(point)};
}

void FaceOverlay::add_face_side(Index from, Index to) {
  if (from != to) segments_.push_back({pooled(from), pooled(to), {.face = 1}});
}

void FaceOverlay::add_section_segment(const Vec3& from, const Vec3& to, const Windings& step) {
  const Vec2 a = flatten_(from);
  const Vec2 b = flatten_(to);
  if (std::max(a.y, b.y) < low_.y || std::min(a.y, b.y) > high_.y || std::max(a.x, b.x) < low_.x) return;
  if (std::min(a.x, b.x) > high_.x) return pieces_.push_back({{kNoIndex, kNoIndex}, a, b, step});
  const Segment segment{end_at(from), end_at(to), step};
  if (segment.from.at == segment.to.at && segment.from.id == segment.to.id) return;
  segments_.push_back(segment);
  touched_ = true;
}

bool FaceOverlay::keeps(const Vec3& point) const {
  Windings windings = outside_;
  windings.face = 1;
  for (const Piece& piece : pieces_) windings.add(piece.step, ray_crossing(piece.from, piece.to, flatten_(point)));
  return windings.kept();
}

void FaceOverlay::add_crossing(const Segment& a, const Segment& b) {
  // Each must pass clear through the other; an end that is merely near is found when the segments are split.
  const auto sides = [&](const Segment& line, const Segment& other, Vec2& heights) {
    const Vec2 along = line.to.at - line.from.at;
    heights = {cross(along, other.from.at - line.from.at), cross(along, other.to.at - line.from.at)};
    const double least = std::min(std::abs(heights.x), std::abs(heights.y));
    return heights.x * heights.y < 0 && least * least > tolerance_ * tolerance_ * dot(along, along);
  };
  Vec2 of_a;
  Vec2 of_b;
  const bool a_clear = sides(b, a, of_a);
  if (of_a.x * of_a.y >= 0) return;
  const bool b_clear = sides(a, b, of_b);
  if (of_b.x * of_b.y >= 0) return;
  const auto ends_on = [&](const Segment& line, const Segment& other) {
    return std::ranges::any_of(std::array{other.from.at, other.to.at}, [&](const Vec2& end) {
      return norm(offset_from_segment(end, line.from.at, line.to.at)) <= tolerance_;
    });
  };
  if ((!a_clear && ends_on(b, a)) || (!b_clear && ends_on(a, b))) return;
  // A side of the face is known better than a section.
  const Vec3 point = a.step.face != 0 ? lerp(a.from.point, a.to.point, of_a.x / (of_a.x - of_a.y))
                                      : lerp(b.from.point, b.to.point, of_b.x / (of_b.x - of_b.y));
  if (is_near(flatten_(point))) points_.push_back(pool_.insert(point));
}

void FaceOverlay::find_crossings() {
  points_.clear();
  for (const Segment& segment : segments_) points_.insert(points_.end(), {segment.from.id, segment.to.id});
  for (std::size_t band = 0; band + 2 < bands_.starts.size(); ++band) {
    for (Index i = bands_.starts[band]; i < bands_.starts[band + 1]; ++i) {
      const Segment& a = segments_[bands_.items[i]];
      const auto [left, right] = std::minmax(a.from.at.x, a.to.at.x);
      for (Index j = i + 1; j < bands_.starts[band + 1]; ++j) {
        const Segment& b = segments_[bands_.items[j]];
        if (std::max(b.from.at.x, b.to.at.x) >= left && std::min(b.from.at.x, b.to.at.x) <= right) add_crossing(a, b);
      }
    }
  }
  std::ranges::sort(points_);
  points_.erase(std::unique(points_.begin(), points_.end()), points_.end());
  if (points_.back() == kNoIndex) points_.pop_back();
}

void FaceOverlay::split_segments() {
  splits_.clear();
  for (const Index id : points_) {
    const Vec2 at = flatten_(pool_[id]);
    const Index band = bands_.band(at.y);
    for (Index i = bands_.starts[band]; i < bands_.starts[band + 1]; ++i) {
      const Segment& segment = segments_[bands_.items[i]];
      const Vec2 along = segment.to.at - segment.from.at;
      const double height = cross(along, at - segment.from.at);
      if (height * height > tolerance_ * tolerance_ * dot(along, along) || id == segment.from.id || id == segment.to.id)
        continue;
      const double way = dot(along, at - segment.from.at);
      if (way > 0 && way < dot(along, along)) splits_.push_back({bands_.items[i], {way, id}});
    }
  }
  std::ranges::sort(splits_);

  auto split = splits_.begin();
  for (Index i = 0; i < segments_.size(); ++i) {
    const Segment& segment = segments_[i];
    Piece piece{{segment.from.id, kNoIndex}, segment.from.at, {}, segment.step};
    const auto extend_to = [&](Index id, const Vec2& at) {
      piece.ids[1] = id;
      piece.to = at;
      pieces_.push_back(piece);
      piece.ids[0] = id;
      piece.from = at;
    };
    for (; split != splits_.end() && split->first == i; ++split)
      extend_to(split->second.second, flatten_(pool_[split->second.second]));
    extend_to(segment.to.id, segment.to.at);
  }
}

void FaceOverlay::merge_pieces() {
  for (Piece& piece : pieces_) {
    if (piece.ids[0] <= piece.ids[1]) continue;
    Piece reversed{{piece.ids[1], piece.ids[0]}, piece.to, piece.from, {}};
    reversed.step.add(piece.step, -1);
    piece = reversed;
  }
  std::ranges::sort(pieces_, {}, [](const Piece& piece) { return std::uint64_t{piece.ids[0]} << 32U | piece.ids[1]; });
  std::size_t count = 0;
  for (const Piece& piece : pieces_) {
    if (count > 0 && piece.ids[1] != kNoIndex && piece.ids == pieces_[count - 1].ids) {
      pieces_[count - 1].step.add(piece.step, 1);
    } else {
      pieces_[count++] = piece;
    }
  }
  pieces_.resize(count);
  std::erase_if(pieces_, [](const Piece& piece) { return piece.step == Windings{}; });
}

Windings FaceOverlay::left_of(Index index) const {
  const Piece& piece = pieces_[index];
  const Vec2 middle = (piece.from + piece.to) * 0.5;
  Windings windings = outside_;
  const Index band = bands_.band(middle.y);
  for (Index i = bands_.starts[band]; i < bands_.starts[band + 1]; ++i) {
    const Piece& other = pieces_[bands_.items[i]];
    const int crossing = &other == &piece ? 0 : ray_crossing(other.from, other.to, middle);
    if (crossing != 0) windings.add(other.step, crossing);
  }
  // That is the count just east of the piece or, if it is level, just north of it.
  const bool on_the_right =
      straddles(piece.from, piece.to, middle.y) ? piece.to.y > piece.from.y : piece.to.x < piece.from.x;
  if (on_the_right) windings.add(piece.step, 1);
  return windings;
}

const std::vector<std::array<Index, 2>>& FaceOverlay::outline() {
  const auto heights = [&](const Vec2& a, const Vec2& b) {
    return Vec2{std::min(a.y, b.y) - tolerance_, std::max(a.y, b.y) + tolerance_};
  };
  bands_.fill(low_.y, high_.y, segments_.size(),
              [&](Index i) { return heights(segments_[i].from.at, segments_[i].to.at); });
  find_crossings();
  split_segments();
  merge_pieces();
  bands_.fill(low_.y, high_.y, pieces_.size(), [&](Index i) { return heights(pieces_[i].from, pieces_[i].to); });

  outline_.clear();
  for (Index i = 0; i < pieces_.size(); ++i) {
    const Piece& piece = pieces_[i];
    if (piece.ids[1] == kNoIndex) continue;
    const Windings left = left_of(i);
    Windings right = left;
    right.add(piece.step, -1);
    if (left.kept() != right.kept())
      outline_.push_back(left.kept() ? piece.ids : std::array{piece.ids[1], piece.ids[0]});
  }
  std::ranges::sort(outline_);
  return outline_;
}

}  // namespace ifckernel::kernel
