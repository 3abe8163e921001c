#pragma once

#include "cases/io/json.hpp"
#include "oracle/query/answer.hpp"
#include "oracle/query/query.hpp"

namespace plumbline {

/// Throws QueryError.
[[nodiscard]] Scene read_scene(const Json& query);

/// Appends `boxes` and `fragments`, and `hits` and `offsets` if there are points, each after a comma.
void write_geometry(std::string& out, const Geometry& geometry);

}  // namespace plumbline
