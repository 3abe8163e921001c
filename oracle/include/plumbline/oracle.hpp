#pragma once

#include <array>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

/// This header offers the oracle to an engine's own unit tests. Every function is safe to call from any
/// thread, and throws std::runtime_error for input that is malformed or past a limit. Invalid CSS is a
/// result, not an error.
namespace plumbline::api {

/// The entries come in the order of matrix3d().
using Matrix = std::array<double, 16>;

enum class Precision { f32, f64 };

struct Options {
  std::string property = "transform";
  /// This is the size of the border box, in px. Each double stands for the shortest decimal that reads back
  /// as it.
  std::array<double, 2> box{100, 100};
  double font_size = 16;
  /// The profile is "current" or "2012".
  std::string profile = "current";
  /// Each is "POINT=NAME", and makes that reading the only one permitted.
  std::vector<std::string> readings;
  int digits = 17;
};

/// A sound engine may give this matrix, with each entry off by as much as its tolerance.
struct Acceptable {
  std::string reading;
  Matrix matrix;
  Matrix tolerance;
  /// This is empty for a result of the rules. Otherwise it names the close branch that rounding must have
  /// sent the other way.
  std::string far_side;
};

/// The verdicts are those of a run. `contested` fits only another permitted reading, and `skip` means that
/// the case is no evidence.
enum class Verdict { pass, contested, fail, skip };

struct Result {
  bool valid = false;
  /// This is the text that getComputedStyle gives.
  std::string resolved;
  /// These are the matrix's entries, correctly rounded to Options::digits. A property with no matrix has
  /// none.
  std::vector<std::string> digits;
  Matrix matrix{};
  /// If the specification leaves the result open, this says why.
  std::string undefined;
  /// This is indexed by Precision. It holds nothing where the case is no evidence against an engine of that
  /// precision.
  std::array<std::optional<std::vector<Acceptable>>, 2> acceptable;

  /// This is indexed by Precision. If the case is no evidence only because its tolerances are too wide, it
  /// holds the results with those tolerances.
  std::array<std::vector<Acceptable>, 2> plausible;

  /// With `strict`, the far side of a close branch fails.
  [[nodiscard]] Verdict judge(const Matrix& actual, Precision precision, bool strict = false) const;
  /// Says whether a sound engine could have given `actual`. Where the case is no evidence, that is true of
  /// many wrong matrices too, though never of one with a NaN; `judge` tells the two situations apart.
  [[nodiscard]] bool accepts(const Matrix& actual, Precision precision) const;
};

/// Returns the serialization of the specified value, or nothing if the value is invalid.
[[nodiscard]] std::optional<std::string> parse(const std::string& value, const Options& options = {});
[[nodiscard]] Result compute(const std::string& value, const Options& options = {});
[[nodiscard]] Result interpolate(const std::string& from, const std::string& to, double progress,
                                 const Options& options = {});
/// `value` is in the syntax of SVG's transform attribute.
[[nodiscard]] Result svg_transform(const std::string& value, const Options& options = {});

}  // namespace plumbline::api
