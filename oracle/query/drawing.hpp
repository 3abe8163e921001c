#pragma once

#include <optional>

#include "oracle/query/answer.hpp"
#include "oracle/query/query.hpp"
#include "oracle/scene/picture.hpp"

namespace plumbline {

/// These are the numbers that an engine may report about one box of a scene.
struct BoxProbe {
  std::string name;
  bool is_visible = false;
  bool is_painted = false;
  /// This is the accumulated matrix, with its tolerances.
  Numbers matrix;
  /// This matrix takes the results of the accumulated one on to the canvas.
  std::array<double, 16> context_to_canvas{};
  /// This is what getBoundingClientRect gives. It is known only if all of the box is well in front of the
  /// viewer.
  std::optional<std::array<double, 4>> bounds;
  /// The tolerance of the bounds is the sum of these two.
  double bounds_snapping = 0;
  Error bounds_rounding;
  std::optional<ScrollExtent> scroll_extent;
};

/// This is the offsetX and offsetY of a mouse event at one of a scene's points.
struct OffsetProbe {
  /// The offset means something only if this box is the one that is hit.
  int box = -1;
  std::array<double, 2> offset{};
  double tolerance = 0;
};

/// A drawing is a scene under one set of readings, ready to be rasterized or held against an engine.
struct Drawing {
  Picture picture;
  /// This picture shows which box is hit where. It is empty unless the scene has points to test.
  Picture hit_picture;
  std::vector<BoxProbe> boxes;
  /// There is one for each point, or none if hits are open under these readings.
  std::vector<OffsetProbe> offsets;
  Readings readings{};
  std::vector<std::string_view> rules;
  std::vector<ChoicePoint> consulted;
  /// If the texts leave the result open, this says why.
  std::string undefined;
  /// A sound engine's rounding could move some painted box by a whole pixel.
  bool is_ill_conditioned = false;
  /// An engine of that precision could take the far side of a close branch, and so put some box elsewhere.
  PerPrecision<bool> is_unsteady;
  bool uses_3d = false;
  /// Each painted box fills exactly its fragments: nothing is clipped, and there are no shapes or bare
  /// borders.
  bool is_bare = true;
};

/// Draws a scene under the given readings alone.
[[nodiscard]] Drawing draw(const Query& query, const Settings& settings, const Readings& readings);
/// This is quicker, and is enough to learn what a scene runs, or that it is malformed.
[[nodiscard]] Drawing draw_without_tolerances(const Query& query, const Settings& settings,
                                              const Readings& readings);

}  // namespace plumbline
