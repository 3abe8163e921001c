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
  /// Empty for a result of the rules. Otherwise, the close branch that rounding must have sent the other way.
  std::string far_side;
};

/// As in a run. `contested` fits only another permitted reading, and `skip` means that the case is no
/// evidence.
enum class Verdict { pass, contested, fail, skip };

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

  /// By Precision. For a case that is no evidence, the results with their wide tolerances, if it has any.
  std::array<std::vector<Acceptable>, 2> plausible;

  /// With `strict`, the far side of a close branch fails.
  [[nodiscard]] Verdict judge(const Matrix& actual, Precision precision, bool strict = false) const;
  /// Whether a sound engine could have given `actual`. Where the case is no evidence that is true of many
  /// wrong matrices too, though never of one with a NaN; `judge` tells the two apart.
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
