#pragma once

#include "cases/io/json.hpp"

namespace plumbline {

/// Whether anything that CSS Transforms defines is in play in a query, even at its initial value. Where that
/// is in doubt, it is.
[[nodiscard]] bool has_transform(const Json& query);

}  // namespace plumbline
