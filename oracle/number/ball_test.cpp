#include <gtest/gtest.h>
#include <mpfr.h>
#include <rapidcheck/gtest.h>

#include <random>

#include "oracle/number/ball.hpp"
#include "oracle/number/ladder.hpp"
#include "oracle/number/real.hpp"

namespace plumbline {
namespace {

/// MPFR itself, with so many bits that the sum of any two doubles is exact.
class Exact {
 public:
  Exact(double value = 0) {
    mpfr_init2(&value_, 2400);
    mpfr_set_d(&value_, value, MPFR_RNDN);
  }
  explicit Exact(const std::string& text) : Exact() { mpfr_set_str(&value_, text.c_str(), 10, MPFR_RNDN); }
  Exact(const Exact& other) : Exact() { mpfr_set(&value_, &other.value_, MPFR_RNDN); }
  Exact& operator=(const Exact&) = delete;
  ~Exact() { mpfr_clear(&value_); }

  template <typename Function, typename... Arguments>
  static Exact of(Function function, const Arguments&... arguments) {
    Exact result;
    function(&result.value_, raw(arguments)..., MPFR_RNDN);
    return result;
  }
  friend Exact operator+(const Exact& a, const Exact& b) { return of(mpfr_add, a, b); }
  friend Exact operator-(const Exact& a, const Exact& b) { return of(mpfr_sub, a, b); }
  friend Exact operator*(const Exact& a, const Exact& b) { return of(mpfr_mul, a, b); }
  friend Exact operator/(const Exact& a, const Exact& b) { return of(mpfr_div, a, b); }

  [[nodiscard]] int sign() const {
    return mpfr_cmp_si(&value_, 0) > 0 ? 1 : mpfr_zero_p(&value_) != 0 ? 0 : -1;
  }
  [[nodiscard]] bool is_within(double radius) const { return mpfr_cmpabs(&value_, raw(Exact(radius))) <= 0; }

  [[nodiscard]] Decimal rounded(int digits) const {
    if (sign() == 0) return {};
    std::string text(digits + 8, '\0');
    mpfr_exp_t exponent = 0;
    mpfr_get_str(text.data(), &exponent, 10, digits, &value_, MPFR_RNDN);
    return Decimal::of(sign() < 0, text.substr(sign() < 0 ? 1 : 0, digits),
                       static_cast<int>(exponent) - digits);
  }

 private:
  static mpfr_srcptr raw(const Exact& value) { return &value.value_; }
  static unsigned long raw(int whole) { return whole; }

  std::remove_extent_t<mpfr_t> value_;
};

/// Draws numbers that crowd the edges of the fast tier. RapidCheck supplies the seed.
class Edges {
 public:
  int within(int least, int most) { return least + static_cast<int>(random_() % (most - least + 1)); }
  double fraction() { return std::ldexp(static_cast<double>(random_() >> 11U), -53); }
  double either_sign() { return within(0, 1) == 0 ? 1 : -1; }

  /// A power of two or ten, its neighbour or any double, from the subnormals up to the largest.
  double centre() {
    const int reach = std::array{4, 30, 70, 345, 700, 1023}[within(0, 5)];
    const int exponent = within(0, 9) == 0 ? within(-1074, -1000) : within(-reach, reach);
    const double value = std::array{std::ldexp(1, exponent), std::pow(10, exponent * 3 / 10),
                                    std::ldexp(1 + fraction(), exponent), within(1, 720) / 2.0}[within(0, 3)];
    return either_sign() *
           std::array{value, value, std::nextafter(value, 0), std::nextafter(value, 1e308)}[within(0, 3)];
  }

  Ball ball_at(double high) {
    const double low =
        either_sign() * std::ldexp(high * fraction(), -std::array{54, 60, 120, 5000}[within(0, 3)]);
    const int narrowness = std::array{within(-2, 8), within(8, 60), within(60, 110), 5000}[within(0, 3)];
    return {high, low, std::ldexp(std::abs(high) * fraction(), -narrowness), Ball::unknown_places};
  }
  Ball ball() { return ball_at(centre()); }

  /// A bound that is too tight shows at an end of the ball.
  Exact point_of(const Ball& ball) {
    const double share = either_sign() * (within(0, 3) == 0 ? fraction() : 1);
    return Exact(ball.high) + Exact(ball.low) +
           Exact(std::isfinite(ball.radius) ? ball.radius : 0) * Exact(share);
  }

  /// Nines or zeros, then a few other digits, times a power of ten.
  std::string near_power_of_ten() {
    const int run = within(0, 1) == 0 ? within(12, 19) : within(0, 42);
    const std::string start = within(0, 1) == 0 ? "0." + std::string(run, '9') : "1." + std::string(run, '0');
    const int exponent = std::array{0, within(-3, 3), within(-45, 45)}[within(0, 2)];
    // A last digit of 5 could make a tie, which a binary number cannot hold.
    const std::string end =
        std::array{"", "4", "5", "49", "50"}[within(0, 4)] + std::string(1, "12346789"[within(0, 7)]);
    return (within(0, 1) == 0 ? "-" : "") + start + end + "e" + std::to_string(exponent);
  }

 private:
  std::mt19937_64 random_{*rc::gen::resize(100, rc::gen::arbitrary<std::uint64_t>())};
};

constexpr int draws = 100;

/// A ball that has overflowed holds anything, and so must settle nothing.
void require_holds(const Ball& ball, const Exact& truth) {
  RC_LOG() << std::hexfloat << ball.high << " + " << ball.low << " ± " << ball.radius << '\n';
  if (const auto side = ball::sign(ball)) RC_ASSERT(*side == truth.sign());
  if (std::isfinite(ball.radius)) {
    RC_ASSERT(std::isfinite(ball.high + ball.low));
    RC_ASSERT((truth - Exact(ball.high) - Exact(ball.low)).is_within(ball.radius));
  } else {
    RC_ASSERT(!ball::sign(ball) && !ball::floor(ball) && !ball::round(ball, {}));
  }
}

RC_GTEST_PROP(Ball, ASumOrDifferenceEnclosesThatOfAnyTwoPoints, ()) {
  Edges edges;
  for (int draw = 0; draw < draws; ++draw) {
    const Ball a = edges.ball();
    const Ball b = draw % 2 == 0 ? edges.ball() : edges.ball_at(a.high);
    require_holds(ball::add(a, b), edges.point_of(a) + edges.point_of(b));
    require_holds(ball::subtract(a, b), edges.point_of(a) - edges.point_of(b));
  }
}

RC_GTEST_PROP(Ball, AProductOrQuotientEnclosesThatOfAnyTwoPoints, ()) {
  Edges edges;
  for (int draw = 0; draw < draws; ++draw) {
    const Ball a = edges.ball();
    const Ball b = edges.ball();
    require_holds(ball::multiply(a, b), edges.point_of(a) * edges.point_of(b));
    if (ball::sign(b).value_or(0) != 0)
      require_holds(ball::divide(a, b), edges.point_of(a) / edges.point_of(b));
  }
}

RC_GTEST_PROP(Ball, ARootOrFloorEnclosesThatOfAnyPoint, ()) {
  Edges edges;
  for (int draw = 0; draw < draws; ++draw) {
    const Ball a = edges.ball();
    if (ball::sign(a) == 1) require_holds(ball::sqrt(a), Exact::of(mpfr_sqrt, edges.point_of(a)));
    if (const auto floor = ball::floor(a))
      require_holds(*floor, Exact::of(mpfr_rint_floor, edges.point_of(a)));
  }
}

RC_GTEST_PROP(Ball, ASineCosineOrAngleEnclosesThatOfAnyPoint, ()) {
  Edges edges;
  for (int draw = 0; draw < draws / 5; ++draw) {
    const Ball y = edges.ball();
    if (const auto both = ball::sin_cos(y)) {
      require_holds(both->sine, Exact::of(mpfr_sinu, edges.point_of(y), 360));
      require_holds(both->cosine, Exact::of(mpfr_cosu, edges.point_of(y), 360));
    }
    const Ball x =
        draw % 2 == 0 ? edges.ball() : edges.ball_at(y.high * edges.either_sign() * edges.fraction());
    const auto angle =
        ball::sign(y).value_or(0) != 0 || ball::sign(x) == 1 ? ball::atan2(y, x) : std::nullopt;
    if (angle) require_holds(*angle, Exact::of(mpfr_atan2u, edges.point_of(y), edges.point_of(x), 360));
  }
}

RC_GTEST_PROP(Ball, RoundsOnlyIfEveryPointRoundsThatWay, ()) {
  Edges edges;
  for (int draw = 0; draw < draws; ++draw) {
    const Ball a = edges.ball();
    const int digits = edges.within(1, 18);
    if (const auto rounded = ball::round(a, Rounding::significant(digits)))
      RC_ASSERT(rounded->compact() == edges.point_of(a).rounded(digits).compact());
  }
}

RC_GTEST_PROP(Ball, StaysNarrowForExactOperands, ()) {
  Edges edges;
  const Ball a{std::ldexp(1 + edges.fraction(), edges.within(-20, 20)), 0, 0, Ball::unknown_places};
  const Ball b{std::ldexp(1 + edges.fraction(), edges.within(-20, 20)), 0, 0, Ball::unknown_places};
  for (const Ball& result : {ball::add(a, b), ball::multiply(a, b), ball::divide(a, b), ball::sqrt(a)})
    RC_ASSERT(result.radius <= 1e-24 * result.high);
  RC_ASSERT(ball::sin_cos(a)->sine.radius <= 1e-24 * (1 + a.high));
  RC_ASSERT(ball::atan2(a, b)->radius <= 1e-24 * 180);
}

RC_GTEST_PROP(Digits, NearAPowerOfTenAreThoseThatMpfrPrints, ()) {
  Edges edges;
  const std::string text = edges.near_power_of_ten();
  const std::string slight = std::to_string(edges.within(1, 99)) + "e-" + std::to_string(edges.within(1, 20));
  const auto real = [](const std::string& number) { return Real(*Decimal::parse(number)); };
  const Exact size(text.substr(text.front() == '-' ? 1 : 0));
  const std::array<std::pair<std::function<Real()>, Exact>, 4> values{
      {{[&] { return real(text); }, Exact(text)},
       {[&] { return 1 / real(text); }, Exact(1) / Exact(text)},
       {[&] { return sqrt(abs(real(text))); }, Exact::of(mpfr_sqrt, size)},
       {[&] { return sin_cos(real(slight)).cosine; }, Exact::of(mpfr_cosu, Exact(slight), 360)}}};
  RC_LOG() << text << ", " << slight << '\n';
  for (const auto& value : values) {
    for (int digits = 1; digits <= 40; ++digits) {
      for (const bool skip_fast_tier : {false, true}) {
        const Decimal printed = certify({digits, skip_fast_tier},
                                        [&] { return round(value.first(), Rounding::significant(digits)); });
        RC_ASSERT(printed.compact() == value.second.rounded(digits).compact());
      }
    }
  }
}

}  // namespace
}  // namespace plumbline
