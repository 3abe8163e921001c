#include "oracle/number/ladder.hpp"

#include <algorithm>
#include <string>

#include "oracle/limits.hpp"

namespace plumbline {

constinit thread_local Arithmetic arithmetic;

namespace {

constexpr int most_fast_digits = 18;

int first_rung(int digits) { return 128 + digits * 10 / 3; }

}  // namespace

void Arithmetic::assume_equality() {
  if (bits < cap_bits()) throw Unsettled();
  assumed = true;
}

void Arithmetic::spend(double work) {
  work_left -= work;
  if (work_left < 0) {
    throw QueryError(
        "the query is past the limit on work; shorten its lists or numbers, or ask for fewer digits");
  }
}

Ladder::Ladder(const Demand& demand) {
  if (demand.digits < 1 || demand.digits > limits::output_digits) {
    throw QueryError("the digits asked for are outside the limit of 1 to " +
                     std::to_string(limits::output_digits));
  }
  const bool fast = !demand.skip_fast_tier && demand.digits <= most_fast_digits;
  arithmetic = {.bits = fast ? 0 : first_rung(demand.digits),
                .output_digits = demand.digits,
                .work_left = limits::work * demand.work_factor,
                .for_picture = demand.for_picture};
}

void Ladder::climb() {
  long next = first_rung(arithmetic.output_digits);
  if (arithmetic.bits != 0) {
    next = 8L * arithmetic.bits;
    if (arithmetic.bits < arithmetic.cap_bits()) next = std::min(next, arithmetic.cap_bits());
  }
  if (next > limits::precision_bits) {
    throw QueryError("the query is past the limit of " + std::to_string(limits::precision_bits) +
                     " bits of working precision");
  }
  arithmetic = {.bits = static_cast<int>(next),
                .output_digits = arithmetic.output_digits,
                .work_left = arithmetic.work_left,
                .for_picture = arithmetic.for_picture};
}

}  // namespace plumbline
