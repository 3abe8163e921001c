#include "oracle/number/ladder.hpp"

#include <algorithm>
#include <string>
#include <vector>

#include "oracle/limits.hpp"
#include "oracle/number/enclosure.hpp"
#include "oracle/number/history.hpp"

namespace plumbline {

constinit thread_local Arithmetic arithmetic;

namespace {

constexpr int most_fast_digits = 18;

constexpr long rung_factor = 8;

thread_local std::vector<Enclosure> enclosures;

int first_rung(int digits) { return 128 + digits * 10 / 3; }

void drop_enclosures() {
  enclosures.erase(enclosures.begin() + arithmetic.first_enclosure, enclosures.end());
}

[[noreturn]] void refuse_work() {
  throw QueryError(
      "the query is past the limit on work; shorten its lists or numbers, or ask for fewer digits");
}

}  // namespace

void Arithmetic::assume_equality() {
  if (bits < cap_bits()) throw Unsettled();
  assumed = true;
}

void Arithmetic::spend(double work) {
  work_left -= work;
  if (work_left < 0) refuse_work();
}

int keep_enclosure(Enclosure value) {
  if (enclosures.size() == limits::precise_values) refuse_work();
  enclosures.push_back(std::move(value));
  return static_cast<int>(enclosures.size()) - 1;
}

const Enclosure& kept_enclosure(int index) { return enclosures.at(index); }

Ladder::Ladder(const Demand& demand) : decides_ties_locally_(demand.decides_ties_locally) {
  if (demand.digits < 1 || demand.digits > limits::output_digits) {
    throw QueryError("the digits asked for are outside the limit of 1 to " +
                     std::to_string(limits::output_digits));
  }
  const bool fast = !demand.skip_fast_tier && demand.digits <= most_fast_digits;
  arithmetic = {.bits = fast ? 0 : first_rung(demand.digits),
                .output_digits = demand.digits,
                .work_left = limits::work * demand.work_factor,
                .for_picture = demand.for_picture,
                .first_enclosure = static_cast<int>(enclosures.size())};
}

Ladder::~Ladder() {
  drop_enclosures();
  arithmetic = outer_;
}

void Ladder::climb() {
  if (decides_ties_locally_ && arithmetic.bits == 0 && !history_) {
    history_ = std::make_unique<History>();
    arithmetic.history = history_.get();
    arithmetic.input_weight = 0;
    return;
  }
  const long first = first_rung(arithmetic.output_digits);
  long next = rung_factor * std::max<long>(arithmetic.bits, first);
  if (arithmetic.bits < arithmetic.cap_bits()) next = std::min(next, arithmetic.cap_bits());
  // What the fast tier leaves open is mostly a true zero, which only the cap settles. So a lower precision is
  // worth trying only if the cap is far above it.
  if (arithmetic.bits == 0 && next < arithmetic.cap_bits()) next = first;
  if (next > limits::precision_bits) {
    throw QueryError("the query is past the limit of " + std::to_string(limits::precision_bits) +
                     " bits of working precision");
  }
  drop_enclosures();
  arithmetic = {.bits = static_cast<int>(next),
                .output_digits = arithmetic.output_digits,
                .work_left = arithmetic.work_left,
                .for_picture = arithmetic.for_picture,
                .first_enclosure = arithmetic.first_enclosure};
}

}  // namespace plumbline
