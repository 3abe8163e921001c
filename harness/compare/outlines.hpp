#pragma once

#include "cases/documents/svg_drawing.hpp"
#include "oracle/scene/picture.hpp"

namespace plumbline {

/// An outline is one subpath on the canvas. It does not show whether a transform or the path's own numbers
/// put it there.
struct Outline {
  /// A resource is the content of a clip, a mask, a pattern or a marker, or the frame of a gradient or a
  /// filter. A stand-in is the frame of a text, an image or a copy from another file.
  enum class Role { fill, stroke, stand_in, viewport, resource };

  Role role = Role::fill;
  /// If it is closed, the first point is also the last.
  std::vector<Point> points;
  /// These are the least x and y, and then the greatest.
  std::array<double, 4> bounds{};
  /// A stroke reaches this far from its path, in each of these directions over half a turn.
  std::array<double, 12> pen{};
  /// This is its colour, or the reference of a copy from another file.
  std::string paint;
  /// Rounding the numbers of its file may move it this far.
  double tolerance = 0;

  const MarkupElement* element = nullptr;
  long line = 0;
  /// This is the matrix of its user space, as a, b, c, d, e and f.
  std::array<double, 6> matrix{};
};

/// A minifier may drop a fill that is too thin to show, and a stroke that is too short.
[[nodiscard]] bool shows_nothing(const Outline& outline);

/// Returns the outlines of a file in painting order, on a canvas of that size. Each number of the file may be
/// rounded to `digits` decimals or significant digits. Throws QueryError with a message that starts with the
/// line.
[[nodiscard]] std::vector<Outline> outlines_of(SvgDrawer& drawer, const std::array<double, 2>& size,
                                               int digits);

/// Returns how far some point of either outline, or of its stroke's edge, lies from the other, and at least
/// `least`.
[[nodiscard]] double distance_between(const Outline& a, const Outline& b, double least);

}  // namespace plumbline
