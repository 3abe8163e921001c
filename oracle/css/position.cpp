#include "oracle/css/position.hpp"

#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

using Parts = std::vector<Coordinate>;

bool is_horizontal(const Coordinate& part) { return part.keyword == "left" || part.keyword == "right"; }
bool is_vertical(const Coordinate& part) { return part.keyword == "top" || part.keyword == "bottom"; }

std::optional<Coordinate> parse_part(Tokens& tokens) {
  for (const std::string_view keyword : {"left", "center", "right", "top", "bottom"}) {
    if (tokens.skip_keyword(keyword)) return Coordinate{keyword};
  }
  auto offset = parse_numeric(tokens, Numeric::length_or_percentage);
  return offset ? std::optional(Coordinate{{}, std::move(offset)}) : std::nullopt;
}

/// Two keywords may come in either order.
std::optional<Parts> horizontal_then_vertical(Coordinate first, Coordinate second) {
  const bool both_named = !first.keyword.empty() && !second.keyword.empty();
  if (both_named && (is_vertical(first) || is_horizontal(second))) std::swap(first, second);
  if (is_vertical(first) || is_horizontal(second)) return std::nullopt;
  return Parts{std::move(first), std::move(second)};
}

/// Reads a position such as `right 20px bottom`, in which each offset goes with the edge that is named before
/// it.
std::optional<Parts> with_edge_offsets(const Parts& parts) {
  Parts joined;
  for (const Coordinate& part : parts) {
    if (!part.keyword.empty()) {
      joined.push_back(part);
    } else if (joined.empty() || joined.back().offset || joined.back().keyword == "center") {
      return std::nullopt;
    } else {
      joined.back().offset = part.offset;
    }
  }
  return joined.size() == 2 ? horizontal_then_vertical(joined[0], joined[1]) : std::nullopt;
}

Calc percentage(int value) {
  Calc leaf = Calc::leaf(value, Dimension::percent);
  leaf.type = type_of(Dimension::length);
  return leaf;
}

}  // namespace

/// Rule parse.transform-origin: CSS Transforms 1, §4.
/// https://drafts.csswg.org/css-transforms-1/#transform-origin-property
std::optional<Specified> parse_origin(Property property, Tokens& tokens) {
  Parts parts;
  while (!tokens.at_end()) {
    auto part = parse_part(tokens);
    if (!part || parts.size() == 4) return std::nullopt;
    parts.push_back(std::move(*part));
  }

  Specified result;
  const bool is_transform_origin = property == Property::transform_origin;
  // A third value is z. The 2012 draft has edge offsets in its place.
  if (is_transform_origin && !in_2012() && parts.size() == 3) {
    if (!parts.back().offset || has_length_percentage(*parts.back().offset)) return std::nullopt;
    result.components.push_back(*parts.back().offset);
    parts.pop_back();
  }
  const bool takes_edge_offsets = in_2012() ? is_transform_origin : !is_transform_origin && parts.size() == 4;

  std::optional<Parts> position;
  if (parts.size() == 1) position = horizontal_then_vertical(parts[0], {"center"});
  if (parts.size() == 2) position = horizontal_then_vertical(parts[0], parts[1]);
  if (parts.size() > 2 && takes_edge_offsets) position = with_edge_offsets(parts);
  if (!position) return std::nullopt;
  result.position = std::move(*position);
  return result;
}

Calc offset_from_start(const Coordinate& coordinate) {
  const bool from_end = coordinate.keyword == "right" || coordinate.keyword == "bottom";
  if (!coordinate.offset) return percentage(from_end ? 100 : coordinate.keyword == "center" ? 50 : 0);
  if (!from_end) return *coordinate.offset;
  const CalcType length = type_of(Dimension::length);
  return Calc::node(Calc::Op::sum,
                    {percentage(100), Calc::node(Calc::Op::negate, {*coordinate.offset}, length)}, length);
}

}  // namespace plumbline
