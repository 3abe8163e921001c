#pragma once

#include <optional>

#include "oracle/number/real.hpp"
#include "oracle/tolerance/linear.hpp"

namespace plumbline {

/// Interpolation and accumulation match lists in the same way, and differ only in what they do with two
/// numbers (CSS Transforms 2, §15).
struct Combination {
  /// Accumulation has no progress.
  std::optional<Real> progress;

  [[nodiscard]] static Combination accumulation() { return {}; }

  /// `identity` is the parameter's value in an identity transform function.
  [[nodiscard]] Real operator()(const Real& a, const Real& b, const Real& identity = 0) const {
    return progress ? interpolated_about(identity, lerp(a, b, *progress), *progress) : a + b - identity;
  }

  template <std::size_t Size>
  [[nodiscard]] std::array<Real, Size> operator()(std::array<Real, Size> a, const std::array<Real, Size>& b,
                                                  const std::array<Real, Size>& identity = {}) const {
    for (std::size_t i = 0; i < Size; ++i) a[i] = (*this)(a[i], b[i], identity[i]);
    return a;
  }
};

}  // namespace plumbline
