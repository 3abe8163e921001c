#include "oracle/animate/lists.hpp"

#include <algorithm>

#include "oracle/animate/matrices.hpp"
#include "oracle/animate/pairs.hpp"
#include "oracle/number/branch.hpp"
#include "oracle/trace/trace.hpp"

// The lists `a` and `b` are the text's Va and Vb. Its first step, for `none` at both ends, is in values.cpp.
namespace plumbline {
namespace {

/// Rules interpolate.none, interpolate.padding: CSS Transforms 1, §9.
/// https://drafts.csswg.org/css-transforms-1/#interpolation-of-transforms
void pad(TransformList& shorter, const TransformList& longer) {
  if (shorter.size() < longer.size()) applied(shorter.empty() ? "interpolate.none" : "interpolate.padding");
  while (shorter.size() < longer.size()) shorter.push_back(longer[shorter.size()].identity());
}

/// The 2012 draft pairs two lists only if one is `none`, or if they have the same function at every place.
std::size_t match_lists_2012(TransformList& a, TransformList& b) {
  if (a.empty()) pad(a, b);
  if (b.empty()) pad(b, a);
  return std::ranges::equal(a, b, {}, &ComputedFunction::function, &ComputedFunction::function) ? a.size()
                                                                                                : 0;
}

/// The text turns two lists into matrices before it falls back to one of them, and does not say in which
/// form that one goes on to be combined again.
TransformList in_either_form(const TransformList& list) {
  if (list.empty() || !std::ranges::all_of(list, &ComputedFunction::is_discrete_end) || !either_way())
    return list;
  ComputedFunction matrix = ComputedFunction::of(to_matrix(list));
  matrix.is_2d_as_written = are_2d_as_written(list);
  return {matrix};
}

/// This holds two padded lists, once their matching functions have been combined.
struct Paired {
  TransformList a;
  TransformList b;
  /// This is the start of the text's Vresult. It is missing if some pair cannot be combined.
  std::optional<TransformList> pairs;
  /// These are the products of what is left of each list, if anything is.
  std::optional<std::array<Product, 2>> remainders;
};

/// Rules interpolate.prefix, interpolate.mismatch: CSS Transforms 1, §9.
/// https://drafts.csswg.org/css-transforms-1/#interpolation-of-transforms
Paired pair_up(const TransformList& first, const TransformList& second, const Combination& how) {
  Paired paired{in_either_form(first), in_either_form(second)};
  auto& [a, b, pairs, remainders] = paired;
  const std::size_t matched = step<match_lists>(a, b);
  remark("first list", a);
  remark("second list", b);

  pairs.emplace().reserve(matched);
  for (std::size_t i = 0; i < matched; ++i) {
    auto pair = combine_pair(a[i], b[i], how);
    if (!pair) return {};
    pair->is_discrete_end = false;
    pair->is_2d_as_written = a[i].is_2d_as_written && b[i].is_2d_as_written;
    remark("pair", *pair);
    pairs->push_back(std::move(*pair));
  }
  if (matched == a.size() && matched == b.size()) return paired;

  applied(matched == 0 ? "interpolate.mismatch" : "interpolate.prefix");
  remainders = {step<multiply_remainder>(std::span(a).subspan(matched)),
                step<multiply_remainder>(std::span(b).subspan(matched))};
  return paired;
}

TransformList joined(const TransformList& start, std::span<const ComputedFunction> end) {
  TransformList list;
  list.reserve(start.size() + end.size());
  list = start;
  list.insert(list.end(), end.begin(), end.end());
  return list;
}

}  // namespace

/// Rule interpolate.discrete: CSS Transforms 1, §11.
/// https://drafts.csswg.org/css-transforms-1/#matrix-interpolation
bool takes_second(const Combination& how) {
  return !how.progress || !less(2 * *how.progress, 1, "whether the progress has reached 0.5");
}

/// Rule interpolate.prefix: CSS Transforms 1, §9.
/// https://drafts.csswg.org/css-transforms-1/#interpolation-of-transforms
/// Two functions pair if they have the same name or the same primitive.
bool can_pair(const ComputedFunction& a, const ComputedFunction& b) {
  // The texts do not say whether two rotations combine into a matrix or into a rotate3d().
  if ((a.is_combined_rotation && b.primitive == Primitive::rotate) ||
      (b.is_combined_rotation && a.primitive == Primitive::rotate))
    return either_way();
  // Nor do they say whether a matrix that the rules made counts as matrix() or as matrix3d().
  const bool both_matrices = a.primitive >= Primitive::matrix && b.primitive >= Primitive::matrix;
  if (both_matrices && (a.is_combined_rotation != b.is_combined_rotation ||
                        (a.primitive == Primitive::product) != (b.primitive == Primitive::product)))
    return !either_way();
  return a.primitive == b.primitive;
}

/// Rules interpolate.padding, interpolate.prefix: CSS Transforms 1, §9.
/// https://drafts.csswg.org/css-transforms-1/#interpolation-of-transforms
std::size_t match_lists(TransformList& a, TransformList& b) {
  if (in_2012()) return match_lists_2012(a, b);
  pad(a, b);
  pad(b, a);
  return std::mismatch(a.begin(), a.end(), b.begin(), step<can_pair>).first - a.begin();
}

Product multiply_remainder(std::span<const ComputedFunction> remainder) { return multiply_out(remainder); }

/// Rule interpolate.prefix: CSS Transforms 1, §9.
/// https://drafts.csswg.org/css-transforms-1/#interpolation-of-transforms
/// Rule interpolate.discrete: CSS Transforms 1, §11.
/// https://drafts.csswg.org/css-transforms-1/#matrix-interpolation
/// Rule compose.accumulate-singular: CSS Transforms 2, §15.
/// https://drafts.csswg.org/css-transforms-2/#combining-transform-lists
std::optional<TransformList> combine_lists(const TransformList& a, const TransformList& b,
                                           const Combination& how) {
  const std::string_view fallback = how.progress ? "interpolate.discrete" : "compose.accumulate-singular";
  const auto paired = shared_step<pair_up>(a, b, how);
  if (!paired->pairs) applied(fallback);
  if (!paired->remainders) return paired->pairs;

  const TransformList& pairs = *paired->pairs;
  const auto& [rest_a, rest_b] = *paired->remainders;
  if (const auto matrix = combine_matrices(rest_a, rest_b, how)) {
    ComputedFunction last = ComputedFunction::of(*matrix);
    last.is_2d_as_written = rest_a.is_2d_as_written && rest_b.is_2d_as_written;
    return joined(pairs, {&last, 1});
  }

  // The text does not say whether the pairs become discrete too, or only the remainders.
  applied(fallback);
  if (pairs.empty() || reading<DiscreteScopeReading>() == DiscreteScopeReading::whole) return std::nullopt;
  return joined(pairs, std::span(takes_second(how) ? paired->b : paired->a).subspan(pairs.size()));
}

}  // namespace plumbline
