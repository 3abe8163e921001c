#include "oracle/tolerance/rotations.hpp"

#include <algorithm>

#include "oracle/number/allowance.hpp"
#include "oracle/number/branch.hpp"

namespace plumbline {
namespace {

template <typename Loss>
Error for_each_precision(Loss loss) {
  return {loss(Precision::f32), loss(Precision::f64)};
}

}  // namespace

Real polar_angle(const Vector2& direction) {
  Real angle = atan2(direction[1], direction[0]);
  // Along the negative x axis, an engine's error can carry the angle to the other end of its range.
  if (direction[0].approximate() < 0 && strays_across_zero(direction[1], "whether an angle is 180° or -180°"))
    return angle - 360 * sign(angle);
  return angle;
}

// The oracle uses atan2. An engine's acos loses half the digits of an angle near zero.
Real arc_cosine(const Real& cosine, const Real& sine) {
  return allow(atan2(sine, cosine), for_each_precision([&](Precision precision) {
                 constexpr double degrees_per_radian = 57.3;
                 const double error = rounding_unit[precision];
                 return degrees_per_radian * error / std::max(sine.approximate(), std::sqrt(error));
               }));
}

// An engine may normalise the axis and write cos + x² · (1 - cos), which comes out one rounding away from 1.
Real diagonal_entry(const Real& term, const Real& length_squared) {
  return (length_squared - 1).is_constant_zero() ? 1 - term : allow_rounding(1 - term, 1);
}

// Only one large root is taken. The other components follow from it by division, so their zeros stay exact.
Vector4 signed_half_roots(const Vector4& radicands, const Frame& rotation) {
  const auto& [x, y, z] = rotation;
  // Any component well clear of zero serves as the pivot, so an approximate comparison is enough.
  int pivot = 3;
  for (int i = 0; i < 3; ++i) {
    if (radicands[i].approximate() > 2 * radicands[pivot].approximate() + 0.125) pivot = i;
  }
  // Each of these is four times the product of the pivot and one component.
  Vector4 products;
  switch (pivot) {
    case 0: products = {radicands[0], x[1] + y[0], x[2] + z[0], y[2] - z[1]}; break;
    case 1: products = {x[1] + y[0], radicands[1], y[2] + z[1], z[0] - x[2]}; break;
    case 2: products = {x[2] + z[0], y[2] + z[1], radicands[2], x[1] - y[0]}; break;
    default: products = {y[2] - z[1], z[0] - x[2], x[1] - y[0], radicands[3]};
  }
  return products / (2 * sqrt(radicands[pivot]));
}

// The root of a radicand near zero loses half the digits.
Vector4 as_half_roots(Vector4 quaternion, const Vector4& radicands) {
  if (!deriving_tolerances()) return quaternion;
  // The safety factor of 8 would count only by its root here, so the radicand's roundings are charged at 2u.
  constexpr double root_share = 0.25;
  const std::vector<Error> errors = errors_of(radicands);
  for (std::size_t i = 0; i < 4; ++i) {
    const double root = std::sqrt(std::max(radicands[i].approximate(), 0.0));
    const auto loss = [&](Precision precision) {
      const double error = root_share * errors[i][precision];
      return error > 0 ? 0.5 * error / std::max(root, std::sqrt(error)) : 0;
    };
    quaternion[i] = allow(quaternion[i], for_each_precision(loss));
  }
  return quaternion;
}

Frame as_quadratic_in(const Vector4& quaternion, Frame rotation) {
  if (!deriving_tolerances()) {
    // A 2D reflection decomposes into a half turn about an axis in the xy plane. That turn maps z to exactly
    // -z, which error bounds alone cannot prove. Only a deviation's quaternion can fail to have unit length.
    const bool is_such_a_turn = quaternion[2].is_constant_zero() && quaternion[3].is_constant_zero();
    if (is_such_a_turn && rotation[2][2].approximate() == -1) rotation[2][2] = -1;
    return rotation;
  }
  // A first-order model misses the square of an error, which for a root's error is as large as a rounding.
  Error squares;
  for (const Error& error : errors_of(quaternion)) {
    for (const Precision precision : precisions)
      squares[precision] += 2 * error[precision] * error[precision];
  }
  for (Vector3& column : rotation) {
    for (Real& entry : column) entry = allow(entry, squares);
  }
  return rotation;
}

Arc::Arc(const Vector4& from, const Vector4& to)
    : from_(from),
      cosine_(dot(from, to)),
      across_(to - cosine_ * from),
      sine_squared_(dot(across_, across_)) {}

Vector4 Arc::at(const Real& progress) const {
  const Real sine = sqrt(sine_squared_);
  const auto [swept_sine, swept_cosine] = sin_cos(progress * atan2(sine, cosine_));
  Vector4 point = swept_cosine * from_ + (swept_sine / sine) * across_;
  // The text divides by √(1 - product²), which cancels when the ends are close, and gives up when it is zero.
  for (std::size_t i = 0; i < 4 && deriving_tolerances(); ++i) {
    const auto loss = [&](Precision precision) {
      return std::abs(progress.approximate()) * std::abs(across_[i].approximate()) *
             std::min(1.0, rounding_unit[precision] / (sine.approximate() * sine.approximate()));
    };
    point[i] = allow(point[i], for_each_precision(loss));
  }
  return point;
}

}  // namespace plumbline
