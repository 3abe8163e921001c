#include "oracle/matrix/functions.hpp"

#include <algorithm>

#include "oracle/number/allowance.hpp"
#include "oracle/number/branch.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

Parameters identity_parameters(Primitive primitive) {
  switch (primitive) {
    case Primitive::translate: return {0, 0, 0};
    case Primitive::scale: return {1, 1, 1};
    case Primitive::rotate: return {0, 0, 1, 0};
    case Primitive::skew:
    case Primitive::skew_x:
    case Primitive::skew_y: return {0, 0};
    case Primitive::perspective: return {0};
    default: return ComputedFunction::of(Matrix4{}).parameters;
  }
}

bool is_singular(const ComputedFunction& computed, const Matrix4& matrix) {
  switch (computed.primitive) {
    case Primitive::translate:
    case Primitive::rotate:
    case Primitive::skew_x:
    case Primitive::skew_y:
    case Primitive::perspective: return false;
    case Primitive::scale:
      return std::any_of(computed.parameters.begin(), computed.parameters.end(),
                         [](const Real& factor) { return sign(factor) == 0; });
    // 1 - tan a · tan b is cos(a + b) / (cos a · cos b).
    case Primitive::skew: return sign(sin_cos(computed.parameters[0] + computed.parameters[1]).cosine) == 0;
    default: return sign(determinant(matrix)) == 0;
  }
}

/// `visit` sees each function with its matrix.
template <typename Visit>
Matrix4 product_of(std::span<const ComputedFunction> list, Visit visit) {
  if (list.size() > 1) applied("matrix.product");
  if (list.empty()) return {};
  const auto visited = [&](const ComputedFunction& computed) {
    const Matrix4 matrix = to_matrix(computed);
    visit(computed, matrix);
    return matrix;
  };
  Matrix4 product = visited(list.front());
  for (const ComputedFunction& computed : list.subspan(1)) product = step<append>(product, visited(computed));
  return product;
}

}  // namespace

ComputedFunction ComputedFunction::identity() const {
  return {.primitive = primitive,
          .parameters = identity_parameters(primitive),
          .function = function,
          .is_2d_as_written = is_2d_as_written};
}

ComputedFunction ComputedFunction::of(const Matrix4& matrix) {
  return {Primitive::product, {matrix.entries.begin(), matrix.entries.end()}};
}

ComputedFunction ComputedFunction::of(const TransformFunction& function, std::span<const Real> arguments) {
  applied(function.rule);
  ComputedFunction result{.primitive = function.primitive,
                          .parameters = identity_parameters(function.primitive),
                          .function = &function,
                          .is_2d_as_written = !function.is_3d};
  Parameters& parameters = result.parameters;
  if (function.primitive == Primitive::matrix) {
    const auto& a = arguments;
    parameters = of(Matrix4::affine({a[0], a[1], a[2], a[3], a[4], a[5]})).parameters;
  } else if (function.primitive == Primitive::perspective) {
    if (!arguments.empty()) parameters[0] = step<inverse_depth>(arguments[0]);
  } else if (function.primitive == Primitive::rotate && arguments.size() == 1) {
    parameters = {0, 0, 0, arguments[0]};
    parameters[function.first_parameter] = 1;
  } else {
    std::copy(arguments.begin(), arguments.end(), parameters.begin() + function.first_parameter);
    if (function.name == "scale" && arguments.size() == 1) parameters[1] = arguments[0];
  }
  return result;
}

// Transforms 2, §12.2
Real inverse_depth(const Real& depth) {
  if (in_2012()) return sign(depth) > 0 ? 1 / depth : 0;
  if (sign(depth - 1) < 0) applied("matrix.perspective-clamp");
  return 1 / max(depth, 1);
}

// Transforms 2, §16, with 2·sq = 1 - cos and 2·sc = sin.
Matrix4 rotation_matrix(const Vector3& axis, const Real& angle) {
  Matrix4 matrix;
  const Real length_squared = dot(axis, axis);
  if (is_zero(length_squared, "whether an axis is zero")) {
    applied("matrix.zero-axis");
    return matrix;
  }
  const auto [sine, cosine] = sin_cos(angle);
  // Dividing squares by the squared length keeps the rational entries rational.
  const Real versine = (1 - cosine) / length_squared;
  const Real turn = sine / sqrt(length_squared);
  for (int i = 0; i < 3; ++i) {
    const int j = (i + 1) % 3;
    const int k = (i + 2) % 3;
    matrix.at(i, i) = 1 - (square(axis[j]) + square(axis[k])) * versine;
    // Written as cos + x² · (1 - cos), the entry along a normalised axis comes out one rounding from 1.
    if (!(length_squared - 1).is_constant_zero()) matrix.at(i, i) = allow_rounding(matrix.at(i, i), 1);
    const Real symmetric = axis[i] * axis[j] * versine;
    const Real antisymmetric = axis[k] * turn;
    matrix.at(j, i) = symmetric + antisymmetric;
    matrix.at(i, j) = symmetric - antisymmetric;
  }
  return matrix;
}

Matrix4 skew_matrix(const Real& x_angle, const Real& y_angle) {
  return Matrix4::affine({1, tan(y_angle), tan(x_angle), 1, 0, 0});
}

Matrix4 append(const Matrix4& so_far, const Matrix4& next) { return so_far * next; }

Matrix4 to_matrix(const ComputedFunction& computed) {
  const Parameters& parameters = computed.parameters;
  switch (computed.primitive) {
    case Primitive::translate: return Matrix4::translation(computed.vector());
    case Primitive::scale: return Matrix4::scaling(computed.vector());
    case Primitive::rotate: return step<rotation_matrix>(computed.vector(), computed.angle());
    case Primitive::skew:
    case Primitive::skew_x:
    case Primitive::skew_y: return step<skew_matrix>(parameters[0], parameters[1]);
    case Primitive::perspective: return {{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, -parameters[0], 0, 0, 0, 1}};
    default: return Matrix4::of(parameters);
  }
}

Matrix4 to_matrix(std::span<const ComputedFunction> list) {
  return product_of(list, [](const ComputedFunction&, const Matrix4&) {});
}

bool are_2d_as_written(std::span<const ComputedFunction> list) {
  return std::all_of(list.begin(), list.end(),
                     [](const ComputedFunction& each) { return each.is_2d_as_written; });
}

Product multiply_out(std::span<const ComputedFunction> list) {
  bool singular = false;
  const auto note = [&](const ComputedFunction& computed, const Matrix4& matrix) {
    singular = singular || is_singular(computed, matrix);
  };
  return {product_of(list, note), singular, are_2d_as_written(list)};
}

Real Product::determinant() const {
  Real computed = plumbline::determinant(matrix);
  return has_singular_factor ? with_error_of(0, computed) : computed;
}

std::string describe(const ComputedFunction& computed) {
  const std::string parameters = describe(std::span(computed.parameters));
  switch (computed.primitive) {
    case Primitive::translate: return "translate3d" + parameters;
    case Primitive::scale: return "scale3d" + parameters;
    case Primitive::rotate: return "rotate3d" + parameters;
    case Primitive::skew: return "skew" + parameters;
    case Primitive::skew_x: return "skewX(" + describe(computed.parameters[0]) + ")";
    case Primitive::skew_y: return "skewY(" + describe(computed.parameters[1]) + ")";
    case Primitive::perspective:
      return "perspective(" +
             (sign(computed.parameters[0]) == 0 ? "none" : describe(1 / computed.parameters[0])) + ")";
    default: return "matrix3d" + parameters;
  }
}

std::string describe(const TransformList& list) {
  std::string text;
  for (const ComputedFunction& computed : list) text += (text.empty() ? "" : " ") + describe(computed);
  return list.empty() ? "none" : text;
}

}  // namespace plumbline
