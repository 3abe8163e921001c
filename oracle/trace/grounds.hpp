#pragma once

#include <array>
#include <string_view>

namespace plumbline {

/// The grounds say why an engine that departs from the oracle is wrong. The firmest come first.
enum class Grounds {
  /// A normative sentence says otherwise.
  text,
  /// The text is silent or says otherwise, and web-platform-tests expects the oracle's result.
  tests,
};
inline constexpr std::array<std::string_view, 2> grounds_names{"text", "tests"};

[[nodiscard]] inline std::string_view name_of(Grounds grounds) {
  return grounds_names[static_cast<std::size_t>(grounds)];
}

struct Authority {
  Grounds grounds = Grounds::text;
  /// These are the Working Group's issues on the matter, as in "csswg-drafts/4355 fxtf-drafts/579".
  std::string_view issues;
};

}  // namespace plumbline
