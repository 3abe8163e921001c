#include <fmt/format.h>

#include <cmath>

#include "harness/routes/marker.hpp"
#include "harness/routes/route.hpp"
#include "oracle/query/plain_boxes.hpp"
#include "oracle/query/plain_matrix.hpp"

namespace plumbline {
namespace {

/// Returns the box that has the case's value, with whatever makes a value that has no matrix move it.
std::optional<SceneNode> subject_of(const Query& query) {
  SceneNode box{.rect = {Decimal(), Decimal(), query.box[0], query.box[1]}, .style = query.style};
  // An absolutely positioned box would be a block, whatever its display.
  if (find_declaration(box.style, "display") != nullptr)
    box.style.emplace(box.style.begin(), "position", "static");
  if (query.op == Op::element) return query.shape ? std::nullopt : std::optional(box);
  if (involves_svg(query.via) || query.via == Via::typed_om || query.animation.interruption)
    return std::nullopt;
  if (query.op == Op::interpolate) {
    box.animations.push_back({query.property, query.animation});
  } else if (query.op == Op::compute || query.op == Op::parse) {
    box.style.emplace_back(name_of(query.property), query.value);
  } else {
    return std::nullopt;
  }
  if (query.property == Property::transform_origin) box.style.emplace_back("transform", "rotate(90deg)");
  if (query.property == Property::perspective_origin) box.style.emplace_back("perspective", "200px");
  const bool is_shown = has_matrix(query.property) || query.property == Property::perspective ||
                        name_of(query.property).ends_with("origin");
  return is_shown ? std::optional(box) : std::nullopt;
}

/// The stage is the subject's parent. It moves the marker to the middle of the canvas by its position alone.
class Stage {
 public:
  Stage(const Query& query, SceneNode subject, const Settings& settings)
      : query_(query), settings_(settings), stage_{.rect = subject.rect, .children = {std::move(subject)}} {}

  std::optional<Query> drawn() {
    if (!lay_out()) return std::nullopt;
    const bool has_depth = !is_flat(boxes_[1].transform);
    if (has_depth && (!look_obliquely() || !lay_out())) return std::nullopt;
    const auto centre = on_stage(0, 0, 0);
    const auto step = [&](double x, double y, double z) {
      const auto moved = on_stage(x / 100, y / 100, z / 100);
      return std::array{100 * std::abs(moved[0] - centre[0]), 100 * std::abs(moved[1] - centre[1])};
    };
    if (!(std::hypot(centre[0], centre[1]) < farthest_offset)) return std::nullopt;
    const auto length_for = [](double stretch, double least) {
      return std::round(std::clamp(marker_reach / stretch, least, 1000.0));
    };
    const double unit =
        length_for(std::max(step(1, 0, 0)[0] + step(0, 1, 0)[0], step(1, 0, 0)[1] + step(0, 1, 0)[1]), 2);
    SceneNode& subject = stage_.children.front();
    const PlainBox& box = boxes_[1];
    for (const auto& [corner, color] : marker_squares)
      subject.children.push_back(
          {.rect = to_decimals({middle(0) - box.border[3] + corner[0] * unit,
                                middle(1) - box.border[0] + corner[1] * unit, unit, unit}),
           .color = color});
    // Only a square that stands off the box's plane shows the matrix's third column, or a perspective.
    if (has_depth || box.perspective[11] != 0) {
      const double depth = std::min(length_for(2 * std::ranges::max(step(0, 0, 1)), 1),
                                    std::floor(0.4 / std::abs(box.perspective[11]) + 1));
      subject.children.back().style.emplace_back("transform", fmt::format("translateZ({}px)", depth));
    }
    for (const std::size_t axis : {0, 1})
      stage_.rect[axis] = to_decimal(std::round(marker_canvas / 2.0 - centre[axis]));
    return scene();
  }

 private:
  [[nodiscard]] Query scene() const { return scene_like(query_, stage_); }

  bool lay_out() {
    boxes_ = plain_boxes(scene(), settings_).value_or(std::vector<PlainBox>());
    return !boxes_.empty() && boxes_[1].is_rendered;
  }

  [[nodiscard]] double middle(std::size_t axis) const { return std::round(boxes_[1].size[axis] / 2); }

  /// The point is measured from the middle of the subject. One behind the viewer is NaN.
  [[nodiscard]] std::array<double, 2> on_stage(double x, double y, double z) const {
    const auto point =
        times(boxes_[0].perspective,
              times(boxes_[1].transform, times(boxes_[1].perspective, {middle(0) + x, middle(1) + y, z, 1})));
    const double w = point[3] > 0 ? point[3] : NAN;
    return {point[0] / w, point[1] / w};
  }

  /// A distant viewer who stands to one side sees a change of depth as a shift.
  bool look_obliquely() {
    const auto [x, y, z, w] = times(boxes_[1].transform, {middle(0), middle(1), 0, 1});
    if (!(w > 0 && std::hypot(x, y, z) < farthest_offset * w)) return false;
    const double distance = std::round(1200 + 4 * std::abs(z / w));
    stage_.style = {{"perspective", fmt::format("{}px", distance)},
                    {"perspective-origin", fmt::format("{}px {}px", std::round(x / w + distance / 2),
                                                       std::round(y / w - distance / 3))}};
    stage_.children.front().style.emplace_back("transform-style", "preserve-3d");
    return true;
  }

  const Query& query_;
  const Settings& settings_;
  SceneNode stage_;
  std::vector<PlainBox> boxes_;
};

}  // namespace

std::optional<Query> drawn_with_boxes(const Query& query, const Settings& settings) {
  std::optional<SceneNode> subject = subject_of(query);
  return subject ? Stage(query, std::move(*subject), settings).drawn() : std::nullopt;
}

}  // namespace plumbline
