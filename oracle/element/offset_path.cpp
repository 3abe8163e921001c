#include "oracle/element/offset_path.hpp"

#include "oracle/css/svg_attribute.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

std::optional<Vector3> read_point(std::string_view coordinates) {
  const auto pair = parse_svg_arguments("translate", coordinates);
  if (!pair || pair->arguments.size() != 2) return std::nullopt;
  return Vector3{pair->arguments[0], pair->arguments[1], 0};
}

}  // namespace

bool MotionPath::read_path(Tokens& tokens) {
  if (!tokens.skip_function("path") || !tokens.at(Token::Kind::string)) return tokens.skip_keyword("none");
  const std::string data = tokens.take().text;
  const std::size_t line_to = data.find('L');
  if (!data.starts_with('M') || line_to == std::string::npos) return false;
  const auto start = read_point(std::string_view(data).substr(1, line_to - 1));
  const auto end = read_point(std::string_view(data).substr(line_to + 1));
  if (start && end && sign(length(*end - *start)) > 0) line = {*start, *end};
  return line && tokens.skip_close();
}

bool MotionPath::read_distance(Tokens& tokens) {
  auto parsed = parse_numeric(tokens, Numeric::length_or_percentage);
  if (tokens.at_end()) distance = std::move(parsed);
  return tokens.skip_rest();
}

// The grammar is `[ auto | reverse ] || <angle>`.
bool MotionPath::read_rotate(Tokens& tokens) {
  const auto read_keyword = [&]() -> std::optional<int> {
    if (tokens.skip_keyword("auto")) return 0;
    return tokens.skip_keyword("reverse") ? std::optional(180) : std::nullopt;
  };
  auto turn = read_keyword();
  if (!tokens.at_end() || !turn) {
    auto parsed = parse_numeric(tokens, Numeric::angle);
    if (!turn) turn = read_keyword();
    if (!parsed || !tokens.at_end()) return tokens.skip_rest();
    angle = std::move(parsed);
  }
  turn_from_path = turn;
  return true;
}

/// Rule element.offset: CSS Transforms 2, §6.
/// https://drafts.csswg.org/css-transforms-2/#ctm
TransformList offset_transform(const MotionPath& path, const Vector3& anchor,
                               const Environment& environment) {
  if (!path.line || in_2012()) return {};
  applied("element.offset");
  const auto& [start, end] = *path.line;
  const Vector3 segment = end - start;
  const Real path_length = length(segment);
  const Real distance =
      path.distance ? min(max(used_value(*path.distance, environment, path_length), 0), path_length) : 0;
  const Vector3 shift = start + (distance / path_length) * segment - anchor;
  Real angle = path.turn_from_path ? atan2(segment[1], segment[0]) + *path.turn_from_path : 0;
  if (path.angle) angle += used_value(*path.angle, environment);
  return {{Primitive::translate, {shift[0], shift[1], 0}}, {Primitive::rotate, {0, 0, 1, angle}}};
}

}  // namespace plumbline
