#include "oracle/animate/lists.hpp"

#include <algorithm>

#include "oracle/animate/matrices.hpp"
#include "oracle/animate/pairs.hpp"
#include "oracle/number/branch.hpp"
#include "oracle/trace/checkpoints.hpp"

namespace plumbline {
namespace {

void pad(TransformList& shorter, const TransformList& longer) {
  if (shorter.size() < longer.size()) applied(shorter.empty() ? "interpolate.none" : "interpolate.padding");
  while (shorter.size() < longer.size()) shorter.push_back(longer[shorter.size()].identity());
}

/// All or nothing: the same function at each place, or `none` on one side.
std::size_t match_lists_2012(TransformList& from, TransformList& to) {
  if (from.empty()) pad(from, to);
  if (to.empty()) pad(to, from);
  const auto same_function = [](const ComputedFunction& a, const ComputedFunction& b) {
    return a.function == b.function;
  };
  return std::equal(from.begin(), from.end(), to.begin(), to.end(), same_function) ? from.size() : 0;
}

/// Two lists, combined for as long as their functions match.
struct Paired {
  /// As they are after padding.
  TransformList from;
  TransformList to;
  /// Nothing if some pair has no combination.
  std::optional<TransformList> pairs;
  /// What is left of each list, if anything is.
  std::optional<std::array<Product, 2>> rests;
};

Paired pair_up(const TransformList& first, const TransformList& second, const Combination& how) {
  Paired paired{first, second};
  auto& [from, to, pairs, rests] = paired;
  const std::size_t matched = step<match_lists>(from, to);
  remark("first list", from);
  remark("second list", to);
  pairs.emplace().reserve(matched);
  for (std::size_t i = 0; i < matched; ++i) {
    auto pair = combine_pair(from[i], to[i], how);
    if (!pair) return {};
    pair->is_2d_as_written = from[i].is_2d_as_written && to[i].is_2d_as_written;
    remark("pair", *pair);
    pairs->push_back(std::move(*pair));
  }
  if (matched == from.size() && matched == to.size()) return paired;

  applied(matched == 0 ? "interpolate.mismatch" : "interpolate.prefix");
  rests = {step<multiply_rest>(std::span(from).subspan(matched)),
           step<multiply_rest>(std::span(to).subspan(matched))};
  return paired;
}

}  // namespace

bool takes_second(const Combination& how) {
  return !how.progress || !less(2 * *how.progress, 1, "whether the progress has reached 0.5");
}

bool can_pair(const ComputedFunction& from, const ComputedFunction& to) {
  // The texts do not say whether a computed matrix counts as matrix() or as matrix3d().
  const bool both_matrices = from.primitive >= Primitive::matrix && to.primitive >= Primitive::matrix;
  if (both_matrices && (from.primitive == Primitive::product) != (to.primitive == Primitive::product))
    return !either_way();
  return from.primitive == to.primitive;
}

std::size_t match_lists(TransformList& from, TransformList& to) {
  if (in_2012()) return match_lists_2012(from, to);
  pad(from, to);
  pad(to, from);
  return std::mismatch(from.begin(), from.end(), to.begin(), step<can_pair>).first - from.begin();
}

Product multiply_rest(std::span<const ComputedFunction> rest) { return multiply_out(rest); }

std::optional<TransformList> combine_lists(const TransformList& from, const TransformList& to,
                                           const Combination& how) {
  const auto paired = checkpoint([&] { return pair_up(from, to, how); });
  const std::string_view failure = how.progress ? "interpolate.discrete" : "compose.accumulate-singular";
  if (!paired->pairs) applied(failure);
  if (!paired->rests) return paired->pairs;

  const std::size_t matched = paired->pairs->size();
  TransformList result;
  result.reserve(matched + 1);
  result = *paired->pairs;
  if (const auto matrix = combine_matrices(paired->rests->front(), paired->rests->back(), how)) {
    result.push_back(ComputedFunction::of(*matrix));
    result.back().is_2d_as_written =
        paired->rests->front().is_2d_as_written && paired->rests->back().is_2d_as_written;
    return result;
  }
  applied(failure);
  if (matched == 0 || reading<DiscreteScopeReading>() == DiscreteScopeReading::whole) return std::nullopt;
  const auto kept = std::span(takes_second(how) ? paired->to : paired->from).subspan(matched);
  result.insert(result.end(), kept.begin(), kept.end());
  return result;
}

}  // namespace plumbline
