#pragma once

#include "oracle/number/real.hpp"

/// These kernels are for results that the oracle knows exactly, and an engine only nearly.
namespace plumbline {

/// Only `by_law_or_steps` asks this.
[[nodiscard]] bool retraces_steps();

/// A law gives the value exactly, but an engine reaches it by the steps, and has their error. Only one of the
/// two functions is called.
template <typename Law, typename Steps>
[[nodiscard]] auto by_law_or_steps(Law law, Steps steps) {
  return retraces_steps() ? steps() : law();
}

/// A law says that this result of an engine's steps is zero, which error bounds alone could not prove.
[[nodiscard]] Real zero_by_law(const Real& computed);

/// The text names a value here, but the least error gives any other. So no engine is held to that value.
void degenerate(const char* why);

}  // namespace plumbline
