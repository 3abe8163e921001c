#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <vector>

#include "oracle/css/functions.hpp"
#include "oracle/css/properties.hpp"
#include "oracle/number/decimal.hpp"

/// These types describe an animation as a query gives it. docs/formats.md explains each member.
namespace plumbline {

enum class Composite { replace, add, accumulate };
inline constexpr std::array<std::string_view, 3> composite_names{"replace", "add", "accumulate"};

struct Keyframe {
  /// A neutral keyframe has no value.
  std::optional<std::string> value;
  Composite composite = Composite::replace;
  /// Only the members of `Animation::keyframes` have an offset.
  Decimal offset;
};

/// A transition that is under way is sent to another end, and is read this far along the new one.
struct Interruption {
  std::string to;
  Decimal progress;
};

struct Animation {
  Keyframe from;
  Keyframe to;
  Decimal progress;
  std::optional<std::string> underlying;
  /// This many iterations are complete, and each has accumulated its final value.
  int iteration = 0;
  /// If there are any, these take the place of `from` and `to`. Their offsets never fall.
  std::vector<Keyframe> keyframes;
  std::optional<Interruption> interruption;

  /// Returns the keyframes that have a value, in whichever form they were given, each with its offset.
  [[nodiscard]] std::vector<Keyframe> written_keyframes() const {
    std::vector<Keyframe> written = keyframes;
    if (keyframes.empty()) written = {{from.value, from.composite}, {to.value, to.composite, Decimal::of(1)}};
    std::erase_if(written, [](const Keyframe& each) { return !each.value; });
    return written;
  }

  [[nodiscard]] bool uses_composition() const {
    const auto composes = [](const Keyframe& each) { return each.composite != Composite::replace; };
    return iteration > 0 || composes(from) || composes(to) ||
           std::any_of(keyframes.begin(), keyframes.end(), composes);
  }
};

/// This is one of the animations that run on a box.
struct PropertyAnimation {
  Property property = Property::transform;
  Animation animation;
  /// A browser is to leave it playing, which may hand it to the compositor.
  bool is_running = false;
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
