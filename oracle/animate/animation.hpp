#pragma once

#include <array>
#include <optional>
#include <string>

#include "oracle/css/functions.hpp"
#include "oracle/number/decimal.hpp"

/// These types describe an animation as a query gives it. docs/formats.md explains each member.
namespace plumbline {

enum class Composite { replace, add, accumulate };
inline constexpr std::array<std::string_view, 3> composite_names{"replace", "add", "accumulate"};

struct Keyframe {
  /// A neutral keyframe has no value.
  std::optional<std::string> value;
  Composite composite = Composite::replace;
};

struct Animation {
  Keyframe from;
  Keyframe to;
  Decimal progress;
  std::optional<std::string> underlying;
  /// This many iterations are complete, and each has accumulated its final value.
  int iteration = 0;

  [[nodiscard]] bool uses_composition() const {
    return iteration > 0 || from.composite != Composite::replace || to.composite != Composite::replace;
  }
};

/// These are the attributes of an animateTransform element.
struct SvgAnimation {
  const TransformFunction* type;
  std::optional<std::string> from;
  std::optional<std::string> to;
  std::optional<std::string> by;
  Decimal progress;
  bool additive = false;
  bool accumulate = false;
  int iteration = 0;
};

}  // namespace plumbline
