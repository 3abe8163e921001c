#pragma once

#include <string>

namespace plumbline {

/// A number of an answer that is outside its tolerance.
struct Mismatch {
  std::string field;
  double expected;
  double actual;
  double tolerance;

  /// With as many digits as it takes to show the difference.
  [[nodiscard]] std::string in_words() const;
};

/// "m11" to "m44", in the order of matrix3d().
[[nodiscard]] std::string name_of_entry(std::size_t index);

}  // namespace plumbline
