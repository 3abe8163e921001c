#pragma once

#include <array>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

/// The oracle, for an engine's own unit tests. Every function is safe to call from any thread, and throws
/// std::runtime_error for input that is malformed or past a limit. Invalid CSS is a result, not an error.
namespace plumbline::api {

/// In the order of matrix3d().
using Matrix = std::array<double, 16>;

enum class Precision { f32, f64 };

struct Options {
  std::string property = "transform";
  /// The border box, in px. Each double stands for the shortest decimal that reads back as it.
  std::array<double, 2> box{100, 100};
  double font_size = 16;
  /// "current" or "2012".
  std::string profile = "current";
  /// Each is "POINT=NAME", and makes that reading the only one permitted.
  std::vector<std::string> readings;
  int digits = 17;
};

/// A matrix that a sound engine may give, and how far each entry may be from it.
struct Acceptable {
  std::string reading;
  Matrix matrix;
  Matrix tolerance;
};

struct Result {
  bool valid = false;
  /// As getComputedStyle gives it.
  std::string resolved;
  /// The matrix, correctly rounded to Options::digits. Empty for a property that has none.
  std::vector<std::string> digits;
  Matrix matrix{};
  /// Why the specification leaves the result open, if it does.
  std::string undefined;
  /// By Precision. Nothing where the case is no evidence against an engine of that class.
  std::array<std::optional<std::vector<Acceptable>>, 2> acceptable;

  /// Whether a sound engine could have given `actual`.
  [[nodiscard]] bool accepts(const Matrix& actual, Precision precision) const;
};

/// The specified value's serialization; nothing if it is invalid.
[[nodiscard]] std::optional<std::string> parse(const std::string& value, const Options& options = {});
[[nodiscard]] Result compute(const std::string& value, const Options& options = {});
[[nodiscard]] Result interpolate(const std::string& from, const std::string& to, double progress,
                                 const Options& options = {});
/// `value` is in the syntax of SVG's transform attribute.
[[nodiscard]] Result svg_transform(const std::string& value, const Options& options = {});

}  // namespace plumbline::api
