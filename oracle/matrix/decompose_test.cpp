#include "oracle/generators_test.hpp"
#include "oracle/matrix/computed.hpp"
#include "oracle/matrix/decompose_2d.hpp"
#include "oracle/matrix/decompose_3d.hpp"
#include "oracle/number/ladder.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

using namespace generators;

template <typename RoundTrip>
void require_round_trip(const std::string& list, RoundTrip round_trip) {
  RC_LOG() << list << '\n';
  const Settings settings;
  certify({.digits = 60}, [&] {
    const Trace trace(settings);
    const Product product =
        multiply_out(compute(Property::transform, *parse_value(Property::transform, list), {}).functions);
    RC_PRE(is_decomposable(product));
    const Matrix4 restored = round_trip(product.matrix);
    for (std::size_t index = 0; index < 16; ++index) {
      // Rounding settles only once the enclosure is narrow, so a useless one cannot pass.
      const Real gap = restored.entries[index] - product.matrix.entries[index] / product.matrix.m44();
      RC_ASSERT(round(gap, {Rounding::Unit::decimal_places, 50}).is_zero());
    }
  });
}

RC_GTEST_PROP(Decompose3d, RecomposingRestoresTheNormalisedMatrix, ()) {
  require_round_trip(random_list(false), [](const Matrix4& matrix) {
    const Decomposed3d parts = decompose_3d(matrix);
    RC_ASSERT(sign(parts.quaternion[3]) >= 0);
    return recompose(parts);
  });
}

RC_GTEST_PROP(Decompose2d, RecomposingRestoresTheMatrixInBothReadings, ()) {
  const std::string list = random_list(true);
  require_round_trip(list, [](const Matrix4& matrix) { return recompose(decompose_with_shear(matrix)); });
  require_round_trip(list, [](const Matrix4& matrix) { return recompose(decompose_with_residual(matrix)); });
}

}  // namespace
}  // namespace plumbline
