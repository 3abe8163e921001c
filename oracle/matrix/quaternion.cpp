#include "oracle/matrix/quaternion.hpp"

#include <algorithm>

#include "oracle/number/branch.hpp"
#include "oracle/tolerance/laws.hpp"
#include "oracle/tolerance/rotations.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

bool is_nonzero(const Real& component) { return sign(component) != 0; }

/// Rule decompose.half-turn: CSS Transforms 2, §13.1.1.
/// https://drafts.csswg.org/css-transforms-2/#decomposing-a-3d-matrix
/// The text makes w positive, and signs the rest to match. At a half turn w is zero and its comparisons all
/// tie, which would lose the axis. The default reading keeps the axis, and accepts a turn either way about
/// it.
bool needs_negating(const Quaternion& quaternion) {
  if (sign(quaternion[3]) != 0) return is_negative(quaternion[3], "which way a half turn goes");
  applied("decompose.half-turn");
  return (sign(*std::ranges::find_if(quaternion, is_nonzero)) < 0) != either_way();
}

/// Rule decompose.half-turn: CSS Transforms 2, §13.1.1.
/// https://drafts.csswg.org/css-transforms-2/#decomposing-a-3d-matrix
/// Says whether the text's comparisons tie, and are followed all the same. About a coordinate axis, that
/// loses nothing.
bool takes_signs_from_ties(const Quaternion& quaternion) {
  const std::span w(&quaternion[3], 1);
  const bool may_tie = sign(w[0]) == 0 || !is_clear_whether_all_zero(w);
  return may_tie && std::count_if(quaternion.begin(), quaternion.end() - 1, is_nonzero) > 1 &&
         reading<HalfTurnReading>() == HalfTurnReading::letter &&
         is_zero(w[0], "whether a turn is a half turn");
}

/// A tie leaves a component positive, unless an engine's rounding breaks it the other way.
Quaternion with_signs_from_ties(Quaternion quaternion) {
  applied("decompose.half-turn");
  for (Real& component : std::span(quaternion).first<3>()) {
    if (is_nonzero(component)) component = either_way() ? -abs(component) : abs(component);
  }
  quaternion[3] = abs(quaternion[3]);
  return quaternion;
}

}  // namespace

/// Rule decompose.quaternion: CSS Transforms 2, §13.1.1.
/// https://drafts.csswg.org/css-transforms-2/#decomposing-a-3d-matrix
Quaternion quaternion_of(const Frame& rotation) {
  applied("decompose.quaternion");
  const auto& [x, y, z] = rotation;
  const Vector4 radicands{1 + x[0] - y[1] - z[2], 1 - x[0] + y[1] - z[2], 1 - x[0] - y[1] + z[2],
                          1 + x[0] + y[1] + z[2]};
  const Quaternion exact = signed_half_roots(radicands, rotation);
  const Quaternion roots = as_half_roots(exact, radicands);
  if (takes_signs_from_ties(roots)) return with_signs_from_ties(roots);
  return needs_negating(exact) ? Quaternion{} - roots : roots;
}

Quaternion quaternion_about(const Vector3& axis, const Real& angle) {
  const auto [sine, cosine] = sin_cos(angle / 2);
  const Vector3 part = (sine / length(axis)) * axis;
  return {part[0], part[1], part[2], cosine};
}

/// Rule interpolate.matrix-3d: CSS Transforms 2, §13.1.3.
/// https://drafts.csswg.org/css-transforms-2/#recomposing-to-a-3d-matrix
/// This is the text's rotationMatrix with its indices swapped. As printed, it turns the wrong way, and
/// recomposing does not undo decomposing.
Frame frame_of(const Quaternion& rotation) {
  const auto& [x, y, z, w] = rotation;
  const auto [x2, y2, z2] = Vector3{2 * x, 2 * y, 2 * z};
  // Each name stands for twice the product of its two letters.
  const auto [xx, yy, zz] = Vector3{x2 * x, y2 * y, z2 * z};
  const auto [yz, zx, xy] = Vector3{y2 * z, z2 * x, x2 * y};
  const auto [xw, yw, zw] = Vector3{x2 * w, y2 * w, z2 * w};
  return as_quadratic_in(rotation, {{{1 - (yy + zz), xy + zw, zx - yw},
                                     {xy - zw, 1 - (xx + zz), yz + xw},
                                     {zx + yw, yz - xw, 1 - (xx + yy)}}});
}

ComputedFunction axis_and_angle_of(const Quaternion& rotation) {
  const auto& [x, y, z, w] = rotation;
  const Real sine = length(Vector3{x, y, z});
  if (sign(sine) == 0) {
    degenerate("a rotation that cancels exactly has no axis");
    return {Primitive::rotate, {0, 0, 1, 0}};
  }
  return {.primitive = Primitive::rotate,
          .parameters = {x / sine, y / sine, z / sine, 2 * arc_cosine(w, sine)},
          .has_derived_axis = true};
}

Quaternion hamilton_product(const Quaternion& first, const Quaternion& second) {
  const Vector3 a{first[0], first[1], first[2]};
  const Vector3 b{second[0], second[1], second[2]};
  const Vector3 part = first[3] * b + second[3] * a + cross(a, b);
  return {part[0], part[1], part[2], first[3] * second[3] - dot(a, b)};
}

/// Rule interpolate.slerp: CSS Transforms 2, §13.1.2.
/// https://drafts.csswg.org/css-transforms-2/#interpolation-of-decomposed-3d-matrix-values
/// The text never negates a quaternion to take the shorter arc. Its `product` is the arc's cosine.
Quaternion slerp(const Quaternion& a, const Quaternion& b, const Real& t) {
  applied("interpolate.slerp");
  const Arc arc(a, b);
  if (!arc.has_parallel_ends()) return arc.at(t);
  if (sign(arc.cosine()) < 0) degenerate("opposite quaternions span no single arc");
  // The result is `a`, but an engine whose ends differ by their errors moves between them.
  return by_law_or_steps([&] { return a; }, [&] { return lerp(a, b, t); });
}

}  // namespace plumbline
