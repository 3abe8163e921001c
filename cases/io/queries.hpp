#pragma once

#include "cases/io/json.hpp"
#include "oracle/query/query.hpp"
#include "oracle/trace/settings.hpp"

namespace plumbline {

/// Throws QueryError. It passes over members that it does not know, which review.hpp refuses in what a person
/// wrote.
[[nodiscard]] Query read_query(const Json& json);
/// The inverse of `read_query`. Members that have their default are left out.
[[nodiscard]] Json to_json(const Query& query, std::string_view id);

/// False if a candidate that reads only the query's lists would answer another question than it asks.
[[nodiscard]] bool is_told_by_its_lists(const Query& query);
/// Says whether the first argument of a call on a matrix is a transform list.
[[nodiscard]] bool takes_list(const Call& call);
[[nodiscard]] Animation read_animation(const Json& json);
[[nodiscard]] SvgShape read_shape(const Json& json, const DecimalPair& box);

/// Adds `functions`, `fromFunctions` and their kin for each valid transform list, and `numeric` for all other
/// CSS, replacing any that are there.
[[nodiscard]] Json with_resolved_functions(Json json, const Query& query, const Settings& settings);
/// Without those members, which only repeat the others.
[[nodiscard]] Json without_resolved_functions(Json json);

}  // namespace plumbline
