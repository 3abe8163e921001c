#include "oracle/animate/lists.hpp"

#include <algorithm>

#include "oracle/animate/matrices.hpp"
#include "oracle/animate/pairs.hpp"
#include "oracle/number/branch.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

void pad(OperationList& shorter, const OperationList& longer) {
  if (shorter.size() < longer.size()) applied(shorter.empty() ? "interpolate.none" : "interpolate.padding");
  while (shorter.size() < longer.size()) shorter.push_back(longer[shorter.size()].identity());
}

/// All or nothing: the same function at each place, or `none` on one side.
std::size_t match_lists_2012(OperationList& from, OperationList& to) {
  if (from.empty()) pad(from, to);
  if (to.empty()) pad(to, from);
  const auto same_function = [](const Operation& a, const Operation& b) { return a.function == b.function; };
  return std::equal(from.begin(), from.end(), to.begin(), to.end(), same_function) ? from.size() : 0;
}

}  // namespace

bool takes_second(const Combination& how) { return !how.progress || !less(2 * *how.progress, 1); }

bool can_pair(const Operation& from, const Operation& to) {
  // The texts do not say whether a computed matrix counts as matrix() or as matrix3d().
  const bool both_matrices = from.family >= Family::matrix && to.family >= Family::matrix;
  if (both_matrices && (from.family == Family::product) != (to.family == Family::product))
    return !either_way();
  return from.family == to.family;
}

std::size_t match_lists(OperationList& from, OperationList& to) {
  if (in_2012()) return match_lists_2012(from, to);
  pad(from, to);
  pad(to, from);
  return std::mismatch(from.begin(), from.end(), to.begin(), step<can_pair>).first - from.begin();
}

Product multiply_rest(std::span<const Operation> rest) { return multiply_out(rest); }

std::optional<OperationList> combine_lists(OperationList from, OperationList to, const Combination& how) {
  const std::size_t matched = step<match_lists>(from, to);
  remark("first list", from);
  remark("second list", to);
  OperationList result;
  result.reserve(matched + 1);
  for (std::size_t i = 0; i < matched; ++i) {
    auto pair = combine_pair(from[i], to[i], how);
    if (!pair) {
      applied(how.progress ? "interpolate.discrete" : "compose.accumulate-singular");
      return std::nullopt;
    }
    remark("pair", *pair);
    result.push_back(std::move(*pair));
  }
  if (matched == from.size() && matched == to.size()) return result;

  applied(matched == 0 ? "interpolate.mismatch" : "interpolate.prefix");
  const auto from_rest = std::span<const Operation>(from).subspan(matched);
  const auto to_rest = std::span<const Operation>(to).subspan(matched);
  if (const auto matrix =
          combine_matrices(step<multiply_rest>(from_rest), step<multiply_rest>(to_rest), how)) {
    result.push_back(Operation::of(*matrix));
    return result;
  }
  applied(how.progress ? "interpolate.discrete" : "compose.accumulate-singular");
  if (matched == 0 || reading<DiscreteScopeReading>() == DiscreteScopeReading::whole) return std::nullopt;
  const auto kept = takes_second(how) ? to_rest : from_rest;
  result.insert(result.end(), kept.begin(), kept.end());
  return result;
}

}  // namespace plumbline
