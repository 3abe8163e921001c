#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "oracle/number/real.hpp"

namespace plumbline {

/// A text is a serialization whose numbers are not yet rounded, so that each can have a tolerance.
class Text {
 public:
  Text() = default;
  explicit Text(std::string_view words) : pattern_(words) {}

  Text& operator<<(std::string_view words) {
    pattern_ += words;
    return *this;
  }
  Text& operator<<(const Real& number) {
    pattern_ += slot;
    numbers_.push_back(number);
    return *this;
  }

  /// Returns "name(a, b, …)", for 1 to 16 arguments.
  [[nodiscard]] static Text function(std::string_view name, std::span<const Real> arguments) {
    static constexpr std::string_view slots = "#, #, #, #, #, #, #, #, #, #, #, #, #, #, #, #";
    Text text;
    text.numbers_.assign(arguments.begin(), arguments.end());
    text.pattern_.reserve(name.size() + 3 * arguments.size());
    text << name << "(" << slots.substr(0, 3 * arguments.size() - 2) << ")";
    return text;
  }

  [[nodiscard]] const std::vector<Real>& numbers() const { return numbers_; }

  /// Each number has at most six decimals and no exponent, as in CSSOM §6.7.2.
  [[nodiscard]] std::string str() const {
    constexpr std::size_t usual_digits = 10;
    std::string result;
    result.reserve(pattern_.size() + usual_digits * numbers_.size());
    auto number = numbers_.begin();
    for (const char character : pattern_) {
      if (character == slot) {
        round(*number++, Rounding::cssom()).append_plain(result);
      } else {
        result += character;
      }
    }
    return result;
  }

 private:
  static constexpr char slot = '#';
  std::string pattern_;
  std::vector<Real> numbers_;
};

[[nodiscard]] inline std::string describe(const Text& text) { return text.str(); }

}  // namespace plumbline
