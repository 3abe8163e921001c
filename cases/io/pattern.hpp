#pragma once

#include <memory>
#include <string>
#include <vector>

namespace plumbline {

/// A regular expression, as in ECMAScript. It keeps <regex>, which takes seconds to compile, in one file.
class Pattern {
 public:
  enum class Letters : char { as_written, in_any_case };
  explicit Pattern(const char* expression, Letters letters = Letters::as_written);

  [[nodiscard]] bool matches_whole(const std::string& text) const;
  /// Returns the first match and then each of its groups, or nothing if there is no match.
  [[nodiscard]] std::vector<std::string> first_in(const std::string& text) const;
  /// Replaces every match. In `replacement`, $1 stands for the first group.
  [[nodiscard]] std::string replaced_in(const std::string& text, const char* replacement) const;

 private:
  struct Compiled;
  std::shared_ptr<const Compiled> compiled_;
};

}  // namespace plumbline
