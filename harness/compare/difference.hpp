#pragma once

#include <optional>
#include <string>
#include <vector>

namespace plumbline {

/// Common minifiers keep this many digits of a number.
inline constexpr int digits_of_minified_css = 5;
inline constexpr int digits_of_minified_svg = 3;

/// This is one way in which two documents do not transform alike, or could not be compared.
struct Difference {
  struct Side {
    /// The line is 0 if this side has nothing to point at.
    long line = 0;
    std::string value;
    /// This is the path of an imported sheet, and empty for the document itself.
    std::string file;
  };
  /// A rewriter's run judges each value, and each rule as if it stood alone.
  enum class About { rule, value, other_rules };

  /// This is a selector, an animation or a shape.
  std::string subject;
  std::string cause;
  Side before;
  Side after;
  /// This is how far a corner moves, in px.
  std::optional<double> distance;
  /// Nothing is known to differ, but nothing shows the two to be alike.
  bool is_unchecked = false;
  About about = About::rule;

  /// Returns the subject, the cause and the distance in one sentence.
  [[nodiscard]] std::string in_words() const;
};

struct Differences {
  /// This counts the rules, animations and outlines that are alike.
  long alike = 0;
  std::vector<Difference> all;
};

}  // namespace plumbline
