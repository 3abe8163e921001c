#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "cases/rules/random.hpp"

namespace plumbline {

/// Expands the templates of cases/rules/, strictly from left to right:
///
///   <name>, <name a|b>   one alternative of a production, with arguments for its $1 and $2
///   <?a|b|c>             one of these
///   <-1.50..2.50>        a decimal in that range, with up to that many places
///   <x=text>             the text, which $x repeats from then on
///
/// A malformed template is a fault of the project, and throws std::logic_error.
class Grammar {
 public:
  /// An alternative that starts with "3* " is three times as likely.
  void add_alternative(std::string_view production, std::string_view text);
  [[nodiscard]] std::string expand(std::string_view text, Random& random) const;

 private:
  class Expansion;
  std::unordered_map<std::string_view, std::vector<std::string_view>> productions_;
};

}  // namespace plumbline
