#pragma once

#include "cases/io/json.hpp"

namespace plumbline {

/// Queries that are one step simpler: a member, function or box fewer, or a rounder number. Some are not
/// valid.
[[nodiscard]] std::vector<Json> simpler_queries(const Json& query);

/// Lower is simpler.
[[nodiscard]] std::size_t complexity(const Json& query);

}  // namespace plumbline
