#include "oracle/number/ladder.hpp"

#include <algorithm>
#include <string>
#include <vector>

#include "oracle/limits.hpp"
#include "oracle/number/enclosure.hpp"
#include "oracle/number/history.hpp"
#include "oracle/number/loop_memory.hpp"
#include "oracle/number/tiers.hpp"

namespace plumbline {

constinit thread_local Arithmetic arithmetic;

namespace {

constexpr int most_fast_digits = 18;

thread_local std::vector<Enclosure> enclosures;

int first_rung(int digits) { return 128 + digits * 10 / 3; }

void drop_enclosures() {
  enclosures.erase(enclosures.begin() + arithmetic.first_enclosure, enclosures.end());
}

}  // namespace

long Arithmetic::cap_bits() const {
  const long usual = 384 + 4L * output_digits + 8 * input_weight;
  return is_cap_lowered ? std::min(usual, lowered_cap_bits()) : usual;
}

long Arithmetic::lowered_cap_bits() const {
  return 2048 + 4L * output_digits + 64 * heaviest_input + 4 * widest_exponent;
}

void Arithmetic::assume_equality() {
  if (bits < cap_bits()) throw Unsettled();
  assumed = true;
}

void Arithmetic::spend(double work) {
  work_left -= work;
  if (work_left < 0) throw TooMuchWork();
}

int keep_enclosure(Enclosure value) {
  if (enclosures.size() == limits::precise_values) throw TooMuchWork();
  enclosures.push_back(std::move(value));
  return static_cast<int>(enclosures.size()) - 1;
}

const Enclosure& kept_enclosure(int index) { return enclosures.at(index); }

LoopMemory::LoopMemory() : first_(static_cast<int>(enclosures.size())) {}

void LoopMemory::keep_only(std::span<Real* const> needed) const {
  if (Tiers::fast()) return;
  std::vector<Enclosure> values;
  for (const Real* each : needed) values.push_back(Tiers::enclosure(*each));
  enclosures.erase(enclosures.begin() + first_, enclosures.end());
  for (std::size_t index = 0; index < needed.size(); ++index)
    *needed[index] = Tiers::at_node(Tiers::of(std::move(values[index]), 0), Tiers::node(*needed[index]));
}

Ladder::Ladder(const Demand& demand) : demand_(demand) {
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
  if (demand_.decides_ties_locally && arithmetic.bits == 0 && !history_) {
    history_ = std::make_unique<History>();
    arithmetic.history = history_.get();
    arithmetic.input_weight = 0;
    return;
  }
  const long first = first_rung(arithmetic.output_digits);
  long next = demand_.rung_factor * std::max<long>(arithmetic.bits, first);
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
                .first_enclosure = arithmetic.first_enclosure,
                .is_cap_lowered = arithmetic.is_cap_lowered};
}

bool Ladder::lower_cap() {
  constexpr double extra_work = 8;
  if (arithmetic.is_cap_lowered || arithmetic.lowered_cap_bits() >= arithmetic.bits) return false;
  arithmetic.is_cap_lowered = true;
  arithmetic.work_left = extra_work * limits::work * demand_.work_factor;
  arithmetic.bits = first_rung(arithmetic.output_digits);
  climb();
  return true;
}

}  // namespace plumbline
