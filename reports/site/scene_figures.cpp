#include "reports/site/scene_figures.hpp"

#include <algorithm>

#include "harness/judge/images.hpp"
#include "harness/system/images.hpp"
#include "oracle/query/depth.hpp"
#include "reports/bugs/measuring.hpp"
#include "reports/bugs/standalone.hpp"
#include "reports/site/sketch.hpp"

namespace plumbline {
namespace {

/// More labels than this would hide the picture.
constexpr std::size_t most_labelled_boxes = 12;
constexpr std::size_t most_boxes_from_side = 200;

Point size_of(const Picture& picture) {
  return {static_cast<double>(picture.width), static_cast<double>(picture.height)};
}

std::vector<Point> corners_of(double x, double y, double width, double height) {
  return {{x, y}, {x + width, y}, {x + width, y + height}, {x, y + height}};
}

Facet canvas_facet(const Picture& picture) {
  const auto [width, height] = size_of(picture);
  return {{0, 0, 0, 1}, {width, 0, 0, 1}, {width, height, 0, 1}, {0, height, 0, 1}};
}

/// The patch must have no contour.
std::vector<Point> corners_of(const Patch& patch, const Picture& picture) {
  Facet facet = canvas_facet(picture);
  for (const Edge& edge : patch.edges)
    facet = cut_facet(facet, {edge.inside.a, edge.inside.b, 0, edge.inside.c});
  return Camera{}.see(facet);
}

Point middle_of(std::span<const Point> points) {
  Point sum;
  for (const Point& point : points) sum = {sum.x + point.x, sum.y + point.y};
  return {sum.x / static_cast<double>(points.size()), sum.y / static_cast<double>(points.size())};
}

/// Each label goes on the pixel of its box that is nearest the middle of all that show.
void label_visible_boxes(Sketch& sketch, const Drawing& drawing, const Grid<Allowed>& allowed) {
  std::map<int, std::vector<Point>> pixels;
  for (int y = 0; y < allowed.height; ++y) {
    for (int x = 0; x < allowed.width; ++x) {
      if (allowed.at(x, y).box >= 0) pixels[allowed.at(x, y).box].push_back({x + 0.5, y + 0.5});
    }
  }
  if (pixels.size() > most_labelled_boxes) return;
  for (const auto& [box, points] : pixels) {
    const Point middle = middle_of(points);
    sketch.add_label(
        std::ranges::min(points, {},
                         [&](const Point& each) { return std::hypot(each.x - middle.x, each.y - middle.y); }),
        label_of_box(drawing, box));
  }
}

/// Returns the ends of the lines round the wrong pixels. They keep two pixels away, so that they do not hide
/// a thin fault.
std::vector<Point> outline_of_wrong_area(const Image& actual, const Grid<Allowed>& allowed) {
  constexpr int margin = 2;
  Grid<char> is_near(actual.width + 2, actual.height + 2);
  for (int y = 0; y < actual.height; ++y) {
    for (int x = 0; x < actual.width; ++x) {
      if (is_allowed(actual.at(x, y), allowed.at(x, y))) continue;
      for (int row = std::max(y - margin, 0); row <= std::min(y + margin, actual.height - 1); ++row)
        std::fill(&is_near.at(std::max(x - margin, 0) + 1, row + 1),
                  &is_near.at(std::min(x + margin, actual.width - 1) + 2, row + 1), 1);
    }
  }
  std::vector<Point> ends;
  for (const bool is_across : {true, false}) {
    for (int line = 0; line <= (is_across ? actual.height : actual.width); ++line) {
      bool is_open = false;
      for (int along = 0; along <= (is_across ? actual.width : actual.height); ++along) {
        const bool is_edge = is_across ? is_near.at(along + 1, line) != is_near.at(along + 1, line + 1)
                                       : is_near.at(line, along + 1) != is_near.at(line + 1, along + 1);
        if (is_edge != is_open)
          ends.push_back(is_across ? Point{1.0 * along, 1.0 * line} : Point{1.0 * line, 1.0 * along});
        is_open = is_edge;
      }
    }
  }
  return ends;
}

class SceneFigure {
 public:
  SceneFigure(const Query& query, const Standard& standard, SiteFiles& files)
      : query_(query),
        settings_(standard.settings),
        files_(files),
        drawing_(draw_without_tolerances(query, settings_, settings_.readings)) {
    drawing_.picture = in_device_pixels(std::move(drawing_.picture), settings_.device_scale);
    allowed_ = allowed_colors(drawing_.picture);
    canvas_ = {{}, size_of(drawing_.picture)};
    expected_ = files.add_picture(expected_picture(query, settings_));
    figure_ = Json::object({{"overlay", expected_}, {"panes", Json::array()}, {"closeUps", Json::array()}});
    figure_.set("side", pane_from_side(query, settings_,
                                       draw_without_tolerances(query, settings_, settings_.readings)));
  }

  Json with_picture(const std::string& png, const std::string& mask, const std::string& engine) && {
    const Image actual = decode_image(png);
    if (actual.width != allowed_.width || actual.height != allowed_.height) return std::move(*this).alone();
    const ImageComparison comparison = ImageComparison::of(actual, drawing_, allowed_);
    const Point quoted{comparison.quoted[0] + 0.5, comparison.quoted[1] + 0.5};
    std::vector<Point> outline = outline_of_wrong_area(actual, allowed_);
    Window wrong;
    wrong.include(outline);
    // The outline of scattered noise would be vast, and would say nothing.
    if (outline.size() > 4000) outline.clear();
    const auto add_pair = [&](const char* name, const Window& window) {
      for (const bool is_expected : {true, false}) {
        Sketch sketch = sketch_of(is_expected ? expected_ : files_.add_picture(png), window);
        if (!mask.empty()) sketch.add_picture("mask", files_.add_picture(mask), canvas_.most);
        sketch.add_lines("wrong-area", outline);
        if (comparison.wrong_pixels > 0) sketch.add_ring(quoted);
        if (is_expected && window.side() == canvas_.side()) label_visible_boxes(sketch, drawing_, allowed_);
        figure_.member(name).push(is_expected ? sketch.pane("Should be", "right")
                                              : sketch.pane(engine + " draws", "wrong"));
      }
    };
    add_pair("panes", canvas_);
    if (comparison.wrong_pixels == 0) return std::move(figure_);
    // A line of wrong pixels is too thin to see at any size at which all of it fits.
    const bool is_thin = is_rasterisation(comparison.symptom);
    add_pair("closeUps", close_up(is_thin ? Window{quoted, quoted} : wrong, quoted));
    figure_.set("isSmall", is_thin || 5 * wrong.side() < canvas_.side());
    figure_.set("hasWrongArea", true);
    figure_.set("hasMask", !mask.empty());
    figure_.set("objection", comparison.objection);
    return std::move(figure_);
  }

  Json with_measurement(const WrongMeasurement& wrong, const std::string& engine) && {
    const double scale = settings_.device_scale;
    Window window = canvas_;
    for (const auto& values : {wrong.due, wrong.given}) {
      Window wider = window;
      wider.include(area_measured(wrong, values));
      if (wrong.symptom != Symptom::hit && wider.side() < 4 * canvas_.side()) window = wider;
    }
    for (const bool is_expected : {true, false}) {
      const std::vector<double>& values = is_expected ? wrong.due : wrong.given;
      Sketch sketch = sketch_of(expected_, window.square(1.06 * window.side()));
      sketch.add_polygon("rest", corners_of(0, 0, canvas_.width(), canvas_.height()));
      if (!is_expected && wrong.symptom != Symptom::hit)
        sketch.add_polygon("due", area_measured(wrong, wrong.due));
      sketch.add_polygon(is_expected ? "due" : "given", area_measured(wrong, values));
      if (wrong.symptom >= Symptom::hit)
        sketch.add_ring({scale * (wrong.point[0] + 0.5), scale * (wrong.point[1] + 0.5)});
      label_visible_boxes(sketch, drawing_, allowed_);
      Json& pane = figure_.member("panes").push(is_expected ? sketch.pane("Should be", "right")
                                                            : sketch.pane(engine + " gives", "wrong"));
      pane.member("frames").item(0).set("value", wrong.in_words(values));
    }
    figure_.set("measured", wrong.what);
    return std::move(figure_);
  }

  Json alone() && {
    Sketch sketch = sketch_of(expected_, canvas_);
    label_visible_boxes(sketch, drawing_, allowed_);
    if (!drawing_.picture.patches.empty()) figure_.member("panes").push(sketch.pane("Should be", "right"));
    figure_.set("isAlone", true);
    return std::move(figure_);
  }

 private:
  [[nodiscard]] Sketch sketch_of(const std::string& picture, const Window& window) const {
    Sketch sketch(window);
    sketch.add_picture("picture", picture, canvas_.most);
    return sketch;
  }

  /// `values` are the given or the due ones. For a hit test, this is the box that they name.
  [[nodiscard]] std::vector<Point> area_measured(const WrongMeasurement& wrong,
                                                 const std::vector<double>& values) const {
    std::vector<Point> corners;
    if (wrong.symptom == Symptom::bounds) corners = corners_of(values[0], values[1], values[2], values[3]);
    if (wrong.symptom == Symptom::scroll_size) {
      const auto bounds = drawing_.boxes[wrong.subject].bounds.value_or(std::array<double, 4>{});
      corners = corners_of(bounds[0], bounds[1], values[0], values[1]);
    }
    for (const Patch& patch : drawing_.hit_picture.patches) {
      if (wrong.symptom != Symptom::hit || patch.box != values[0]) continue;
      const bool is_under_point = std::ranges::all_of(patch.edges, [&](const Edge& edge) {
        return edge.inside(wrong.point[0] + 0.5, wrong.point[1] + 0.5) >= 0;
      });
      if (corners.empty() || is_under_point) corners = corners_of(patch, drawing_.hit_picture);
    }
    for (Point& corner : corners)
      corner = {settings_.device_scale * corner.x, settings_.device_scale * corner.y};
    return corners;
  }

  /// It is at most half as wide as the canvas, and holds the quoted pixel.
  [[nodiscard]] Window close_up(const Window& wrong, Point quoted) const {
    const double side =
        std::min(std::max(wrong.side() + 12, 16.0), std::min(canvas_.width(), canvas_.height()) / 2);
    const Window around = (wrong.side() <= side ? wrong : Window{quoted, quoted}).square(side);
    const Point corner{std::clamp(around.least.x, 0.0, canvas_.width() - side),
                       std::clamp(around.least.y, 0.0, canvas_.height() - side)};
    return {corner, {corner.x + side, corner.y + side}};
  }

  const Query& query_;
  const Settings& settings_;
  SiteFiles& files_;
  Drawing drawing_;
  Grid<Allowed> allowed_;
  Window canvas_;
  std::string expected_;
  Json figure_;
};

}  // namespace

Json figure_of_scene(const Result& result, const Query& query, const Standard& standard,
                     const std::filesystem::path& directory, const std::string& engine, SiteFiles& files) {
  SceneFigure figure(query, standard, files);
  if (const auto wrong = WrongMeasurement::of(result, standard))
    return std::move(figure).with_measurement(*wrong, engine);
  const std::string actual = result.images ? picture_of_run(directory, result.images->actual) : "";
  return actual.empty()
             ? std::move(figure).alone()
             : std::move(figure).with_picture(actual, picture_of_run(directory, result.images->mask), engine);
}

Json pane_of_plain_scene(const Drawing& drawing, const std::string& caption) {
  Sketch sketch({{}, size_of(drawing.picture)});
  for (const Patch& patch : drawing.picture.patches) {
    if (!patch.is_optional) sketch.add_polygon("patch", corners_of(patch, drawing.picture), patch.color);
  }
  return sketch.pane(caption);
}

Json pane_from_side(const Query& query, const Settings& settings, const Drawing& drawing) {
  if (!drawing.uses_3d || !drawing.undefined.empty() || drawing.boxes.size() > most_boxes_from_side)
    return {};
  const Camera camera{1.15, 0.22};
  const Point size = size_of(drawing.picture);
  const double reach = std::max(size.x, size.y);
  bool has_depth = false;
  // A box may reach to the horizon, so only what lies near the canvas is shown.
  const auto seen = [&](const BoxInDepth::Corners& corners) {
    Facet facet(corners.begin(), corners.end());
    for (const Homogeneous& plane : {Homogeneous{1, 0, 0, reach / 2},
                                     {-1, 0, 0, size.x + reach / 2},
                                     {0, 1, 0, reach / 2},
                                     {0, -1, 0, size.y + reach / 2},
                                     {0, 0, 1, 2 * reach},
                                     {0, 0, -1, 2 * reach}})
      facet = cut_facet(facet, plane);
    has_depth = has_depth || std::ranges::any_of(facet, [](const Homogeneous& point) {
                  return std::abs(point[2]) > 1e-3 * point[3];
                });
    return camera.see(facet);
  };
  struct Seen {
    int box;
    std::vector<Point> drawn;
    std::vector<Point> placed;
  };
  std::vector<Seen> planes;
  const std::vector<BoxInDepth> boxes = boxes_in_depth(query, settings);
  const std::vector<Point> screen = camera.see(canvas_facet(drawing.picture));
  Window window;
  for (int box = 0; box < std::ssize(boxes); ++box) {
    if (!drawing.boxes[box].is_painted) continue;
    planes.push_back(
        {box, seen(boxes[box].drawn),
         boxes[box].placed != boxes[box].drawn ? seen(boxes[box].placed) : std::vector<Point>()});
    window.include(planes.back().drawn);
    window.include(planes.back().placed);
  }
  if (!has_depth) return {};

  Sketch sketch(window.square(std::max(1.25 * window.side(), reach / 4)));
  sketch.add_polygon("rest", screen);
  for (const Seen& plane : planes) {
    const auto patch = std::ranges::find(drawing.picture.patches, plane.box, &Patch::box);
    const bool is_shown = patch != drawing.picture.patches.end();
    const Color color{is_shown ? patch->color.rgb : Rgb{128, 128, 128}, 1};
    sketch.add_polygon("unflattened", plane.placed, color);
    sketch.add_polygon("plane", plane.drawn, color);
    if (planes.size() <= most_labelled_boxes && !plane.drawn.empty())
      sketch.add_label(middle_of(plane.placed.empty() ? plane.drawn : plane.placed),
                       label_of_box(drawing, plane.box) + (is_shown ? "" : ", hidden"));
  }
  return sketch.pane("From the side");
}

}  // namespace plumbline
