#pragma once

#include "cases/io/json.hpp"

/// What happens to a query that a person wrote, before it is read.
namespace plumbline {

/// Takes `;` and `!important` off the values of every `style` in it, so that the oracle and each engine get
/// the value that was meant. An important declaration moves behind the others, where it wins.
void tidy_styles(Json& query);

/// Members whose names start with this hold the user's own data, and are never read.
inline constexpr std::string_view own_data_prefix = "x-";

/// Throws QueryError for a member that would have no effect on the answer, since it was surely meant to have
/// one.
void require_known_members(const Json& query);

/// Earlier releases ignored a member that they did not know, so a query that they stored may have some. This
/// makes each of those the user's own data.
void migrate_unknown_members(Json& query);

/// Says whether a line is the header of an expected-value file.
[[nodiscard]] bool is_header(const Json& line);

/// Returns the query that a line is or holds, tidied and checked. Throws QueryError.
[[nodiscard]] Json query_in(Json line);

}  // namespace plumbline
