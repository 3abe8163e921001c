#pragma once

#include <optional>

#include "oracle/query/answer.hpp"
#include "oracle/query/query.hpp"
#include "oracle/scene/picture.hpp"
#include "oracle/trace/settings.hpp"

/// The ways in to the rules about scenes. Each throws QueryError for a scene that is malformed or past a
/// limit.
namespace plumbline {

/// x, y, z and w of each vertex.
using Vertices = std::vector<std::array<Decimal, 4>>;

struct SceneAnswer {
  struct BoxAnswer {
    std::string name;
    bool is_visible;
    std::vector<Decimal> matrix;
    Vertices polygon;
    /// x, y, width and height on the canvas. Empty if it is unbounded, or nothing is left of it.
    std::vector<Decimal> bounds;

    friend bool operator==(const BoxAnswer&, const BoxAnswer&) = default;
  };

  std::vector<BoxAnswer> boxes;
  /// Back to front, each with the index of its box.
  std::vector<std::pair<int, Vertices>> fragments;
  std::string undefined;
  bool assumed = false;
  std::string reading = "default";
};

/// The certified geometry, then each other that a permitted reading gives.
[[nodiscard]] std::vector<SceneAnswer> scene_answers(const Query& query, const Settings& settings,
                                                     int digits);

/// What a browser may report about one box.
struct BoxProbe {
  std::string name;
  bool is_visible = false;
  bool is_painted = false;
  /// The accumulated matrix with its tolerances, and what takes its results on to the canvas.
  Numbers matrix;
  std::array<double, 16> context_to_canvas{};
  /// getBoundingClientRect, where all of the box is well in front of the viewer.
  std::optional<std::array<double, 4>> bounds;
  /// The two parts of its tolerance.
  double bounds_snapping = 0;
  Error bounds_rounding;
  /// The least and the most of scrollWidth and scrollHeight, for a scroll container.
  std::optional<std::array<std::array<double, 2>, 2>> scroll_extent;
};

/// A scene under one set of readings, ready to be rasterized or held against an engine.
struct Drawing {
  Picture picture;
  /// Only if the scene has points to test.
  Picture hit_picture;
  std::vector<BoxProbe> boxes;
  std::vector<std::string_view> rules;
  std::vector<ChoicePoint> consulted;
  std::string undefined;
  /// A sound engine's rounding could move some painted box by a whole pixel.
  bool is_ill_conditioned = false;
  bool uses_3d = false;
  /// Each painted box fills exactly its fragments: nothing is clipped, and there are no shapes or bare
  /// borders.
  bool is_bare = true;
};

[[nodiscard]] Drawing draw(const Query& query, const Settings& settings, const Readings& readings);

}  // namespace plumbline
