#pragma once

#include <algorithm>

#include "cases/documents/svg_geometry.hpp"
#include "cases/documents/tracks.hpp"
#include "oracle/query/query.hpp"

/// A marker is three squares round a point, so that no two matrices draw it alike.
namespace plumbline {

inline constexpr int marker_canvas = 160;
/// It is drawn so large that it reaches this many px from the middle of the canvas.
inline constexpr double marker_reach = 60;

/// An engine's layout may be no more exact than a pixel beyond this offset.
inline constexpr double farthest_offset = 20'000;

/// Says whether a matrix neither reads nor changes depth.
[[nodiscard]] inline bool is_flat(const std::array<double, 16>& m) {
  return m[10] == 1 &&
         std::ranges::all_of(std::array{2, 6, 8, 9, 11, 14}, [&](int index) { return m[index] == 0; });
}

struct MarkerSquare {
  /// This is in units of the square's side.
  std::array<double, 2> corner;
  const char* color;
};

inline constexpr std::array<MarkerSquare, 3> marker_squares{
    {{{-1, -1}, "#e6194b"}, {{0, -1}, "#3cb44b"}, {{0, 0}, "#4363d8"}}};

/// Returns a scene with the fonts and the viewport of the query.
[[nodiscard]] inline Query scene_like(const Query& query, SceneNode root) {
  return {.op = Op::scene,
          .font_size = query.font_size,
          .root_font_size = query.root_font_size,
          .viewport = query.viewport,
          .scene = std::make_shared<Scene>(Scene{marker_canvas, marker_canvas, std::move(root)})};
}

}  // namespace plumbline
