#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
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
  double root_font_size = 16;
  std::array<double, 2> viewport{800, 600};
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

/// The verdicts are those of a run. `contested` fits only another permitted reading. `skip` means that the
/// case is no evidence, or that the answer is right but shows too little. `fail` also stands for a run's
/// `error`.
enum class Verdict { pass, contested, fail, skip };

/// This is a verdict with its grounds. To tell a skip from a pass, read `verdict`, or use `conforms`.
struct Check {
  Verdict verdict = Verdict::skip;
  /// For a failure, this names the entry, its tolerance and, if a known mistake gives the same result, the
  /// likely cause.
  std::string message;
  /// The case is no evidence, and `Result::accepts` refuses the matrix all the same.
  bool is_implausible = false;

  explicit operator bool() const { return verdict != Verdict::fail && !is_implausible; }
};

/// An engine gives the members that it has.
struct EngineAnswer {
  /// This has "matrix"; or "point"; or "translate", "scale", "skew", "perspective" and "quaternion".
  std::map<std::string, std::vector<double>> numbers{};
  std::optional<bool> valid{}, decomposable{}, is_2d{}, is_identity{};
  /// This is the name of the error.
  std::string throws{};
  /// This is the text that getComputedStyle or toString gives.
  std::optional<std::string> resolved{};
};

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

  /// Only `call` sets these: the flag of the resulting matrix, the name of what is thrown, and the result of
  /// transformPoint.
  std::optional<bool> is_2d;
  std::string throws;
  std::optional<std::array<double, 4>> point;
  /// Returns a sentence on the known mistake that gives this matrix, or an empty text.
  std::function<std::string(const Matrix&)> likely_cause;

  /// Judges every member of an answer. With `strict`, the far side of a close branch fails.
  std::function<Check(const EngineAnswer& actual, Precision precision, bool strict)> check_answer;

  /// Gives the verdict of `judge`, and says why.
  [[nodiscard]] Check check(const Matrix& actual, Precision precision, bool strict = false) const;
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

enum class Composite { replace, add, accumulate };

struct Keyframe {
  /// A neutral keyframe has no value, and stands for the underlying one.
  std::optional<std::string> value;
  Composite composite = Composite::replace;
};

struct Animation {
  Keyframe from;
  Keyframe to;
  double progress = 0;
  /// Without one, it is the property's initial value.
  std::optional<std::string> underlying;
  /// This many iterations are complete, and each has accumulated its final value.
  int iteration = 0;
};

[[nodiscard]] Result animate(const Animation& animation, const Options& options = {});
/// Returns `value` composited onto `underlying`.
[[nodiscard]] Result compose(const std::string& underlying, const std::string& value, Composite composite,
                             const Options& options = {});

/// These are names and values of properties, in the order of a style rule.
using Style = std::vector<std::pair<std::string, std::string>>;

/// Returns the whole matrix of a box, with its origin. Its coordinates start at the top left corner of the
/// border box.
[[nodiscard]] Result element(const Style& style, const Options& options = {});

/// Makes a DOMMatrix of `value`, and each call on the last one's result. A call is a method and its
/// arguments, as in {"rotate", "30"}.
[[nodiscard]] Result call(const std::string& value, const std::vector<std::vector<std::string>>& calls,
                          const Options& options = {});

/// These are the parts of CSS Transforms 2, §13.1.1. The skew is xy, xz and yz, and the quaternion ends with
/// its real part.
struct Parts {
  std::array<double, 3> translate{};
  std::array<double, 3> scale{};
  std::array<double, 3> skew{};
  std::array<double, 4> perspective{};
  std::array<double, 4> quaternion{};
};

struct Decomposition {
  /// There are none for a value that is invalid or cannot be decomposed.
  std::optional<Parts> parts;
  /// Judges an engine's parts, or its finding that there are none.
  std::function<Check(const std::optional<Parts>& actual, Precision precision)> check;
  /// This is as in a Result.
  std::function<Check(const EngineAnswer& actual, Precision precision, bool strict)> check_answer;
};

[[nodiscard]] Decomposition decompose(const std::string& value, const Options& options = {});

/// This is an absolutely positioned box, unless its style says otherwise.
struct Box {
  /// These are the x, y, width and height of its border box.
  std::array<double, 4> rect{};
  std::string color;
  Style style;
  std::vector<Box> children;
};

struct Drawing {
  /// Each box has its accumulated matrix here, in tree order.
  std::vector<Matrix> matrices;
  /// These are the red, green and blue of each pixel, row by row from the top, on white.
  std::vector<std::uint8_t> pixels;
  /// Judges an engine's pixels, which come in the same order.
  std::function<Check(const std::vector<std::uint8_t>& actual)> check;
};

[[nodiscard]] Drawing draw(int width, int height, const Box& root, const Options& options = {});

}  // namespace plumbline::api
