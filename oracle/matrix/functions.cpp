#include "oracle/matrix/functions.hpp"

#include <algorithm>

#include "oracle/number/branch.hpp"
#include "oracle/tolerance/laws.hpp"
#include "oracle/tolerance/rotations.hpp"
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
    // The determinant of a skew is 1 - tan a · tan b, which is cos(a + b) / (cos a · cos b).
    case Primitive::skew: return sign(sin_cos(computed.parameters[0] + computed.parameters[1]).cosine) == 0;
    default: return sign(determinant(matrix)) == 0;
  }
}

/// Rule matrix.product: CSS Transforms 1, §8.
/// https://drafts.csswg.org/css-transforms-1/#transform-function-lists
/// The functions are multiplied from left to right. `visit` sees each of them with its matrix.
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
  for (const ComputedFunction& computed : list.subspan(1))
    product = step<post_multiply>(product, visited(computed));
  return product;
}

}  // namespace

/// Rule interpolate.padding: CSS Transforms 1, §9.
/// https://drafts.csswg.org/css-transforms-1/#interpolation-of-transforms
ComputedFunction ComputedFunction::identity() const {
  return {.primitive = primitive,
          .parameters = identity_parameters(primitive),
          .function = function,
          .is_2d_as_written = is_2d_as_written};
}

ComputedFunction ComputedFunction::of(const Matrix4& matrix) {
  return {Primitive::product, {matrix.entries.begin(), matrix.entries.end()}};
}

/// Rule interpolate.primitives: CSS Transforms 1, §10.
/// https://drafts.csswg.org/css-transforms-1/#interpolation-of-transform-functions
/// A parameter that the function does not give keeps its value in the identity, except that scale(x) repeats
/// x.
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

/// Rule matrix.perspective-clamp: CSS Transforms 2, §12.2.
/// https://drafts.csswg.org/css-transforms-2/#three-d-transform-functions
Real inverse_depth(const Real& depth) {
  if (in_2012()) return sign(depth) > 0 ? 1 / depth : 0;
  if (sign(depth - 1) < 0) applied("matrix.perspective-clamp");
  return 1 / max(depth, 1);
}

/// Rule matrix.rotate: CSS Transforms 1, §12.
/// https://drafts.csswg.org/css-transforms-1/#mathematical-description
/// Rules matrix.rotate-axis, matrix.rotate3d: CSS Transforms 2, §16.
/// https://drafts.csswg.org/css-transforms-2/#mathematical-description
/// Rule matrix.zero-axis: CSS Transforms 2, §12.2.
/// https://drafts.csswg.org/css-transforms-2/#three-d-transform-functions
Matrix4 rotation_matrix(const Vector3& axis, const Real& angle) {
  const Real length_squared = dot(axis, axis);
  if (is_zero(length_squared, "whether an axis is zero")) {
    applied("matrix.zero-axis");
    return {};
  }
  // The text's 2·sq is 1 - cos, and its 2·sc is sin. Dividing those, in place of normalising the axis, keeps
  // the rational entries rational.
  const auto [sine, cosine] = sin_cos(angle);
  const Real sq = (1 - cosine) / length_squared;
  const Real sc = sine / sqrt(length_squared);
  const auto& [x, y, z] = axis;
  const auto [xy_sq, yz_sq, zx_sq] = Vector3{x * y * sq, y * z * sq, z * x * sq};
  const auto [x_sc, y_sc, z_sc] = sc * axis;
  const auto diagonal = [&](const Real& a, const Real& b) {
    return diagonal_entry((square(a) + square(b)) * sq, length_squared);
  };
  Matrix4 matrix;
  matrix.set_column(0, {diagonal(y, z), xy_sq + z_sc, zx_sq - y_sc});
  matrix.set_column(1, {xy_sq - z_sc, diagonal(z, x), yz_sq + x_sc});
  matrix.set_column(2, {zx_sq + y_sc, yz_sq - x_sc, diagonal(x, y)});
  return matrix;
}

/// Rules matrix.skew, matrix.skew-axis: CSS Transforms 1, §12.
/// https://drafts.csswg.org/css-transforms-1/#mathematical-description
Matrix4 skew_matrix(const Real& alpha, const Real& beta) {
  return Matrix4::affine({1, tan(beta), tan(alpha), 1, 0, 0});
}

Matrix4 post_multiply(const Matrix4& so_far, const Matrix4& next) { return so_far * next; }

/// Rules matrix.matrix, matrix.translate, matrix.scale: CSS Transforms 1, §12.
/// https://drafts.csswg.org/css-transforms-1/#mathematical-description
/// Rules matrix.translate3d, matrix.scale3d, matrix.perspective: CSS Transforms 2, §16.
/// https://drafts.csswg.org/css-transforms-2/#mathematical-description
/// Rule matrix.matrix3d: CSS Transforms 2, §12.2.
/// https://drafts.csswg.org/css-transforms-2/#three-d-transform-functions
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
  const Real computed = plumbline::determinant(matrix);
  return has_singular_factor ? zero_by_law(computed) : computed;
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
