#include "harness/judge/scene_numbers.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "harness/judge/members.hpp"
#include "oracle/judge/mismatch.hpp"
#include "oracle/judge/printing.hpp"
#include "oracle/query/plain_matrix.hpp"

namespace plumbline {
namespace {

using SeenBox = SceneNumbers::SeenBox;

double with_printing(double tolerance, double expected, const Standard& standard) {
  return tolerance +
         (standard.printed_digits ? half_unit(std::abs(expected) + tolerance, *standard.printed_digits) : 0);
}

/// A rectangle or a size is plainly wrong once it is 10 px out.
double plainness_of_distance(double distance) { return std::min(1.0, std::abs(distance) / 10); }

Measurement measurement_of(std::vector<double> given, std::span<const double> due,
                           const std::function<double(double)>& tolerance) {
  Measurement measurement{.given = std::move(given), .due = {due.begin(), due.end()}};
  for (const double each : due)
    measurement.ranges.push_back({each - tolerance(each), each + tolerance(each)});
  return measurement;
}

SceneComparison compare_box(const SeenBox& given, const BoxProbe& expected, const Standard& standard) {
  if (given.is_visible && *given.is_visible != expected.is_visible)
    return {expected.is_visible ? "should be visible" : "should be hidden"};
  for (std::size_t index = 0; index < given.matrix.size(); ++index) {
    const double entry = expected.matrix.values[index].to_double();
    const double tolerance =
        with_printing(expected.matrix.tolerances[index][standard.precision], entry, standard);
    if (!(std::abs(given.matrix[index] - entry) <= tolerance))
      return {"has a matrix whose " +
              Mismatch{name_of_entry(index), entry, given.matrix[index], tolerance}.in_words()};
  }
  const auto tolerance_of_edge = [&](double edge) {
    return with_printing(expected.bounds_snapping + expected.bounds_rounding[standard.precision], edge,
                         standard);
  };
  for (std::size_t index = 0; index < given.bounds.size() && expected.bounds; ++index) {
    const double edge = (*expected.bounds)[index];
    const double tolerance = tolerance_of_edge(edge);
    if (std::abs(given.bounds[index] - edge) <= tolerance) continue;
    return {fmt::format("has the client rectangle [{:.6g}], and should have [{:.6g}] ± {:.2g}",
                        fmt::join(given.bounds, ","), fmt::join(*expected.bounds, ","), tolerance),
            Symptom::bounds,
            plainness_of_distance(given.bounds[index] - edge),
            {},
            measurement_of(given.bounds, *expected.bounds, tolerance_of_edge)};
  }
  for (std::size_t axis = 0; axis < given.scroll_size.size() && expected.scroll_extent; ++axis) {
    const double size = given.scroll_size[axis];
    const std::array<double, 2>& least = expected.scroll_extent->least;
    // scrollWidth is a whole number, rounded either way.
    const auto range_along = [&](std::size_t each) {
      return std::array{std::floor(least[each] - 0.05), std::ceil(expected.scroll_extent->most[each] + 0.05)};
    };
    if (size >= range_along(axis)[0] && size <= range_along(axis)[1]) continue;
    return {fmt::format("has a scroll {} of {}, and should have {:.6g}", axis == 0 ? "width" : "height", size,
                        least[axis]),
            Symptom::scroll_size,
            plainness_of_distance(size - least[axis]),
            {},
            {0, given.scroll_size, {least[0], least[1]}, {range_along(0), range_along(1)}}};
  }
  return {};
}

/// A member counts if it was judged for every box that is painted; `scrollSize`, for every scroll container.
MemberNames members_of_boxes(const std::vector<SeenBox>& given, const Drawing& drawing, Precision precision) {
  const bool paints =
      std::any_of(drawing.boxes.begin(), drawing.boxes.end(), std::mem_fn(&BoxProbe::is_painted));
  const bool scrolls = std::any_of(drawing.boxes.begin(), drawing.boxes.end(),
                                   [](const BoxProbe& box) { return box.scroll_extent.has_value(); });
  MemberNames shown{"visible", "matrix", "bounds"};
  if (scrolls) shown.emplace_back("scrollSize");
  for (std::size_t index = 0; index < given.size(); ++index) {
    const BoxProbe& expected = drawing.boxes[index];
    if (expected.scroll_extent &&
        (given[index].scroll_size.empty() || std::isinf(expected.scroll_extent->most[0])))
      std::erase(shown, "scrollSize");
    if (paints && !expected.is_painted) continue;
    if (!given[index].is_visible) std::erase(shown, "visible");
    if (given[index].matrix.empty() || expected.matrix.lets_anything_pass(precision))
      std::erase(shown, "matrix");
    if (given[index].bounds.empty() || !expected.bounds) std::erase(shown, "bounds");
  }
  return shown;
}

void compare_offset(const std::vector<double>& given, const OffsetProbe& expected,
                    SceneComparison& comparison) {
  // Where a box is shrunk this much, one pixel of the canvas covers many of its own.
  constexpr double widest_tolerance = 4;
  if (given.empty() || expected.tolerance > widest_tolerance) return;
  comparison.shown.emplace_back("offsets");
  if (std::abs(given[0] - expected.offset[0]) <= expected.tolerance &&
      std::abs(given[1] - expected.offset[1]) <= expected.tolerance)
    return;
  comparison.objection =
      fmt::format("has the offset ({:.6g}), and should have ({:.6g}) ± {:.2g}", fmt::join(given, ", "),
                  fmt::join(expected.offset, ", "), expected.tolerance);
  comparison.measurement = measurement_of(given, expected.offset, [&](double) { return expected.tolerance; });
}

void compare_hits(const SceneNumbers& given, const Scene& scene, const Drawing& drawing,
                  SceneComparison& comparison) {
  const Grid<Allowed> topmost = allowed_colors(drawing.hit_picture);
  for (std::size_t index = 0; index < given.hits.size(); ++index) {
    const auto [x, y] = scene.points[index];
    const Allowed& expected = topmost.at(x, y);
    if (!expected.is_certain) continue;
    comparison.shown.emplace_back("hits");
    if (given.hits[index] != expected.box) {
      comparison.objection =
          fmt::format("finds {}, and should find {}", label_of_box(drawing, given.hits[index]),
                      label_of_box(drawing, expected.box));
      comparison.measurement =
          measurement_of({static_cast<double>(given.hits[index])},
                         std::array{static_cast<double>(expected.box)}, [](double) { return 0; });
    } else if (!given.offsets.empty() && expected.box >= 0 && drawing.offsets[index].box == expected.box) {
      compare_offset(given.offsets[index], drawing.offsets[index], comparison);
    }
    if (comparison.objection.empty()) continue;
    comparison.measurement.subject = index;
    comparison.symptom = given.hits[index] == expected.box ? Symptom::offset : Symptom::hit;
    comparison.objection.insert(0, fmt::format("a hit test at ({}, {}) ", x, y));
    return;
  }
}

/// The edges of a fragment on the canvas, each positive on its inside. What lies behind the viewer is
/// outside.
std::vector<Linear> outline_of(const SceneNumbers::Fragment& fragment, const BoxProbe& box) {
  std::vector<Homogeneous> points;
  points.reserve(fragment.vertices.size());
  for (const auto& vertex : fragment.vertices)
    points.push_back(times(box.context_to_canvas, {vertex[0], vertex[1], vertex[2], vertex[3]}));
  std::vector<Linear> edges;
  for (std::size_t vertex = 0; vertex < points.size(); ++vertex) {
    const auto& p = points[vertex];
    const auto& q = points[(vertex + 1) % points.size()];
    edges.push_back({p[1] * q[3] - p[3] * q[1], p[3] * q[0] - p[0] * q[3], p[0] * q[1] - p[1] * q[0]});
  }
  double volume = 0;
  for (const Linear& edge : edges)
    volume += edge.a * points[0][0] + edge.b * points[0][1] + edge.c * points[0][3];
  for (Linear& edge : edges) edge = (volume < 0 ? -1.0 : 1.0) * edge;
  return edges;
}

/// An outline with no area has no point on one side of it alone, so it covers nothing.
bool covers(const std::vector<Linear>& outline, double x, double y) {
  const auto some_edge_has = [&](double side) {
    return std::any_of(outline.begin(), outline.end(),
                       [&](const Linear& edge) { return side * edge(x, y) > 0; });
  };
  return some_edge_has(1) && !some_edge_has(-1);
}

/// Planes can be split in many right ways, so fragments are judged by which of them comes last at a pixel.
std::string object_to_fragments(const std::vector<SceneNumbers::Fragment>& fragments, const Drawing& drawing,
                                const Grid<Allowed>& allowed) {
  constexpr int stride = 3;
  std::vector<std::pair<long, std::vector<Linear>>> outlines;
  outlines.reserve(fragments.size());
  for (const SceneNumbers::Fragment& fragment : fragments)
    outlines.emplace_back(fragment.box, outline_of(fragment, drawing.boxes[fragment.box]));
  // Each row starts further along, so that no thin box slips between the pixels that are tried.
  for (int y = 0; y < allowed.height; ++y) {
    for (int x = y % stride; x < allowed.width; x += stride) {
      if (!allowed.at(x, y).is_certain) continue;
      const auto last = std::find_if(outlines.rbegin(), outlines.rend(), [&](const auto& outline) {
        return covers(outline.second, x + 0.5, y + 0.5);
      });
      const long top = last == outlines.rend() ? -1 : last->first;
      if (top == allowed.at(x, y).box) continue;
      return fmt::format("the last fragment at ({}, {}) is of {}, and should be of {}", x, y,
                         label_of_box(drawing, top), label_of_box(drawing, allowed.at(x, y).box));
    }
  }
  return {};
}

}  // namespace

std::string label_of_box(const Drawing& drawing, long box) {
  if (box < 0) return "no box";
  return drawing.boxes[box].name.empty() ? fmt::format("box {}", box) : drawing.boxes[box].name.substr(0, 40);
}

SceneNumbers SceneNumbers::of(const Json& answer, const Scene& scene, std::size_t box_count) {
  SceneNumbers given;
  const long last_box = static_cast<long>(box_count) - 1;
  for (const Json& box : members::list(answer["boxes"])) {
    if (!box.is_object()) throw Unreadable(R"(each of "boxes" must be an object)");
    given.boxes.push_back({members::boolean(box["visible"]), members::numbers(box["matrix"], 16),
                           members::numbers(box["bounds"], 4), members::numbers(box["scrollSize"], 2)});
  }
  if (answer.has("boxes") && given.boxes.size() != box_count)
    throw Unreadable(R"("boxes" must have one entry for each node)");

  for (const Json& hit : members::list(answer["hits"]))
    given.hits.push_back(members::index(hit, -1, last_box, "hits"));
  if (!given.hits.empty() && given.hits.size() != scene.points.size())
    throw Unreadable(R"("hits" must have one box for each of the query's "points")");
  for (const Json& offset : members::list(answer["offsets"]))
    given.offsets.push_back(offset.is_null() ? std::vector<double>{}
                                             : members::finite_numbers(offset, 2, "offsets"));
  if (!given.offsets.empty() && given.offsets.size() != given.hits.size())
    throw Unreadable(R"("offsets" must have one pair, or null, for each of "hits")");

  if (answer.has("fragments")) given.fragments.emplace();
  for (const Json& fragment : members::list(answer["fragments"])) {
    if (!fragment.has("box") || members::list(fragment["polygon"]).size() < 3)
      throw Unreadable(R"(a fragment needs a "box", and a "polygon" of three vertices or more)");
    given.fragments->push_back({members::index(fragment["box"], 0, last_box, "box")});
    for (const Json& vertex : fragment["polygon"].items())
      given.fragments->back().vertices.push_back(members::finite_numbers(vertex, 4, "polygon"));
  }
  return given;
}

bool SceneNumbers::is_empty() const {
  const auto is_blank = [](const SeenBox& box) {
    return !box.is_visible && box.matrix.empty() && box.bounds.empty() && box.scroll_size.empty();
  };
  return hits.empty() && !fragments && std::all_of(boxes.begin(), boxes.end(), is_blank);
}

SceneComparison SceneComparison::of(const SceneNumbers& given, const Scene& scene, const Drawing& drawing,
                                    const Grid<Allowed>& allowed, const Standard& standard) {
  for (std::size_t index = 0; index < given.boxes.size(); ++index) {
    SceneComparison box = compare_box(given.boxes[index], drawing.boxes[index], standard);
    if (box.objection.empty()) continue;
    box.objection.insert(0, label_of_box(drawing, static_cast<long>(index)) + " ");
    box.measurement.subject = index;
    return box;
  }
  SceneComparison comparison;
  if (!given.boxes.empty()) comparison.shown = members_of_boxes(given.boxes, drawing, standard.precision);
  if (!given.hits.empty() && !drawing.offsets.empty()) compare_hits(given, scene, drawing, comparison);
  if (given.fragments && drawing.is_bare && comparison.objection.empty()) {
    comparison.objection = object_to_fragments(*given.fragments, drawing, allowed);
    if (lack_of_evidence(allowed).empty()) comparison.shown.emplace_back("fragments");
  }
  return comparison;
}

}  // namespace plumbline
