#include "oracle/matrix/quaternion.hpp"

#include <algorithm>
#include <cmath>

#include "oracle/number/allowance.hpp"
#include "oracle/number/branch.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

/// Under a square root the safety factor K counts only by its root, so the rounding itself is charged at 2u.
constexpr double root_share = 0.25;

/// The text takes each component as half the root of `radicands[i]`, which loses half the digits near zero.
Quaternion allow_for_roots(Quaternion rotation, const Vector4& radicands) {
  if (!deriving_tolerances()) return rotation;
  const std::vector<Error> errors = errors_of(radicands);
  for (std::size_t i = 0; i < 4; ++i) {
    const double radicand = std::max(radicands[i].approximate(), 0.0);
    Error loss;
    for (const Precision precision : precisions) {
      const double error = root_share * errors[i][precision];
      if (error > 0) loss[precision] = 0.5 * error / std::max(std::sqrt(radicand), std::sqrt(error));
    }
    rotation[i] = allow(rotation[i], loss);
  }
  return rotation;
}

/// The text divides by √(1 - product²), which cancels when the ends are close, and gives up when it is zero.
Quaternion allow_for_cancellation(Quaternion result, const Quaternion& across, const Real& sine,
                                  const Real& progress) {
  if (!deriving_tolerances()) return result;
  const double arc = sine.approximate();
  const double reach = std::abs(progress.approximate());
  for (std::size_t i = 0; i < 4; ++i) {
    Error loss;
    for (const Precision precision : precisions) {
      const double unit = rounding_unit[precision];
      loss[precision] = reach * std::abs(across[i].approximate()) * std::min(1.0, unit / (arc * arc));
    }
    result[i] = allow(result[i], loss);
  }
  return result;
}

/// A first-order model misses the square of an error, which for a root's error is as large as a rounding.
Frame allow_for_squared_errors(Frame frame, const Quaternion& rotation) {
  if (!deriving_tolerances()) return frame;
  Error squares;
  for (const Error& error : errors_of(rotation)) {
    for (const Precision precision : precisions)
      squares[precision] += 2 * error[precision] * error[precision];
  }
  for (Vector3& column : frame) {
    for (Real& entry : column) entry = allow(entry, squares);
  }
  return frame;
}

}  // namespace

// The same values as the text's four roots, but from the largest one alone, so that zeros stay exact.
Quaternion quaternion_of(const Frame& rotation) {
  applied("decompose.quaternion");
  const auto& [x, y, z] = rotation;
  const Vector4 radicands{1 + x[0] - y[1] - z[2], 1 - x[0] + y[1] - z[2], 1 - x[0] - y[1] + z[2],
                          1 + x[0] + y[1] + z[2]};
  // Any component well clear of zero serves, so an approximate comparison is enough.
  int pivot = 3;
  for (int i = 0; i < 3; ++i) {
    if (radicands[i].approximate() > 2 * radicands[pivot].approximate() + 0.125) pivot = i;
  }
  // Four times the pivot's product with each component.
  Vector4 products;
  switch (pivot) {
    case 0: products = {radicands[0], x[1] + y[0], x[2] + z[0], y[2] - z[1]}; break;
    case 1: products = {x[1] + y[0], radicands[1], y[2] + z[1], z[0] - x[2]}; break;
    case 2: products = {x[2] + z[0], y[2] + z[1], radicands[2], x[1] - y[0]}; break;
    default: products = {y[2] - z[1], z[0] - x[2], x[1] - y[0], radicands[3]};
  }
  Quaternion result = products / (2 * sqrt(radicands[pivot]));

  bool negate = false;
  if (sign(result[3]) == 0) {
    applied("decompose.half-turn");
    const Real& leading =
        *std::find_if(result.begin(), result.end(), [](const Real& each) { return sign(each) != 0; });
    negate = (sign(leading) < 0) != either_way();
  } else {
    negate = is_negative(result[3], "which way a half turn goes");
  }
  return allow_for_roots(negate ? Quaternion{} - result : result, radicands);
}

Quaternion quaternion_about(const Vector3& axis, const Real& angle) {
  const auto [sine, cosine] = sin_cos(angle / 2);
  const Vector3 part = (sine / length(axis)) * axis;
  return {part[0], part[1], part[2], cosine};
}

Frame frame_of(const Quaternion& rotation) {
  const auto& [x, y, z, w] = rotation;
  const Real twice_x = 2 * x;
  const Real twice_y = 2 * y;
  const Real twice_z = 2 * z;
  const Vector3 squares{twice_x * x, twice_y * y, twice_z * z};
  const Vector3 pairs{twice_y * z, twice_z * x, twice_x * y};
  const Vector3 turns{twice_x * w, twice_y * w, twice_z * w};
  return allow_for_squared_errors(
      {{{1 - (squares[1] + squares[2]), pairs[2] + turns[2], pairs[1] - turns[1]},
        {pairs[2] - turns[2], 1 - (squares[0] + squares[2]), pairs[0] + turns[0]},
        {pairs[1] + turns[1], pairs[0] - turns[0], 1 - (squares[0] + squares[1])}}},
      rotation);
}

ComputedFunction axis_and_angle_of(const Quaternion& rotation) {
  const Vector3 part{rotation[0], rotation[1], rotation[2]};
  const Real sine = length(part);
  // An engine is as likely to take the angle from acos(w), which loses half the digits near zero.
  const Real half_angle = atan2(sine, rotation[3]);
  Error loss;
  for (const Precision precision : precisions) {
    constexpr double degrees_per_radian = 57.3;
    const double error = rounding_unit[precision];
    loss[precision] = degrees_per_radian * error / std::max(sine.approximate(), std::sqrt(error));
  }
  if (sign(sine) == 0) {
    if (deriving_tolerances()) throw NoValue("a rotation that cancels exactly has no axis");
    return {Primitive::rotate, {0, 0, 1, 0}};
  }
  const Vector3 axis = part / sine;
  return {.primitive = Primitive::rotate,
          .parameters = {axis[0], axis[1], axis[2], 2 * allow(half_angle, loss)},
          .has_derived_axis = true};
}

Quaternion hamilton_product(const Quaternion& first, const Quaternion& second) {
  const Vector3 a{first[0], first[1], first[2]};
  const Vector3 b{second[0], second[1], second[2]};
  const Vector3 part = first[3] * b + second[3] * a + cross(a, b);
  return {part[0], part[1], part[2], first[3] * second[3] - dot(a, b)};
}

Quaternion slerp(const Quaternion& from, const Quaternion& to, const Real& progress) {
  applied("interpolate.slerp");
  const Real cosine = dot(from, to);
  // Its length is the sine of the angle between the ends, and loses no digits when that is small.
  const Quaternion across = to - cosine * from;
  const Real sine_squared = dot(across, across);
  if (sign(sine_squared) == 0) {
    if (sign(cosine) < 0 && deriving_tolerances()) throw NoValue("opposite quaternions span no single arc");
    // The same as `from`, but an engine whose ends differ by their errors moves between them.
    return deriving_tolerances() ? lerp(from, to, progress) : from;
  }
  const Real sine = sqrt(sine_squared);
  const auto [swept_sine, swept_cosine] = sin_cos(progress * atan2(sine, cosine));
  return allow_for_cancellation(swept_cosine * from + (swept_sine / sine) * across, across, sine, progress);
}

}  // namespace plumbline
