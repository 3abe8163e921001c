#pragma once

#include "oracle/css/specified.hpp"

namespace plumbline {

/// Reads the value of transform-origin or perspective-origin, up to the end of the tokens.
[[nodiscard]] std::optional<Specified> parse_origin(Property property, Tokens& tokens);

/// Returns the coordinate as a <length-percentage> from the left or top edge.
[[nodiscard]] Calc offset_from_start(const Coordinate& coordinate);

}  // namespace plumbline
