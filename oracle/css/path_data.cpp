#include "oracle/css/path_data.hpp"

#include <algorithm>
#include <string>

#include "oracle/css/tokens.hpp"
#include "oracle/limits.hpp"
#include "oracle/tolerance/lengths.hpp"

namespace plumbline {
namespace {

using Segment = PathSegment::Kind;

/// This follows the grammar of SVG 2, §9.3.9.
class PathReader {
 public:
  explicit PathReader(std::string_view source) : rest_(source) {}

  std::optional<std::vector<PathSegment>> run() && {
    char letter = 'z';
    for (skip_separators(); !rest_.empty() && is_valid_; skip_separators()) {
      // Numbers with no letter in front repeat the last command, and after a move they draw lines.
      if (number_length(rest_) == 0) {
        letter = rest_.front();
        rest_.remove_prefix(1);
      } else if (lower_case(letter) == 'm' || lower_case(letter) == 'z') {
        letter = letter == 'm' ? 'l' : letter == 'M' ? 'L' : '?';
      }
      if (segments_.size() == limits::path_commands)
        throw QueryError("a path is past the limit of " + std::to_string(limits::path_commands) +
                         " commands");
      if (segments_.empty() && lower_case(letter) != 'm') return std::nullopt;
      base_ = letter == lower_case(letter) ? current_ : Vector2{};
      segments_.push_back(segment(lower_case(letter)));
      current_ = segments_.back().end;
      previous_ = lower_case(letter);
    }
    return is_valid_ ? std::optional(std::move(segments_)) : std::nullopt;
  }

 private:
  PathSegment segment(char command) {
    switch (command) {
      case 'm': return {Segment::move, start_ = point()};
      case 'z': return {Segment::close, start_};
      case 'l': return {Segment::line, point()};
      case 'h': return {Segment::line, {base_[0] + number(), current_[1]}};
      case 'v': return {Segment::line, {current_[0], base_[1] + number()}};
      case 'c':
      case 's': {
        const Vector2 first = command == 'c' ? point() : reflected_control("cs");
        control_ = point();
        return {Segment::cubic, point(), {first, control_}};
      }
      case 'q':
      case 't': {
        control_ = command == 'q' ? point() : reflected_control("qt");
        const Vector2 end = point();
        return {Segment::cubic, end, {(current_ + Real(2) * control_) / 3, (end + Real(2) * control_) / 3}};
      }
      case 'a': {
        PathSegment arc{Segment::arc, {}, {Vector2{abs(number()), abs(number())}}, number(), flag(), flag()};
        arc.end = point();
        return arc;
      }
      default: is_valid_ = false; return {};
    }
  }

  [[nodiscard]] Vector2 reflected_control(std::string_view curves) const {
    return curves.find(previous_) == std::string_view::npos ? current_ : Real(2) * current_ - control_;
  }

  void skip_separators() {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t\n\r\f,"), rest_.size()));
  }

  Real number() {
    skip_separators();
    const auto value = Decimal::take(rest_);
    is_valid_ = is_valid_ && value;
    return value ? written(*value) : 0;
  }

  Vector2 point() { return base_ + Vector2{number(), number()}; }

  bool flag() {
    skip_separators();
    const bool is_set = rest_.starts_with('1');
    is_valid_ = is_valid_ && (is_set || rest_.starts_with('0'));
    rest_.remove_prefix(is_valid_ ? 1 : 0);
    return is_set;
  }

  std::string_view rest_;
  std::vector<PathSegment> segments_;
  bool is_valid_ = true;
  char previous_ = 'm';
  /// A relative command's coordinates start from here.
  Vector2 base_;
  Vector2 current_;
  Vector2 start_;
  Vector2 control_;
};

}  // namespace

std::optional<std::vector<PathSegment>> parse_path_data(std::string_view source) {
  return PathReader(source).run();
}

}  // namespace plumbline
