#pragma once

#include <optional>
#include <string>
#include <vector>

/// A reader for values that are known to be valid, and have nothing but functions, keywords and numbers.
namespace plumbline {

/// A keyword has no number, and a plain number no unit.
struct PlainTerm {
  std::optional<double> number;
  std::string word;
};

/// A value that is no list of functions is one call with no name.
struct PlainCall {
  std::string name;
  std::vector<PlainTerm> terms;
};

/// Nothing for a value with a math function, a comment or the like. It reads the syntax of SVG's attribute
/// too.
[[nodiscard]] std::optional<std::vector<PlainCall>> read_plain_css(const std::string& value);

}  // namespace plumbline
