#pragma once

#include "oracle/matrix/computed.hpp"

/// A resolved value is the text that getComputedStyle gives.
namespace plumbline {

[[nodiscard]] Text resolved_transform(const Matrix4& matrix);
/// Takes any value but a transform list.
[[nodiscard]] Text resolved_value(Property property, const Computed& value, const Context& context);

}  // namespace plumbline
