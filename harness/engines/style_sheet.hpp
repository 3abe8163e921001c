#pragma once

#include <map>
#include <string>

#include "oracle/query/query.hpp"

namespace plumbline {

/// As much of a style sheet as it takes to find our own rules again after a minifier has been at them.
struct StyleSheet {
  /// By selector, with rules of several selectors entered under each.
  std::map<std::string, Declarations> rules;
  /// By the name of the @keyframes rule, then by "from" or "to".
  std::map<std::string, std::map<std::string, Declarations>> keyframes;

  [[nodiscard]] static StyleSheet parse(std::string_view text);
};

[[nodiscard]] Declarations parse_declarations(std::string_view text);

}  // namespace plumbline
