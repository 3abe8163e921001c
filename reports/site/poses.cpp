#include "reports/site/poses.hpp"

#include <algorithm>
#include <map>

#include "cases/results/symptom.hpp"
#include "reports/site/sketch.hpp"
#include "reports/words/wording.hpp"

namespace plumbline {
namespace {

const Entries no_transform{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};

/// The box of a query, with a letter on it that shows which way round it is.
class Model {
 public:
  Model(const Query& query, Camera camera) : camera_(camera) {
    const DecimalRect rect =
        query.shape ? query.shape->rect : DecimalRect{{{}, {}, query.box[0], query.box[1]}};
    size_ = {std::max(rect[2].to_double(), 10.0), std::max(rect[3].to_double(), 10.0)};
    // An element's matrix has its origin in it. CSS puts that of a value in the middle of the box, and SVG
    // and DOMMatrix at the corner.
    if (query.op == Op::element)
      middle_ = {rect[0].to_double() + size_.x / 2, rect[1].to_double() + size_.y / 2};
    if (query.op == Op::svg_transform || query.op == Op::matrix_api) middle_ = {size_.x / 2, size_.y / 2};
    has_own_origin_ = query.op == Op::element;
  }

  [[nodiscard]] std::vector<Point> outline(const Entries& matrix) const {
    return seen(matrix, {{-5, -5}, {5, -5}, {5, 5}, {-5, 5}});
  }

  /// The pin stands out of the front of the box, and shows what becomes of its depth.
  [[nodiscard]] std::vector<Point> pin(const Entries& matrix) const {
    if (camera_.turn == 0 || matrix.empty()) return {};
    std::vector<Point> ends = camera_.see({times(matrix, {middle_.x, middle_.y, 0, 1}),
                                           times(matrix, {middle_.x, middle_.y, 0.7 * size_.x, 1})});
    ends.resize(ends.size() == 2 ? 2 : 0);
    return ends;
  }

  void draw(Sketch& sketch, const Entries& matrix) const {
    sketch.add_polygon("box", outline(matrix));
    sketch.add_polygon("letter", seen(matrix, {{-2.5, -3.5},
                                               {2.5, -3.5},
                                               {2.5, -2},
                                               {-1, -2},
                                               {-1, -0.5},
                                               {1.5, -0.5},
                                               {1.5, 1},
                                               {-1, 1},
                                               {-1, 3.5},
                                               {-2.5, 3.5}}));
    if (const std::vector<Point> ends = pin(matrix); !ends.empty()) {
      sketch.add_lines("pin", ends);
      sketch.add_lines("pinhead", std::array{ends[1], ends[1]});
    }
  }

  /// An element's matrix is told as a transform about the middle of its box, as an author would write it.
  [[nodiscard]] std::string in_words(Entries matrix) const {
    if (matrix.empty()) return "no matrix";
    if (!has_own_origin_) return as_functions(matrix);
    std::ranges::copy(times(matrix, {middle_.x, middle_.y, 0, 1}), matrix.begin() + 12);
    for (std::size_t column = 0; column < 16; column += 4) {
      matrix[column] -= middle_.x * matrix[column + 3];
      matrix[column + 1] -= middle_.y * matrix[column + 3];
    }
    return as_functions(matrix);
  }

 private:
  /// The points are in tenths of the box, from its middle.
  [[nodiscard]] std::vector<Point> seen(const Entries& matrix, std::initializer_list<Point> points) const {
    Facet facet;
    for (const Point& point : points)
      facet.push_back(
          times(matrix, {middle_.x + point.x * size_.x / 10, middle_.y + point.y * size_.y / 10, 0, 1}));
    return matrix.empty() ? std::vector<Point>() : camera_.see(facet);
  }

  Camera camera_;
  Point size_;
  Point middle_;
  bool has_own_origin_ = false;
};

double area_of(const std::vector<Point>& corners) {
  double twice = 0;
  for (std::size_t index = 0; index < corners.size(); ++index) {
    const Point& next = corners[(index + 1) % corners.size()];
    twice += corners[index].x * next.y - corners[index].y * next.x;
  }
  return std::abs(twice) / 2;
}

/// Of a few angles, takes the one from which no box of the shown frame is seen nearly edge on.
Camera clearest_camera(const Query& query, const std::vector<PoseTrack>& tracks, std::size_t shown) {
  const std::array cameras{Camera{0.5, 0.35}, Camera{-0.5, 0.35}, Camera{0.5, 0.9}, Camera{0.5, -0.5}};
  return *std::ranges::max_element(cameras, {}, [&](const Camera& camera) {
    const Model model(query, camera);
    double least = 0.4 * area_of(Model(query, {}).outline(no_transform));
    for (const PoseTrack& track : tracks)
      least = std::min(least, area_of(model.outline(track.matrices[shown])));
    return least;
  });
}

/// A pose that is far larger than what is already in view is left to run out of it.
void widen(Window& window, const Model& model, const Entries& matrix, double longest_side) {
  Window wider = window;
  wider.include(model.outline(matrix));
  wider.include(model.pin(matrix));
  if (wider.side() <= longest_side) window = wider;
}

Window window_for(const Model& model, const std::vector<PoseTrack>& tracks, std::size_t shown) {
  Window window;
  window.include(model.outline(no_transform));
  // A box that reaches behind the viewer is larger still.
  widen(window, model, tracks.front().matrices[shown], 1e4 * window.side());
  for (const PoseTrack& track : tracks) widen(window, model, track.matrices[shown], 30 * window.side());
  const double longest_side = 1.6 * window.side();
  for (const PoseTrack& track : tracks) {
    for (const Entries& matrix : track.matrices) widen(window, model, matrix, longest_side);
  }
  return window.square(1.12 * window.side());
}

}  // namespace

Json pose_figure(const Query& query, const std::vector<PoseTrack>& tracks,
                 const std::vector<double>& progress) {
  const bool has_depth = std::ranges::any_of(tracks, [](const PoseTrack& track) {
    return std::ranges::any_of(track.matrices,
                               [](const Entries& matrix) { return !matrix.empty() && leaves_plane(matrix); });
  });
  const std::size_t shown =
      std::ranges::lower_bound(progress, query.animation.progress.to_double()) - progress.begin();
  const Model model(query, has_depth ? clearest_camera(query, tracks, shown) : Camera{});
  const Window window = window_for(model, tracks, shown);
  Json figure =
      Json::object({{"isPose", true}, {"hasDepth", has_depth}, {"hasGhost", tracks.back().tone == "wrong"}});
  for (const PoseTrack& track : tracks) {
    Json& pane = figure.member("panes").push(Sketch(window).pane(track.caption, track.tone));
    Json& frames = pane.set("frames", Json::array());
    for (std::size_t index = 0; index < track.matrices.size(); ++index) {
      Sketch sketch(window);
      sketch.add_polygon("rest", model.outline(no_transform));
      model.draw(sketch, track.matrices[index]);
      if (track.tone == "wrong") sketch.add_polygon("due", model.outline(tracks.front().matrices[index]));
      Json& frame = frames.push(sketch.pane({})["frames"].at(0));
      frame.set("frame", index);
      frame.set("isShown", index == shown);
      frame.set("value", model.in_words(track.matrices[index]));
    }
  }
  if (progress.size() < 2) return figure;
  Json& motion = figure.set("motion", Json::object({{"shown", shown}, {"last", progress.size() - 1}}));
  for (std::size_t index = 0; index < progress.size(); ++index)
    motion.member("moments").push(Json::object(
        {{"frame", index}, {"isShown", index == shown}, {"text", progress_in_words(progress[index])}}));
  return figure;
}

Json figure_of_matrices(const Result& result, const Query& query, const std::string& engine) {
  const std::array failing{matrix_given(result.expected, query), matrix_given(result.actual, query)};
  if (failing[0].empty() || failing[1].empty() || look_alike(failing[0], failing[1]) ||
      result.symptom != Symptom::numbers)
    return {};
  // The recorded motion runs from 0 to 1 in even steps, and the failure may lie between them or beyond.
  std::map<double, std::array<Entries, 2>> moments{{query.animation.progress.to_double(), failing}};
  const auto& motion = result.motion;
  for (std::size_t step = 0; step < motion.size() && motion.size() > 1; ++step) {
    const auto matrix_of = [&](std::size_t side) {
      const std::string& text = motion[step].at(side);
      Query reading = query;
      // An engine that answers with numbers was recorded as matrix3d(), whatever the property.
      if (text.starts_with("matrix")) reading.property = Property::transform;
      return matrix_given(Json::object({{"resolved", text}}), reading);
    };
    moments.try_emplace(static_cast<double>(step) / static_cast<double>(motion.size() - 1),
                        std::array{matrix_of(0), matrix_of(1)});
  }
  std::vector<PoseTrack> tracks{{"Should be", "right"}, {engine + " gives", "wrong"}};
  std::vector<double> progress;
  for (const auto& [moment, matrices] : moments) {
    progress.push_back(moment);
    for (const std::size_t side : {0, 1}) tracks[side].matrices.push_back(matrices.at(side));
  }
  return pose_figure(query, tracks, progress);
}

}  // namespace plumbline
