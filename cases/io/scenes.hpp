#pragma once

#include "cases/io/json.hpp"
#include "oracle/query/query.hpp"
#include "oracle/trace/settings.hpp"

namespace plumbline {

/// Throws QueryError.
[[nodiscard]] Scene read_scene(const Json& query);

/// Appends `boxes`, `fragments` and the rest, each after a comma.
void write_scene_answer(std::string& out, const Query& query, const Settings& settings, int digits);

}  // namespace plumbline
