#pragma once

#include "oracle/matrix/computed.hpp"
#include "oracle/query/query.hpp"

namespace plumbline {

/// The offset transform of Motion Path 1, for `offset-path: path("M x y L x y")` on a box that lies at its
/// containing block's origin. It moves `anchor` onto the path. Throws QueryError for any other path.
[[nodiscard]] TransformList offset_transform(const Declarations& style, const Vector3& anchor,
                                             const Environment& environment);

}  // namespace plumbline
