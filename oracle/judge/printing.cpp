#include "oracle/judge/printing.hpp"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>
#include <numbers>

#include "oracle/query/oracle.hpp"

namespace plumbline {
namespace {

double number_of(std::string_view digits) {
  if (digits.starts_with('+')) digits.remove_prefix(1);
  double value = 0;
  if (std::from_chars(digits.data(), digits.data() + digits.size(), value).ec == std::errc()) return value;
  const bool is_too_small = digits.find('-', 1) != std::string_view::npos;
  return is_too_small ? 0 : HUGE_VAL;
}

/// An engine may normalise an axis or print it as it was written, which loses more if it is short.
double shortest_axis(const Query& query) {
  double shortest = 1;
  const Animation& animation = query.animation;
  for (const auto* value : {&animation.from.value, &animation.to.value, &animation.underlying}) {
    const Expectation meaning = *value ? expectation(restated(query, **value), {}) : Expectation{};
    const Numbers* parts = meaning.accept.empty() ? nullptr : meaning.accept.front().find("numbers");
    if (parts == nullptr || parts->values.size() != 4) continue;
    const double length =
        std::hypot(parts->values[0].to_double(), parts->values[1].to_double(), parts->values[2].to_double());
    if (length > 0) shortest = std::min(shortest, length);
  }
  return shortest;
}

/// A rotation has many spellings, so this holds for any axis, and any angle up to a turn or the expected one.
/// No entry moves by more than the angle's error in radians, plus twice the angle by which the axis is off.
std::vector<double> slack_of_rotation(const Query& query, const Answer& expected, int digits) {
  const std::vector<double> numbers = SplitText::of(expected.text).numbers;
  const double angle = std::max(numbers.empty() ? 0 : std::abs(numbers.back()), 360.0);
  const double axis_error =
      half_unit(1, digits) + std::numbers::sqrt3 * half_css_unit(0, digits) / shortest_axis(query);
  std::vector<double> slack(16);
  for (const int index : {0, 1, 2, 4, 5, 6, 8, 9, 10})
    slack[index] = half_css_unit(angle, digits) * std::numbers::pi / 180 + 2 * axis_error;
  return slack;
}

}  // namespace

double half_unit(double value, int digits) {
  if (value == 0 || !std::isfinite(value)) return 0;
  return 0.5 * std::pow(10.0, std::floor(std::log10(std::abs(value))) + 1 - digits);
}

double half_css_unit(double value, int digits) { return std::max(half_unit(value, digits), 0.5e-6); }

SplitText SplitText::of(std::string_view text) {
  SplitText split;
  bool in_name = false;
  while (!text.empty()) {
    const std::size_t length = in_name ? 0 : number_length(text);
    if (length > 0) split.numbers.push_back(number_of(text.substr(0, length)));
    split.words += length > 0 ? '#' : text.front();
    in_name = length == 0 && (std::isalpha(static_cast<unsigned char>(text.front())) != 0 ||
                              (in_name && text.front() == '-'));
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return split;
}

bool is_judged_by_meaning(const Query& query) {
  return query.op == Op::interpolate &&
         (query.property == Property::translate || query.property == Property::rotate ||
          query.property == Property::scale);
}

std::vector<double> slack_of_meaning(const Query& query, const Answer& expected, int digits) {
  if (query.property == Property::rotate) return slack_of_rotation(query, expected, digits);
  // An engine's number may lie just past a power of ten that the expected one falls short of.
  const auto printing = [&](const Decimal& number) {
    return half_css_unit(1.001 * number.to_double(), digits);
  };
  const Expectation meaning = expectation(restated(query, expected.text), {}, printing);
  const Numbers* matrix = meaning.accept.empty() ? nullptr : meaning.accept.front().find("matrix");
  std::vector<double> slack(16);
  // The expected text is itself rounded, and may have left out a component that an engine prints.
  for (const int index : query.property == Property::scale ? std::array{0, 5, 10} : std::array{12, 13, 14}) {
    slack[index] = half_css_unit(1.001 * expected.find("matrix")->values[index].to_double(), digits);
    if (matrix != nullptr) slack[index] = std::max(slack[index], matrix->tolerances[index].f64);
  }
  return slack;
}

}  // namespace plumbline
