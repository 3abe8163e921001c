#pragma once

#include "harness/compare/facts.hpp"
#include "oracle/scene/picture.hpp"

namespace plumbline {

/// An outline is one subpath on the canvas. It does not show whether a transform or the path's own numbers
/// put it there.
struct Outline {
  /// A stand-in is the frame of a text, an image, a copy from another file, or a path that has only markers.
  enum class Role { fill, stroke, stand_in, viewport };

  Role role = Role::fill;
  /// If it is closed, the first point is also the last.
  std::vector<Point> points;
  /// These are the least x and y, and then the greatest.
  std::array<double, 4> bounds{};
  /// A stroke reaches this far from its path, in each of these directions over half a turn.
  std::array<double, 12> pen{};
  /// This is its colour with the form of its ends, or the reference of a copy from another file.
  std::string paint;
  /// Rounding the numbers of its file may move it this far.
  double tolerance = 0;
  /// A stroke with round or square ends shows even where it has no length.
  bool has_caps = false;
  /// The way in which it runs decides where a fill has holes, or a stroke its dashes.
  bool has_direction = false;
  /// These are those of its element and of that element's ancestors, in the order of `what`.
  std::vector<std::shared_ptr<const Fact>> facts;

  const MarkupElement* element = nullptr;
  long line = 0;
  /// This takes its user space to the canvas.
  PlaneMatrix matrix{};
};

/// A minifier may drop a fill that is too thin to show, and a stroke that is too short.
[[nodiscard]] bool shows_nothing(const Outline& outline);

/// Says whether two outlines that lie alike also run the same way, where that matters.
[[nodiscard]] bool run_alike(const Outline& a, const Outline& b);

/// Returns how far some point of either outline, or of its stroke's edge, lies from the other, and at least
/// `least`.
[[nodiscard]] double distance_between(const Outline& a, const Outline& b, double least);

}  // namespace plumbline
