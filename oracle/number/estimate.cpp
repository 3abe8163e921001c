#include "oracle/number/estimate.hpp"

#include "oracle/number/tiers.hpp"

namespace plumbline {

Estimate Estimate::of(const Real& number) {
  Ball ball = Tiers::ball(number);
  if (!Tiers::fast() && !std::isfinite(ball.radius)) ball = Tiers::enclosure(number).to_ball();
  // The rounding that this allows for covers the low word.
  return rounded(ball.high, ball.radius);
}

}  // namespace plumbline
