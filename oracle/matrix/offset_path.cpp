#include "oracle/matrix/offset_path.hpp"

#include "oracle/limits.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

std::optional<Vector3> read_point(std::string_view coordinates) {
  const auto pair = parse_svg_arguments("translate", coordinates);
  if (!pair || pair->arguments.size() != 2) return std::nullopt;
  return Vector3{pair->arguments[0], pair->arguments[1], 0};
}

std::pair<Vector3, Vector3> read_segment(std::string_view source) {
  Tokens tokens(source);
  if (tokens.at(Token::Kind::function, "path") && tokens.skip(Token::Kind::function) &&
      tokens.at(Token::Kind::string)) {
    const std::string data = tokens.take().text;
    const std::size_t line = data.find('L');
    if (data.starts_with('M') && line != std::string::npos && tokens.skip_close() && tokens.at_end()) {
      const auto start = read_point(std::string_view(data).substr(1, line - 1));
      const auto end = read_point(std::string_view(data).substr(line + 1));
      if (start && end && sign(length(*end - *start)) > 0) return {*start, *end};
    }
  }
  throw QueryError("offset-path must be none or one straight line, as in path(\"M 0 0 L 30 40\")");
}

Real read_distance(const std::string* source, const Real& path_length, const Environment& environment) {
  if (source == nullptr) return 0;
  Tokens tokens(*source);
  const auto distance = parse_numeric(tokens, Numeric::length_or_percentage);
  if (!distance || !tokens.at_end()) return 0;
  return min(max(used_value(*distance, environment, path_length), 0), path_length);
}

// [ auto | reverse ] || <angle>
Real read_rotation(const std::string* source, const Real& direction, const Environment& environment) {
  if (source == nullptr) return direction;
  std::optional<Real> along;
  std::optional<Calc> angle;
  for (Tokens tokens(*source); !tokens.at_end();) {
    if (!along && tokens.skip_keyword("auto")) {
      along = direction;
    } else if (!along && tokens.skip_keyword("reverse")) {
      along = direction + 180;
    } else {
      if (angle) return direction;
      angle = parse_numeric(tokens, Numeric::angle);
      if (!angle) return direction;
    }
  }
  return angle ? along.value_or(0) + used_value(*angle, environment) : along.value_or(direction);
}

}  // namespace

TransformList offset_transform(const Declarations& style, const Vector3& anchor,
                               const Environment& environment) {
  const std::string* path = find_declaration(style, "offset-path");
  if (path == nullptr || *path == "none" || in_2012()) return {};
  applied("element.offset");
  const auto [start, end] = read_segment(*path);
  const Vector3 segment = end - start;
  const Real path_length = length(segment);
  const Real distance = read_distance(find_declaration(style, "offset-distance"), path_length, environment);
  const Vector3 shift = start + (distance / path_length) * segment - anchor;
  const Real angle =
      read_rotation(find_declaration(style, "offset-rotate"), atan2(segment[1], segment[0]), environment);
  return {{Primitive::translate, {shift[0], shift[1], 0}}, {Primitive::rotate, {0, 0, 1, angle}}};
}

}  // namespace plumbline
