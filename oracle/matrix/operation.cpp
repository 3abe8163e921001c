#include "oracle/matrix/operation.hpp"

#include <algorithm>

#include "oracle/number/allowance.hpp"
#include "oracle/number/branch.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

Parameters identity_parameters(Family family) {
  switch (family) {
    case Family::translate: return {0, 0, 0};
    case Family::scale: return {1, 1, 1};
    case Family::rotate: return {0, 0, 1, 0};
    case Family::skew:
    case Family::skew_x:
    case Family::skew_y: return {0, 0};
    case Family::perspective: return {0};
    default: return Operation::of(Matrix4{}).parameters;
  }
}

bool is_singular(const Operation& operation, const Matrix4& matrix) {
  switch (operation.family) {
    case Family::translate:
    case Family::rotate:
    case Family::skew_x:
    case Family::skew_y:
    case Family::perspective: return false;
    case Family::scale:
      return std::any_of(operation.parameters.begin(), operation.parameters.end(),
                         [](const Real& factor) { return sign(factor) == 0; });
    // 1 - tan a · tan b is cos(a + b) / (cos a · cos b).
    case Family::skew: return sign(sin_cos(operation.parameters[0] + operation.parameters[1]).cosine) == 0;
    default: return sign(determinant(matrix)) == 0;
  }
}

/// `visit` sees each function with its matrix.
template <typename Visit>
Matrix4 product_of(std::span<const Operation> list, Visit visit) {
  if (list.size() > 1) applied("matrix.product");
  if (list.empty()) return {};
  const auto visited = [&](const Operation& operation) {
    const Matrix4 matrix = to_matrix(operation);
    visit(operation, matrix);
    return matrix;
  };
  Matrix4 product = visited(list.front());
  for (const Operation& operation : list.subspan(1)) product = step<append>(product, visited(operation));
  return product;
}

}  // namespace

Operation Operation::identity() const {
  return {.family = family,
          .parameters = identity_parameters(family),
          .function = function,
          .is_2d_as_written = is_2d_as_written};
}

Operation Operation::of(const Matrix4& matrix) {
  return {Family::product, {matrix.entries.begin(), matrix.entries.end()}};
}

Operation Operation::of(const TransformFunction& function, std::span<const Real> arguments) {
  applied(function.rule);
  Operation result{.family = function.family,
                   .parameters = identity_parameters(function.family),
                   .function = &function,
                   .is_2d_as_written = !function.is_3d};
  Parameters& parameters = result.parameters;
  if (function.family == Family::matrix) {
    const auto& a = arguments;
    parameters = of(Matrix4::affine({a[0], a[1], a[2], a[3], a[4], a[5]})).parameters;
  } else if (function.family == Family::perspective) {
    if (!arguments.empty()) parameters[0] = step<inverse_depth>(arguments[0]);
  } else if (function.family == Family::rotate && arguments.size() == 1) {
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

Matrix4 to_matrix(const Operation& operation) {
  const Parameters& parameters = operation.parameters;
  switch (operation.family) {
    case Family::translate: return Matrix4::translation(operation.vector());
    case Family::scale: return Matrix4::scaling(operation.vector());
    case Family::rotate: return step<rotation_matrix>(operation.vector(), operation.angle());
    case Family::skew:
    case Family::skew_x:
    case Family::skew_y: return step<skew_matrix>(parameters[0], parameters[1]);
    case Family::perspective: return {{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, -parameters[0], 0, 0, 0, 1}};
    default: return Matrix4::of(parameters);
  }
}

Matrix4 to_matrix(std::span<const Operation> list) {
  return product_of(list, [](const Operation&, const Matrix4&) {});
}

bool are_2d_as_written(std::span<const Operation> list) {
  return std::all_of(list.begin(), list.end(), [](const Operation& each) { return each.is_2d_as_written; });
}

Product multiply_out(std::span<const Operation> list) {
  bool singular = false;
  const auto note = [&](const Operation& operation, const Matrix4& matrix) {
    singular = singular || is_singular(operation, matrix);
  };
  return {product_of(list, note), singular, are_2d_as_written(list)};
}

Real Product::determinant() const {
  Real computed = plumbline::determinant(matrix);
  return has_singular_factor ? with_error_of(0, computed) : computed;
}

std::string describe(const Operation& operation) {
  const std::string parameters = describe(std::span(operation.parameters));
  switch (operation.family) {
    case Family::translate: return "translate3d" + parameters;
    case Family::scale: return "scale3d" + parameters;
    case Family::rotate: return "rotate3d" + parameters;
    case Family::skew: return "skew" + parameters;
    case Family::skew_x: return "skewX(" + describe(operation.parameters[0]) + ")";
    case Family::skew_y: return "skewY(" + describe(operation.parameters[1]) + ")";
    case Family::perspective:
      return "perspective(" +
             (sign(operation.parameters[0]) == 0 ? "none" : describe(1 / operation.parameters[0])) + ")";
    default: return "matrix3d" + parameters;
  }
}

std::string describe(const OperationList& list) {
  std::string text;
  for (const Operation& operation : list) text += (text.empty() ? "" : " ") + describe(operation);
  return list.empty() ? "none" : text;
}

}  // namespace plumbline
