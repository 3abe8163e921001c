#include "oracle/element/offset_path.hpp"

#include "oracle/css/path_data.hpp"
#include "oracle/number/branch.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

/// This is a point of a path, with the path's direction there in degrees.
struct Station {
  Vector2 point;
  Real direction;
};

Station along_lines(const MotionPath& path, const Environment& environment) {
  const std::vector<Vector2>& vertices = path.vertices;
  Real total;
  for (std::size_t index = 1; index < vertices.size(); ++index)
    total += length(vertices[index] - vertices[index - 1]);
  Real distance = path.distance ? used_value(*path.distance, environment, total) : 0;
  distance = path.is_closed ? distance - total * floor(distance / total) : min(max(distance, 0), total);
  const auto note_corner = [] { note_undefined("an offset path has no one direction at a corner"); };
  if (path.is_closed && path.distance && path.turn_from_path && is_zero(distance)) note_corner();
  for (std::size_t index = 1;; ++index) {
    const Vector2 line = vertices[index] - vertices[index - 1];
    const Real beyond = distance - length(line);
    const bool is_last = index + 1 == vertices.size();
    if (!is_last && path.turn_from_path && is_zero(beyond)) note_corner();
    if (is_last || sign(beyond) < 0)
      return {vertices[index - 1] + (distance / length(line)) * line, atan2(line[1], line[0])};
    distance = beyond;
  }
}

/// A ray starts at the centre of the containing block, and 100% reaches its closest side.
Station along_ray(const MotionPath& path, const Rect& block, const Environment& environment) {
  const Real direction = used_value(*path.bearing, environment) - 90;
  const Real distance =
      path.distance ? used_value(*path.distance, environment, min(block.width, block.height) / 2) : 0;
  const auto [sine, cosine] = sin_cos(direction);
  return {{block.x + block.width / 2 + distance * cosine, block.y + block.height / 2 + distance * sine},
          direction};
}

}  // namespace

bool MotionPath::read_path(Tokens& tokens) {
  vertices.clear();
  bearing.reset();
  if (tokens.skip_function("ray")) {
    bearing = parse_numeric(tokens, Numeric::angle);
    tokens.skip_keyword("closest-side");
    return bearing && tokens.skip_close();
  }
  if (!tokens.skip_function("path") || !tokens.at(Token::Kind::string)) return tokens.skip_keyword("none");
  is_closed = false;
  for (const PathSegment& segment :
       parse_path_data(tokens.take().text).value_or(std::vector<PathSegment>{})) {
    if (!segment.is_straight() || is_closed || (segment.kind == PathSegment::Kind::move && !vertices.empty()))
      return false;
    is_closed = segment.kind == PathSegment::Kind::close;
    if (vertices.empty() || !are_truly_zero(segment.end - vertices.back())) vertices.push_back(segment.end);
  }
  return vertices.size() > 1 && tokens.skip_close();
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
TransformList offset_transform(const MotionPath& path, const Vector3& anchor, const Rect& containing_block,
                               const Environment& environment) {
  if (!path.is_set() || in_2012()) return {};
  applied("element.offset");
  auto [point, direction] =
      path.bearing ? along_ray(path, containing_block, environment) : along_lines(path, environment);
  const Vector2 corner{containing_block.x, containing_block.y};
  if (!path.bearing && !are_truly_zero(corner) &&
      reading<PathOriginReading>() == PathOriginReading::containing_block)
    point = point + corner;
  Real angle = path.turn_from_path ? direction + *path.turn_from_path : 0;
  if (path.angle) angle += used_value(*path.angle, environment);
  return {{Primitive::translate, {point[0] - anchor[0], point[1] - anchor[1], 0}},
          {Primitive::rotate, {0, 0, 1, angle}}};
}

}  // namespace plumbline
