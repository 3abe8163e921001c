#include "oracle/generators_test.hpp"
#include "oracle/query/oracle.hpp"

namespace plumbline {
namespace {

using namespace generators;

using Matrix = std::array<double, 16>;

Matrix matrix_of(const Query& query) {
  const Answer answer = answers(query, {}, {}).front();
  RC_PRE(answer.undefined.empty());
  Matrix matrix{};
  std::ranges::transform(answer.find("matrix")->values, matrix.begin(), std::mem_fn(&Decimal::to_double));
  return matrix;
}

Matrix still(const std::string& list) { return matrix_of({.value = list}); }

Matrix animated(Animation animation, Property property = Property::transform) {
  RC_LOG() << animation.from.value.value_or("") << " to " << animation.to.value.value_or("") << '\n';
  return matrix_of({.op = Op::interpolate, .property = property, .animation = std::move(animation)});
}

/// Decomposition divides by m44, which changes no projected point.
bool are_same_transform(const Matrix& a, const Matrix& b) {
  RC_PRE(a[15] != 0 && b[15] != 0);
  return std::ranges::equal(a, b, [&](double x, double y) {
    return std::abs(x / a[15] - y / b[15]) <= 1e-9 * (1 + std::abs(x / a[15]));
  });
}

Decimal percent(int value) { return Decimal::of(value, -2); }

RC_GTEST_PROP(Interpolation, StartsAndEndsAtItsKeyframes, ()) {
  const std::string from = random_list(false);
  const std::string to = between(0, 4) == 0 ? "none" : random_list(false);
  RC_ASSERT(are_same_transform(animated({{from}, {to}, percent(0)}), still(from)));
  RC_ASSERT(are_same_transform(animated({{from}, {to}, percent(100)}), still(to)));
}

RC_GTEST_PROP(Interpolation, BetweenEqualListsStandsStill, ()) {
  const std::string list = random_list(false);
  RC_ASSERT(are_same_transform(animated({{list}, {list}, percent(between(-100, 200))}), still(list)));
}

RC_GTEST_PROP(Interpolation, RetracesItsPathBackwards, ()) {
  const std::string from = random_list(false);
  const std::string to = random_list(false);
  const int progress = between(-49, 49);
  RC_ASSERT(are_same_transform(animated({{from}, {to}, percent(progress)}),
                               animated({{to}, {from}, percent(100 - progress)})));
}

RC_GTEST_PROP(Interpolation, OfMatchingFunctionsIsLinearInTheirArguments, ()) {
  const auto list = [](double angle, double shift) {
    return fmt::format("rotate({0}deg) translateX({1}px) scale({1})", angle, shift);
  };
  const std::array values{between(-999, 999), between(-999, 999), between(-99, 99), between(-99, 99)};
  const int quarters = between(-4, 8);
  const auto at = [&](int a, int b) { return a + (b - a) * quarters / 4.0; };
  RC_ASSERT(animated({{list(values[0], values[2])}, {list(values[1], values[3])}, percent(25 * quarters)}) ==
            still(list(at(values[0], values[1]), at(values[2], values[3]))));
}

RC_GTEST_PROP(Interpolation, IsDiscreteFromASingularMatrix, ()) {
  const std::string singular = "matrix(1, 2, 2, 4, 5, 6)";
  const std::string to = random_list(true);
  const int progress = between(-50, 150);
  RC_ASSERT(animated({{singular}, {to}, percent(progress)}) == still(progress < 50 ? singular : to));
}

RC_GTEST_PROP(Composition, AddingAppendsToTheUnderlyingList, ()) {
  const std::string underlying = random_list(false);
  const Keyframe added{random_list(false), Composite::add};
  RC_ASSERT(are_same_transform(animated({added, added, percent(between(0, 100)), underlying}),
                               still(underlying + *added.value)));
}

RC_GTEST_PROP(Composition, EachIterationAccumulatesTheFinalValue, ()) {
  const int angle = nonzero(400);
  const int iteration = between(0, 9);
  const auto turn = [](double degrees) { return fmt::format("rotate({}deg)", degrees); };
  RC_ASSERT(animated({{"none"}, {turn(angle)}, percent(50), {}, iteration}) ==
            still(turn(angle * (iteration + 0.5))));
}

RC_GTEST_PROP(IndividualProperties, AnimateAsTheirFunctionsDo, ()) {
  const Decimal progress = percent(between(-100, 200));
  const std::array values{nonzero(99), nonzero(99), nonzero(99), nonzero(99)};
  const auto between_forms = [&](const char* form, Property property) {
    return animated({{fmt::format(fmt::runtime(form), values[0], values[1])},
                     {fmt::format(fmt::runtime(form), values[2], values[3])},
                     progress},
                    property);
  };
  RC_ASSERT(between_forms("{}px {}%", Property::translate) ==
            between_forms("translate({}px, {}%)", Property::transform));
  RC_ASSERT(between_forms("{} {}", Property::scale) == between_forms("scale({}, {})", Property::transform));
  RC_ASSERT(between_forms("y {}deg", Property::rotate) ==
            between_forms("rotateY({}deg)", Property::transform));
}

}  // namespace
}  // namespace plumbline
