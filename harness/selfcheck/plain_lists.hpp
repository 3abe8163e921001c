#pragma once

#include <string>
#include <vector>

#include "harness/selfcheck/plain_algebra.hpp"

namespace plumbline {

/// Transform lists in `Float`: their matrices, and how they interpolate and accumulate.
template <typename Float>
struct PlainLists {
  using Algebra = PlainAlgebra<Float>;
  using Vector = typename Algebra::Vector;
  using Matrix = typename Algebra::Matrix;
  using Parts = typename Algebra::Parts;
  /// Nothing for accumulation.
  using Progress = std::optional<Float>;

  struct Function {
    std::string kind;
    Vector values{};
    Matrix matrix = Algebra::identity;
  };
  using List = std::vector<Function>;

  static Function neutral(const std::string& kind) {
    return {kind, kind == "scale" ? Vector{1, 1, 1, 0} : kind == "rotate" ? Vector{0, 0, 1, 0} : Vector{}};
  }

  static Function read_function(const std::string& name, const std::vector<Float>& args) {
    const std::size_t axis = std::string("XYZ").find(name.back());
    Function function = neutral(name.starts_with("translate") ? "translate"
                                : name.starts_with("scale")   ? "scale"
                                : name.starts_with("rotate")  ? "rotate"
                                                              : name);
    if (name == "matrix3d") {
      for (std::size_t index = 0; index < 16; ++index) function.matrix[index / 4][index % 4] = args[index];
    } else if (name == "matrix") {
      function.matrix = {
          {{args[0], args[1], 0, 0}, {args[2], args[3], 0, 0}, {0, 0, 1, 0}, {args[4], args[5], 0, 1}}};
    } else if (name == "perspective") {
      function.values[0] = args.empty() ? 0 : 1 / std::max<Float>(args[0], 1);
    } else if (function.kind == "rotate" && args.size() == 1) {
      function.values = {0, 0, 0, args[0]};
      function.values[std::min<std::size_t>(axis, 2)] = 1;
    } else {
      std::copy(args.begin(), args.end(), function.values.begin() + (axis < 3 ? axis : 0));
      if (name == "scale" && args.size() == 1) function.values[1] = args[0];
    }
    return function;
  }

  [[nodiscard]] Matrix matrix_of(const Function& function) const {
    const auto [x, y, z, angle] = function.values;
    Matrix m = function.matrix;
    if (function.kind == "rotate") return algebra.rotation({x, y, z, 0}, angle);
    if (function.kind == "translate") m[3] = {x, y, z, 1};
    if (function.kind == "scale") std::tie(m[0][0], m[1][1], m[2][2]) = std::tuple(x, y, z);
    if (function.kind == "perspective") m[2][3] = -x;
    if (function.kind.starts_with("skew"))
      std::tie(m[1][0], m[0][1]) = std::pair(std::tan(algebra.radians(x)), std::tan(algebra.radians(y)));
    return m;
  }

  [[nodiscard]] Matrix product(const List& list, std::size_t first) const {
    Matrix m = Algebra::identity;
    for (std::size_t i = first; i < list.size(); ++i) {
      m = algebra.literal ? algebra.times(m, matrix_of(list[i]))
                          : algebra.times(matrix_of(list[list.size() - 1 - (i - first)]), m);
    }
    return m;
  }

  [[nodiscard]] Vector blend(Vector a, const Vector& b, Progress t, const Vector& unit = {}) const {
    for (int i = 0; i < 4; ++i) a[i] = t ? algebra.mix(a[i], b[i], *t) : a[i] + b[i] - unit[i];
    return a;
  }

  [[nodiscard]] std::optional<Matrix> blend(const Matrix& from, const Matrix& to, Progress t) const {
    auto a = algebra.decompose(from);
    auto b = algebra.decompose(to);
    if (!a || !b) return std::nullopt;
    // One style takes the reading `as-3d`, and the other `shear`.
    const bool flat = !algebra.literal && Algebra::is_flat(from) && Algebra::is_flat(to);
    if (flat) std::tie(a, b) = std::pair(Algebra::decompose_flat(from), Algebra::decompose_flat(to));
    const Parts unit;
    Parts parts{blend(a->translate, b->translate, t), blend(a->scale, b->scale, t, unit.scale),
                blend(a->skew, b->skew, t), blend(a->perspective, b->perspective, t, unit.perspective)};
    const Vector& p = a->quaternion;
    Vector q = b->quaternion;
    if (flat) {
      if (t && std::abs(q[0] - p[0]) > Algebra::pi) q[0] += (q[0] > p[0] ? -2 : 2) * Algebra::pi;
      const Float angle = blend(p, q, t)[0];
      parts.quaternion = {0, 0, std::sin(angle / 2), std::cos(angle / 2)};
    } else {
      parts.quaternion = t ? algebra.slerp(p, q, *t)
                           : Vector{p[3] * q[0] + p[0] * q[3] + p[1] * q[2] - p[2] * q[1],
                                    p[3] * q[1] - p[0] * q[2] + p[1] * q[3] + p[2] * q[0],
                                    p[3] * q[2] + p[0] * q[1] - p[1] * q[0] + p[2] * q[3],
                                    p[3] * q[3] - p[0] * q[0] - p[1] * q[1] - p[2] * q[2]};
    }
    return algebra.recompose(parts);
  }

  [[nodiscard]] std::optional<Function> blend_angles(const Function& a, const Function& b, Progress t) const {
    const auto normalised = [&](const Vector& values) {
      const Vector axis{values[0], values[1], values[2], 0};
      const Float size = std::sqrt(algebra.dot(axis, axis));
      return size == 0 ? std::pair(Vector{0, 0, 1, 0}, Float{0})
                       : std::pair(algebra.divided(axis, size), values[3]);
    };
    const auto [a_axis, a_angle] = normalised(a.values);
    const auto [b_axis, b_angle] = normalised(b.values);
    // Normalising rounds, so comparing exactly would part proportional axes: that is a known deviation.
    const auto is_same = [](Float x, Float y) {
      return std::abs(x - y) <= 4 * (std::nextafter(Float{1}, Float{2}) - 1) * std::abs(x);
    };
    if (!std::equal(a_axis.begin(), a_axis.end(), b_axis.begin(), is_same) && a_angle != 0 && b_angle != 0)
      return std::nullopt;
    Vector values = a_angle != 0 ? a_axis : b_axis;
    values[3] = blend(Vector{a_angle}, Vector{b_angle}, t)[0];
    return Function{"rotate", values};
  }

  [[nodiscard]] std::optional<Function> blend(const Function& a, const Function& b, Progress t) const {
    if (auto numeric = a.kind == "rotate" ? blend_angles(a, b, t) : std::nullopt) return numeric;
    if (a.kind == "rotate" || a.kind.starts_with("matrix")) {
      const auto matrix = blend(matrix_of(a), matrix_of(b), t);
      return matrix ? std::optional(Function{a.kind == "rotate" ? "matrix3d" : a.kind, {}, *matrix})
                    : std::nullopt;
    }
    Vector values = blend(a.values, b.values, t, neutral(a.kind).values);
    if (a.kind == "perspective") values[0] = std::clamp<Float>(values[0], 0, 1);
    return Function{a.kind, values};
  }

  [[nodiscard]] List blend(List from, List to, Progress t) const {
    while (from.size() < to.size()) from.push_back(neutral(to[from.size()].kind));
    while (to.size() < from.size()) to.push_back(neutral(from[to.size()].kind));
    List result;
    for (std::size_t i = 0; i < from.size(); ++i) {
      const bool matched = from[i].kind == to[i].kind;
      const auto next = matched ? blend(from[i], to[i], t)
                                : blend(Function{"matrix3d", {}, product(from, i)},
                                        Function{"matrix3d", {}, product(to, i)}, t);
      if (!next) return t && *t < 0.5 ? from : to;
      result.push_back(*next);
      if (!matched) break;
    }
    return result;
  }

  Algebra algebra;
};

}  // namespace plumbline
