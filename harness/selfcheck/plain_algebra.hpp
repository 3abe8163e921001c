#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <optional>
#include <utility>

namespace plumbline {

/// Matrices and their decompositions in `Float`. A matrix is indexed by column, then row.
template <typename Float>
struct PlainAlgebra {
  using Vector = std::array<Float, 4>;
  using Matrix = std::array<Vector, 4>;

  struct Parts {
    Vector translate{};
    Vector scale{1, 1, 1, 0};
    Vector skew{};
    Vector perspective{0, 0, 0, 1};
    Vector quaternion{0, 0, 0, 1};
  };

  static constexpr Matrix identity{{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}};
  static constexpr Float pi = std::numbers::pi_v<Float>;

  bool literal;

  [[nodiscard]] Float radians(Float degrees) const {
    return literal ? degrees * pi / 180 : std::fmod(degrees, Float{360}) * (pi / 180);
  }
  [[nodiscard]] Float mix(Float a, Float b, Float t) const {
    return literal ? a * (1 - t) + b * t : std::fma(b - a, t, a);
  }

  [[nodiscard]] Float dot(const Vector& a, const Vector& b) const {
    if (literal) return a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3];
    return std::fma(a[0], b[0], std::fma(a[1], b[1], std::fma(a[2], b[2], a[3] * b[3])));
  }

  static Vector combine(Vector a, Float a_weight, const Vector& b, Float b_weight) {
    for (int i = 0; i < 4; ++i) a[i] = a[i] * a_weight + b[i] * b_weight;
    return a;
  }

  [[nodiscard]] Vector divided(Vector a, Float divisor) const {
    for (Float& each : a) each = literal ? each / divisor : each * (1 / divisor);
    return a;
  }

  [[nodiscard]] Matrix times(const Matrix& a, const Matrix& b) const {
    Matrix product{};
    for (int column = 0; column < 4; ++column) {
      for (int row = 0; row < 4; ++row)
        product[column][row] = dot({a[0][row], a[1][row], a[2][row], a[3][row]}, b[column]);
    }
    return product;
  }

  [[nodiscard]] Matrix rotation(Vector axis, Float degrees) const {
    Matrix m = identity;
    const Float size = std::sqrt(dot(axis, axis));
    if (size == 0) return m;
    axis = divided(axis, size);
    const Float angle = radians(degrees);
    const Float versine = literal ? 2 * std::sin(angle / 2) * std::sin(angle / 2) : 1 - std::cos(angle);
    const Float sine = literal ? 2 * std::sin(angle / 2) * std::cos(angle / 2) : std::sin(angle);
    for (int i = 0; i < 3; ++i) {
      const int j = (i + 1) % 3;
      const int k = (i + 2) % 3;
      m[i][i] = literal ? 1 - (axis[j] * axis[j] + axis[k] * axis[k]) * versine
                        : std::cos(angle) + axis[i] * axis[i] * versine;
      m[i][j] = axis[i] * axis[j] * versine + axis[k] * sine;
      m[j][i] = axis[i] * axis[j] * versine - axis[k] * sine;
    }
    return m;
  }

  static Float triple(const Vector& a, const Vector& b, const Vector& c) {
    return a[0] * (b[1] * c[2] - b[2] * c[1]) + a[1] * (b[2] * c[0] - b[0] * c[2]) +
           a[2] * (b[0] * c[1] - b[1] * c[0]);
  }

  /// Solves rows · x = right by elimination with partial pivoting.
  static Vector solve(Matrix rows, Vector right) {
    for (int i = 0; i < 4; ++i) {
      int pivot = i;
      for (int j = i + 1; j < 4; ++j) pivot = std::abs(rows[j][i]) > std::abs(rows[pivot][i]) ? j : pivot;
      std::swap(rows[i], rows[pivot]);
      std::swap(right[i], right[pivot]);
      for (int j = 0; j < 4; ++j) {
        const Float factor = j == i ? 0 : rows[j][i] / rows[i][i];
        rows[j] = combine(rows[j], 1, rows[i], -factor);
        right[j] -= factor * right[i];
      }
    }
    for (int i = 0; i < 4; ++i) right[i] /= rows[i][i];
    return right;
  }

  [[nodiscard]] Vector quaternion_of(const Matrix& r) const {
    const Vector squares{1 + r[0][0] - r[1][1] - r[2][2], 1 - r[0][0] + r[1][1] - r[2][2],
                         1 - r[0][0] - r[1][1] + r[2][2], 1 + r[0][0] + r[1][1] + r[2][2]};
    const Matrix products{{{squares[0], r[0][1] + r[1][0], r[0][2] + r[2][0], r[1][2] - r[2][1]},
                           {r[0][1] + r[1][0], squares[1], r[1][2] + r[2][1], r[2][0] - r[0][2]},
                           {r[0][2] + r[2][0], r[1][2] + r[2][1], squares[2], r[0][1] - r[1][0]},
                           {r[1][2] - r[2][1], r[2][0] - r[0][2], r[0][1] - r[1][0], squares[3]}}};
    const auto largest = std::max_element(squares.begin(), squares.end()) - squares.begin();
    Vector q = divided(products[largest], (products[largest][3] < 0 ? -2 : 2) * std::sqrt(squares[largest]));
    // The text's four roots, with signs that survive a half turn.
    for (int i = 0; i < 4 && literal; ++i)
      q[i] = std::copysign(std::sqrt(std::max<Float>(squares[i], 0)) / 2, q[i]);
    return q;
  }

  [[nodiscard]] std::optional<Parts> decompose(Matrix m) const {
    const Float m44 = m[3][3];
    if (m44 == 0 || triple(m[0], m[1], m[2]) == 0) return std::nullopt;
    Vector bottom{};
    for (int column = 0; column < 4; ++column) {
      m[column] = divided(m[column], m44);
      bottom[column] = std::exchange(m[column][3], column == 3 ? 1 : 0);
    }
    Parts parts{m[3]};
    if (bottom[0] != 0 || bottom[1] != 0 || bottom[2] != 0) parts.perspective = solve(m, bottom);
    for (int column = 0; column < 3; ++column) {
      for (int earlier = 0; earlier < column; ++earlier) {
        const Float along = parts.skew[column - 1 + earlier] = dot(m[earlier], m[column]);
        m[column] = combine(m[column], 1, m[earlier], -along);
      }
      parts.scale[column] = std::sqrt(dot(m[column], m[column]));
      m[column] = divided(m[column], parts.scale[column]);
      for (int earlier = 0; earlier < column; ++earlier)
        parts.skew[column - 1 + earlier] /= parts.scale[column];
    }
    if (triple(m[0], m[1], m[2]) < 0) {
      for (Vector* each : {&parts.scale, m.data(), &m[1], &m[2]}) *each = combine(*each, -1, {}, 0);
    }
    parts.quaternion = quaternion_of(m);
    return parts;
  }

  [[nodiscard]] Vector slerp(const Vector& a, const Vector& b, Float t) const {
    const Float product = std::clamp<Float>(dot(a, b), -1, 1);
    if (std::abs(product) == 1) return a;
    const Float theta = std::acos(product);
    if (!literal)
      return combine(a, std::sin((1 - t) * theta) / std::sin(theta), b,
                     std::sin(t * theta) / std::sin(theta));
    const Float weight = std::sin(t * theta) / std::sqrt(1 - product * product);
    return combine(a, std::cos(t * theta) - product * weight, b, weight);
  }

  [[nodiscard]] Matrix recompose(const Parts& parts) const {
    const auto [x, y, z, w] = parts.quaternion;
    Matrix perspective = identity;
    for (int column = 0; column < 4; ++column) perspective[column][3] = parts.perspective[column];
    const Matrix turn{{{1 - 2 * (y * y + z * z), 2 * (x * y + z * w), 2 * (x * z - y * w), 0},
                       {2 * (x * y - z * w), 1 - 2 * (x * x + z * z), 2 * (y * z + x * w), 0},
                       {2 * (x * z + y * w), 2 * (y * z - x * w), 1 - 2 * (x * x + y * y), 0},
                       {parts.translate[0], parts.translate[1], parts.translate[2], 1}}};
    const Matrix skew{
        {{1, 0, 0, 0}, {parts.skew[0], 1, 0, 0}, {parts.skew[1], parts.skew[2], 1, 0}, {0, 0, 0, 1}}};
    Matrix scale = identity;
    for (int axis = 0; axis < 3; ++axis) scale[axis][axis] = parts.scale[axis];
    return literal ? times(times(times(perspective, turn), skew), scale)
                   : times(perspective, times(turn, times(skew, scale)));
  }

  static bool is_flat(const Matrix& m) {
    return m[2] == identity[2] && m[0][2] == 0 && m[0][3] == 0 && m[1][2] == 0 && m[1][3] == 0 &&
           m[3][2] == 0 && m[3][3] == 1;
  }

  /// The angle is in radians, in place of the quaternion's x.
  static Parts decompose_flat(const Matrix& m) {
    const bool mirrored = m[0][0] * m[1][1] - m[0][1] * m[1][0] < 0;
    const Float x_scale = std::hypot(m[0][0], m[0][1]) * (mirrored && m[0][0] < m[1][1] ? -1 : 1);
    const Float cosine = m[0][0] / x_scale;
    const Float sine = m[0][1] / x_scale;
    const Float y_scale = cosine * m[1][1] - sine * m[1][0];
    return {m[3],
            {x_scale, y_scale, 1, 0},
            {(cosine * m[1][0] + sine * m[1][1]) / y_scale, 0, 0, 0},
            {0, 0, 0, 1},
            {std::atan2(sine, cosine), 0, 0, 0}};
  }
};

}  // namespace plumbline
