#pragma once

#include "oracle/query/oracle.hpp"

/// These put CSS into px and degrees, for candidates that have no CSS parser. Each returns nothing for what
/// is invalid or has no value.
namespace plumbline {

using ResolvedList = std::vector<ResolvedFunction>;

/// `query.property` must be translate, rotate or scale. `none` is an empty list, and any other value is one
/// function.
[[nodiscard]] std::optional<ResolvedList> resolve_individual(const std::string& value, const Query& query,
                                                             const Settings& settings);
/// A rotation about a centre has three arguments.
[[nodiscard]] std::optional<ResolvedList> resolve_attribute(const std::string& value);

/// These are the parts of an element's matrix, in the order in which they are multiplied.
struct ResolvedElement {
  std::vector<Decimal> origin;
  std::vector<std::pair<std::string_view, ResolvedList>> lists;
};

[[nodiscard]] std::optional<ResolvedElement> resolve_element(const Query& query, const Settings& settings);

}  // namespace plumbline
