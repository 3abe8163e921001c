#pragma once

#include <functional>

#include "cases/case.hpp"
#include "oracle/trace/settings.hpp"

namespace plumbline {

/// A route turns a query into one that an engine can take, and that is judged in its place.
struct Route {
  /// Says whether the engine takes the case as it is.
  std::function<bool(const Case&)> is_direct;
  /// Returns nothing if the query has no such form. It may throw QueryError for the same.
  std::function<std::optional<Query>(const Query&)> convert;
  /// This names the cases that have no such form, or whose rule that form would not show.
  std::string refusal;
};

/// This serves an engine that reads only matrix() and matrix3d(), or only SVG's attribute. `syntax` is
/// "matrix" or "attribute".
[[nodiscard]] Route syntax_route(const std::string& syntax, const Settings& settings);

/// Each returns a scene in which the place of a marker shows the value, or nothing if no picture can.
[[nodiscard]] std::optional<Query> drawn_with_boxes(const Query& query, const Settings& settings);
[[nodiscard]] std::optional<Query> drawn_with_shapes(const Query& query);
/// Returns the scene of `drawn_with_shapes` with nothing round its shape, which may therefore lie off the
/// canvas.
[[nodiscard]] std::optional<Query> as_shapes(const Query& query);

}  // namespace plumbline
