#include "oracle/trace/checkpoints.hpp"

#include <algorithm>
#include <climits>

#include "oracle/number/ladder.hpp"

namespace plumbline {
namespace {

/// Returns the ordinal of the first decision that only one of the two runs makes the other way.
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
    return saved.progress.decisions > parting ||
           !agree_on(saved.notes.consulted, readings_, trace.readings) ||
           (saved.notes.has_asked_about_errata &&
            follows_an_erratum(readings_) != follows_an_erratum(trace.readings));
  });
  readings_ = trace.readings;
  if (parting != INT_MAX) flips_.assign(flips.begin(), flips.end());
  next_ = 0;
  trace.checkpoints = this;
}

std::shared_ptr<const void> Checkpoints::pass(const SharedWork& compute) {
  Trace& trace = Trace::current();
  if (next_ < saved_.size()) {
    const Saved& saved = saved_[next_++];
    static_cast<Notes&>(trace) = saved.notes;
    if (arithmetic.tape != nullptr) arithmetic.tape->progress = saved.progress;
    arithmetic.input_weight = saved.input_weight;
    return saved.value;
  }
  // Only the outermost of nested checkpoints is kept.
  trace.checkpoints = nullptr;
  std::shared_ptr<const void> value = compute();
  trace.checkpoints = this;
  if (saved_.empty()) saved_.reserve(4);
  saved_.push_back({value, trace, arithmetic.tape != nullptr ? arithmetic.tape->progress : Tape::Progress{},
                    arithmetic.input_weight});
  ++next_;
  return value;
}

std::shared_ptr<const void> share_between_runs(const SharedWork& compute) {
  Checkpoints* checkpoints = Trace::current().checkpoints;
  return checkpoints != nullptr ? checkpoints->pass(compute) : compute();
}

}  // namespace plumbline
