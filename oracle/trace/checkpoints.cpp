#include "oracle/trace/checkpoints.hpp"

#include <algorithm>
#include <climits>

#include "oracle/number/ladder.hpp"

namespace plumbline {
namespace {

/// The ordinal of the first decision that only one of the two makes the other way.
int first_difference(std::span<const int> a, std::span<const int> b) {
  const auto [in_a, in_b] = std::mismatch(a.begin(), a.end(), b.begin(), b.end());
  return std::min(in_a == a.end() ? INT_MAX : *in_a, in_b == b.end() ? INT_MAX : *in_b);
}

}  // namespace

void Checkpoints::begin_run() {
  // A run on MPFR has other numbers, and writes over the tape.
  if (arithmetic.bits != 0) return saved_.clear();
  Trace& trace = Trace::current();
  const std::span<const int> flips = arithmetic.tape != nullptr ? arithmetic.tape->flips() : flips_;
  const int parting = first_difference(flips, flips_);
  std::erase_if(saved_, [&](const Saved& saved) {
    return saved.progress.decisions > parting || !agree_on(saved.notes.consulted, readings_, trace.readings);
  });
  readings_ = trace.readings;
  if (parting != INT_MAX) flips_.assign(flips.begin(), flips.end());
  next_ = 0;
  trace.checkpoints = this;
}

void Checkpoints::save(std::shared_ptr<const void> value) {
  if (saved_.empty()) saved_.reserve(4);
  saved_.push_back({std::move(value), Trace::current(),
                    arithmetic.tape != nullptr ? arithmetic.tape->progress : Tape::Progress{},
                    arithmetic.input_weight});
  ++next_;
}

const std::shared_ptr<const void>& Checkpoints::restore() {
  const Saved& saved = saved_[next_++];
  static_cast<Notes&>(Trace::current()) = saved.notes;
  if (arithmetic.tape != nullptr) arithmetic.tape->progress = saved.progress;
  arithmetic.input_weight = saved.input_weight;
  return saved.value;
}

}  // namespace plumbline
