#pragma once

#include <optional>
#include <string_view>

#include "oracle/css/units.hpp"

/// What the oracle has no model of is compared as tokens, apart from how a minifier may spell them.
namespace plumbline {

/// In most properties a bare 0 is a length too. A custom property may end up in calc(), where it is not.
enum class BareZero { is_any_length, is_a_number };

/// Says whether two values are the same but for white space, the case of keywords, colours, the names of
/// easing functions, units, arithmetic, and the rounding of each number to `digits`.
[[nodiscard]] bool have_like_tokens(std::string_view before, std::string_view after, int digits,
                                    BareZero zero = BareZero::is_any_length);

[[nodiscard]] bool is_math_function(std::string_view name);
/// Says whether it is a colour by its name or its function, whatever the arguments.
[[nodiscard]] bool is_any_color(std::string_view component);

/// This is a number, a dimension or a math function, with each unknown in it given some value.
struct Quantity {
  double value = 0;
  /// A percentage counts as a length. It has none if a var() leaves that open.
  std::optional<Dimension> dimension;
  /// This is the sum of the sizes of its terms.
  double size = 0;

  /// Returns nothing for any other component, and for a sum of unlike dimensions.
  [[nodiscard]] static std::optional<Quantity> of(std::string_view component);
};

}  // namespace plumbline
