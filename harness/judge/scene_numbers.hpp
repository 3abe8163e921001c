#pragma once

#include "cases/io/json.hpp"
#include "oracle/scene/scene.hpp"

namespace plumbline {

/// What is wrong with the `boxes`, `hits` or `fragments` of an answer; empty if nothing is. Throws
/// Unreadable.
[[nodiscard]] std::string object_to_numbers(const Json& answer, const Scene& scene, const Drawing& drawing,
                                            const Grid<Allowed>& allowed);

}  // namespace plumbline
