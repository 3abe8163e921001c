#pragma once

#include <functional>

#include "oracle/query/query.hpp"

/// An unknown is a var(), an env(), an attr(), a unit that is not absolute, or the size of the box.
namespace plumbline {

/// A sample gives each unknown a value.
struct Sample {
  /// The key is a unit, or the function with its name, such as `var(--x)`. One that is not set has no value.
  std::map<std::string, std::optional<std::string>> values;
  DecimalPair box;

  /// Returns the value with each unknown replaced, or the initial one if that makes it invalid. Throws
  /// QueryError past a limit.
  [[nodiscard]] std::string applied_to(Property property, std::string_view value) const;
  /// Returns a clause that says what the unknowns are, or an empty text if there are none.
  [[nodiscard]] std::string in_words() const;
};

struct Samples {
  std::vector<Sample> all;
  /// This is empty if values that agree on these samples agree on any others. Otherwise it says why not.
  std::string doubt;
};

/// Each declaration is of a property of CSS Transforms. Throws QueryError past a limit.
[[nodiscard]] Samples samples_for(const Declarations& declarations);

/// Returns the value with the text in place of each var() of that custom property.
[[nodiscard]] std::string with_variable(std::string_view value, const std::string& name,
                                        const std::string& text);

}  // namespace plumbline
