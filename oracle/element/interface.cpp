#include "oracle/element/interface.hpp"

#include <algorithm>
#include <utility>

#include "oracle/limits.hpp"
#include "oracle/matrix/computed.hpp"
#include "oracle/number/branch.hpp"
#include "oracle/tolerance/linear.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

/// Rule api.construct: Geometry Interfaces 1, §6.2.
/// https://www.w3.org/TR/geometry-1/#dommatrix-parse
/// This is "parse a string into an abstract matrix".
MatrixObject from_string(const std::string& source) {
  applied("api.construct");
  MatrixObject syntax_error{.thrown = "SyntaxError"};
  if (source.empty() && !in_2012()) return {};
  const auto specified = parse_value(Property::transform, source);
  if (!specified || specified->is_css_wide()) return syntax_error;
  MatrixObject object;
  for (const auto& [function, arguments] : specified->functions) {
    const auto is_relative = [](const Calc& each) {
      return has_relative_unit(each) || has_length_percentage(each);
    };
    if (std::any_of(arguments.begin(), arguments.end(), is_relative)) return syntax_error;
    object.is_2d = object.is_2d && step<keeps_2d>(*function);
  }
  if (in_2012() && !object.is_2d)
    note_undefined("a CSSMatrix is 3x2, and the draft is silent on 3D functions");
  object.value = multiply_out(compute(Property::transform, *specified, {}).functions);
  return object;
}

class Arguments {
 public:
  explicit Arguments(const Call& call) : call_(call) {}

  [[nodiscard]] std::size_t size() const { return call_.arguments.size(); }

  [[nodiscard]] const std::string& text(std::size_t index) const {
    if (index >= size()) throw QueryError("the call of " + call_.method + " lacks an argument");
    return call_.arguments[index];
  }

  [[nodiscard]] Real number(std::size_t index, const Real& otherwise = 0) const {
    if (index >= size()) return otherwise;
    const auto parsed = Decimal::parse(call_.arguments[index]);
    if (!parsed)
      throw QueryError("argument " + std::to_string(index + 1) + " of " + call_.method + " is not a number");
    return Real(*parsed);
  }

  [[nodiscard]] Vector3 vector(std::size_t first) const {
    return {number(first), number(first + 1), number(first + 2)};
  }

 private:
  const Call& call_;
};

MatrixObject of(const TransformList& list, bool is_2d) { return {multiply_out(list), is_2d}; }

MatrixObject scaling(const Vector3& factors, const Vector3& origin) {
  MatrixObject result = of({{Primitive::scale, {factors.begin(), factors.end()}}},
                           sign(factors[2] - 1) == 0 && sign(origin[2]) == 0);
  result.value.matrix = about(origin, result.value.matrix);
  return result;
}

MatrixObject rotation(const Arguments& given) {
  const Vector3 angles = given.size() <= 1 ? Vector3{0, 0, given.number(0)} : given.vector(0);
  return of({{Primitive::rotate, {0, 0, 1, angles[2]}},
             {Primitive::rotate, {0, 1, 0, angles[1]}},
             {Primitive::rotate, {1, 0, 0, angles[0]}}},
            sign(angles[0]) == 0 && sign(angles[1]) == 0);
}

/// Rules api.multiply, api.scale, api.rotate: Geometry Interfaces 1, §6.5.
/// https://www.w3.org/TR/geometry-1/#immutable-transformation-methods
/// Returns the matrix that a method post-multiplies by, or nothing for an unknown method.
std::optional<MatrixObject> factor_of(std::string_view method, const Arguments& given) {
  if (method == "multiply") return from_string(given.text(0));
  const Real first = given.number(0, method.starts_with("scale") ? 1 : 0);
  if (method == "translate")
    return of({{Primitive::translate, {first, given.number(1), given.number(2)}}},
              sign(given.number(2)) == 0);
  if (method == "scale") return scaling({first, given.number(1, first), given.number(2, 1)}, given.vector(3));
  if (method == "scale3d") return scaling({first, first, first}, given.vector(1));
  if (method == "scaleNonUniform") return scaling({first, given.number(1, 1), 1}, {});
  if (method == "flipX") return scaling({-1, 1, 1}, {});
  if (method == "flipY") return scaling({1, -1, 1}, {});
  if (method == "rotate") return rotation(given);
  if (method == "rotateFromVector")
    return of({{Primitive::rotate, {0, 0, 1, atan2(given.number(1), first)}}}, true);
  if (method == "rotateAxisAngle") {
    return of({{Primitive::rotate, {first, given.number(1), given.number(2), given.number(3)}}},
              sign(first) == 0 && sign(given.number(1)) == 0);
  }
  if (method == "skewX") return of({{Primitive::skew_x, {first, 0}}}, true);
  if (method == "skewY") return of({{Primitive::skew_y, {0, first}}}, true);
  return std::nullopt;
}

MatrixObject multiplied(const MatrixObject& a, const MatrixObject& b) {
  if (!a.thrown.empty() || !b.thrown.empty()) return a.thrown.empty() ? b : a;
  if (a.is_nan || b.is_nan) note_undefined("which entries stay NaN depends on how an engine multiplies");
  return {{a.value.matrix * b.value.matrix, a.value.has_singular_factor || b.value.has_singular_factor},
          a.is_2d && b.is_2d,
          a.is_nan || b.is_nan};
}

/// Rules api.inverse, api.singular-inverse: Geometry Interfaces 1, §6.5.
/// https://www.w3.org/TR/geometry-1/#immutable-transformation-methods
MatrixObject inverted(MatrixObject object) {
  applied("api.inverse");
  if (object.is_nan || is_zero(object.value.determinant(), about_singularity)) {
    applied("api.singular-inverse");
    return {.is_2d = false, .is_nan = true, .thrown = in_2012() ? "NotSupportedError" : ""};
  }
  Matrix4& matrix = object.value.matrix;
  matrix.entries = found_by_any_method(inverse(matrix).entries, matrix.entries);
  return object;
}

/// Rule api.attributes: Geometry Interfaces 1, §6.4.
/// https://www.w3.org/TR/geometry-1/#dommatrix-attributes
MatrixObject with_attribute(MatrixObject object, const std::string& name, const Real& value) {
  applied("api.attributes");
  constexpr std::array<std::size_t, 6> affine_indices{0, 1, 4, 5, 12, 13};
  const auto is_index = [](char digit) { return digit >= '1' && digit <= '4'; };
  std::size_t index = 0;
  if (name.size() == 1 && name[0] >= 'a' && name[0] <= 'f') {
    index = affine_indices[name[0] - 'a'];
  } else if (!in_2012() && name.size() == 3 && name[0] == 'm' && is_index(name[1]) && is_index(name[2])) {
    index = 4 * (name[1] - '1') + (name[2] - '1');
  } else {
    throw QueryError("the matrix has no attribute '" + name + "'");
  }
  if (object.is_nan) note_undefined("a matrix that is NaN only in part has no answer here");
  const bool is_affine =
      std::find(affine_indices.begin(), affine_indices.end(), index) != affine_indices.end();
  object.is_2d = object.is_2d && (is_affine || sign(value - Matrix4{}.entries[index]) == 0);
  object.value.matrix.entries[index] = value;
  object.value.has_singular_factor = false;
  return object;
}

/// Rule api.transform-point: Geometry Interfaces 1, §6.5.
/// https://www.w3.org/TR/geometry-1/#immutable-transformation-methods
/// The point is not divided by its w.
MatrixObject with_transformed_point(MatrixObject object, const Arguments& given) {
  applied("api.transform-point");
  if (object.is_nan) note_undefined("a point that is NaN has no answer here");
  object.point =
      object.value.matrix * Vector4{given.number(0), given.number(1), given.number(2), given.number(3, 1)};
  return object;
}

/// Rule api.stringifier: Geometry Interfaces 1, §6.5.
/// https://www.w3.org/TR/geometry-1/#immutable-transformation-methods
/// The flag is2D chooses the function, whatever the entries are.
MatrixObject with_text(MatrixObject object) {
  applied("api.stringifier");
  if (object.is_nan) return {.thrown = "InvalidStateError"};
  const Matrix4& matrix = object.value.matrix;
  object.text = object.is_2d ? Text::function("matrix", matrix.affine_entries())
                             : Text::function("matrix3d", matrix.entries);
  return object;
}

/// Rule api.is-identity: Geometry Interfaces 1, §6.4.
/// https://www.w3.org/TR/geometry-1/#dommatrix-attributes
MatrixObject with_identity_tested(MatrixObject object) {
  applied("api.is-identity");
  object.is_identity = !object.is_nan && all_zero(object.value.matrix.entries - Matrix4{}.entries,
                                                  "whether a matrix is the identity");
  return object;
}

/// Rule api.immutable: Geometry Interfaces 1, §6.5.
/// https://www.w3.org/TR/geometry-1/#immutable-transformation-methods
bool changes_receiver(std::string_view method) {
  return method.ends_with("Self") || method.starts_with("set");
}

void require_in_2012(const Call& call) {
  using Method = std::pair<std::string_view, std::size_t>;
  constexpr auto methods = std::to_array<Method>({{"setMatrixValue", 1},
                                                  {"multiply", 1},
                                                  {"inverse", 0},
                                                  {"translate", 2},
                                                  {"scale", 2},
                                                  {"skewX", 1},
                                                  {"skewY", 1},
                                                  {"rotate", 1},
                                                  {"set", 2}});
  const auto fits = [&](const Method& each) {
    return each.first == call.method && call.arguments.size() <= each.second;
  };
  if (std::none_of(methods.begin(), methods.end(), fits)) {
    throw QueryError("the CSSMatrix of 2012 has no method " + call.method + " with these arguments");
  }
}

MatrixObject after(const MatrixObject& object, const Call& call) {
  if (in_2012()) require_in_2012(call);
  const Arguments given(call);
  std::string_view method = call.method;
  if (method == "inverse" || method == "invertSelf") return inverted(object);
  if (method == "setMatrixValue") return from_string(given.text(0));
  if (method == "transformPoint") return with_transformed_point(object, given);
  if (method == "toString") return with_text(object);
  if (method == "isIdentity") return with_identity_tested(object);
  if (method == "set") return with_attribute(object, given.text(0), given.number(1));
  applied(method.starts_with("rotate")  ? "api.rotate"
          : method.starts_with("scale") ? "api.scale"
                                        : "api.multiply");
  if (method == "preMultiplySelf") return multiplied(from_string(given.text(0)), object);
  if (method.ends_with("Self")) method.remove_suffix(4);
  const auto factor = factor_of(method, given);
  if (!factor) throw QueryError("the matrix has no method '" + call.method + "'");
  return multiplied(object, *factor);
}

}  // namespace

bool keeps_2d(const TransformFunction& function) { return !function.is_3d; }

MatrixObject run_matrix_calls(const std::string& initial, const std::vector<Call>& calls) {
  if (calls.size() > limits::functions) {
    throw QueryError("the calls are past the limit of " + std::to_string(limits::functions));
  }
  MatrixObject object = from_string(initial);
  MatrixObject receiver = object;
  for (const Call& call : calls) {
    if (!object.thrown.empty()) break;
    if (call.method == "receiver") {
      applied("api.immutable");
      object = receiver;
      continue;
    }
    if (object.point || object.text || object.is_identity)
      throw QueryError("the call before " + call.method + " gives no matrix");
    receiver = std::exchange(object, after(object, call));
    if (changes_receiver(call.method)) receiver = object;
  }
  return object;
}

}  // namespace plumbline
