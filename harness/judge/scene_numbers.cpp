#include "harness/judge/scene_numbers.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "harness/judge/observed.hpp"

namespace plumbline {
namespace {

std::string label(const Drawing& drawing, long box) {
  if (box < 0 || box >= static_cast<long>(drawing.boxes.size())) return "no box";
  return drawing.boxes[box].name.empty() ? fmt::format("box {}", box) : drawing.boxes[box].name.substr(0, 40);
}

/// A scene's matrices are held only as tightly as its picture is; the other ops test them closely.
bool is_matrix_wrong(const Json& matrix, const BoxProbe& expected) {
  constexpr double share = 0.005;
  for (std::size_t index = 0; index < 16; ++index) {
    const double size = index >= 12 && index < 15 ? 100 : index % 4 == 3 && index < 15 ? 0.01 : 1;
    if (!(std::abs(matrix.at(index).to_double() - expected.matrix[index]) <=
          share * (size + std::abs(expected.matrix[index]))))
      return true;
  }
  return false;
}

std::string object_to_box(const Json& given, const BoxProbe& expected) {
  if (given["visible"].is_boolean() && given["visible"].is_true() != expected.is_visible)
    return expected.is_visible ? "should be visible" : "should be hidden";
  if (given.has("matrix") && is_matrix_wrong(given["matrix"], expected))
    return fmt::format("should have the matrix {:.6g}", fmt::join(expected.matrix, ", "));
  for (std::size_t index = 0; index < 4 && expected.bounds && given.has("bounds"); ++index) {
    if (std::abs(given["bounds"].at(index).to_double() - (*expected.bounds)[index]) <= expected.tolerance)
      continue;
    return fmt::format("has the client rectangle {:.80}, and should have [{:.6g}] ± {:.2g}",
                       given["bounds"].str(), fmt::join(*expected.bounds, ","), expected.tolerance);
  }
  for (std::size_t axis = 0; axis < 2 && expected.scroll_extent && given.has("scrollSize"); ++axis) {
    // scrollWidth is a whole number, rounded either way.
    const double size = given["scrollSize"].at(axis).to_double();
    const auto& [least, most] = *expected.scroll_extent;
    if (size >= std::floor(least[axis] - 0.05) && size <= std::ceil(most[axis] + 0.05)) continue;
    return fmt::format("has a scroll {} of {}, and should have {:.6g}", axis == 0 ? "width" : "height", size,
                       least[axis]);
  }
  return {};
}

std::string object_to_hits(const Json& hits, const Scene& scene, const Drawing& drawing) {
  if (hits.size() != scene.points.size())
    throw Unreadable(R"("hits" must have one box for each of the query's "points")");
  const Grid<Allowed> topmost = allowed_colors(drawing.hit_picture);
  for (std::size_t index = 0; index < hits.size(); ++index) {
    const auto [x, y] = scene.points[index];
    const Allowed& expected = topmost.at(x, y);
    if (!expected.is_certain || hits.at(index).to_long() == expected.box) continue;
    return fmt::format("a hit test at ({}, {}) finds {}, and should find {}", x, y,
                       label(drawing, hits.at(index).to_long()), label(drawing, expected.box));
  }
  return {};
}

/// The edges of a fragment on the canvas, each positive on the same side.
std::vector<Linear> outline_of(const Json& polygon, const BoxProbe& box) {
  std::vector<std::array<double, 4>> points(polygon.size());
  for (std::size_t vertex = 0; vertex < points.size(); ++vertex) {
    for (std::size_t index = 0; index < 16; ++index) {
      points[vertex][index % 4] +=
          box.context_to_canvas[index] * polygon.at(vertex).at(index / 4).to_double();
    }
  }
  std::vector<Linear> edges;
  for (std::size_t vertex = 0; vertex < points.size(); ++vertex) {
    const auto& p = points[vertex];
    const auto& q = points[(vertex + 1) % points.size()];
    edges.push_back({p[1] * q[3] - p[3] * q[1], p[3] * q[0] - p[0] * q[3], p[0] * q[1] - p[1] * q[0]});
  }
  return edges;
}

/// Planes can be split in many right ways, so fragments are judged by which of them comes last at a pixel.
std::string object_to_fragments(const Json& fragments, const Drawing& drawing, const Grid<Allowed>& allowed) {
  constexpr int stride = 3;
  std::vector<std::pair<long, std::vector<Linear>>> outlines;
  for (const Json& fragment : fragments.items()) {
    const long box = fragment["box"].to_long();
    if (box < 0 || box >= static_cast<long>(drawing.boxes.size()) || fragment["polygon"].size() < 3)
      throw Unreadable(R"(a fragment needs a "box" and a "polygon")");
    outlines.emplace_back(box, outline_of(fragment["polygon"], drawing.boxes[box]));
  }
  for (int y = 0; y < allowed.height && drawing.is_bare; y += stride) {
    for (int x = 0; x < allowed.width; x += stride) {
      const auto covers = [&](const auto& outline) {
        const auto inside = std::count_if(outline.second.begin(), outline.second.end(),
                                          [&](const Linear& edge) { return edge(x + 0.5, y + 0.5) >= 0; });
        const auto outside = std::count_if(outline.second.begin(), outline.second.end(),
                                           [&](const Linear& edge) { return edge(x + 0.5, y + 0.5) <= 0; });
        return static_cast<std::size_t>(std::max(inside, outside)) == outline.second.size();
      };
      if (!allowed.at(x, y).is_certain) continue;
      const auto last = std::find_if(outlines.rbegin(), outlines.rend(), covers);
      const long top = last == outlines.rend() ? -1 : last->first;
      if (top == allowed.at(x, y).box) continue;
      return fmt::format("the last fragment at ({}, {}) is of {}, and should be of {}", x, y,
                         label(drawing, top), label(drawing, allowed.at(x, y).box));
    }
  }
  return {};
}

}  // namespace

std::string object_to_numbers(const Json& answer, const Scene& scene, const Drawing& drawing,
                              const Grid<Allowed>& allowed) {
  if (answer.has("boxes") && answer["boxes"].size() != drawing.boxes.size())
    throw Unreadable(R"("boxes" must have one entry for each node)");
  for (std::size_t index = 0; index < answer["boxes"].size(); ++index) {
    const std::string objection = object_to_box(answer["boxes"].at(index), drawing.boxes[index]);
    if (!objection.empty()) return label(drawing, static_cast<long>(index)) + " " + objection;
  }
  std::string objection = answer["hits"].size() > 0 ? object_to_hits(answer["hits"], scene, drawing) : "";
  return objection.empty() && answer.has("fragments")
             ? object_to_fragments(answer["fragments"], drawing, allowed)
             : objection;
}

}  // namespace plumbline
