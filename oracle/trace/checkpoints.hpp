#pragma once

#include <memory>
#include <vector>

#include "oracle/number/tape.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {

/// The results that one run of a query leaves for the next.
///
/// A query is run once for each reading and each side of a close branch, and those runs are the same up to
/// the first choice on which they differ. The runs must share their query, settings and tape.
class Checkpoints {
 public:
  /// Offers the current run what it would only repeat. Its Trace and tape must be in place.
  void begin_run();

  template <typename Compute>
  auto pass(Compute& compute) {
    using Value = const decltype(compute());
    if (next_ < saved_.size()) return std::static_pointer_cast<Value>(restore());
    // Only the outermost of nested checkpoints is kept.
    Trace::current().checkpoints = nullptr;
    auto value = std::make_shared<Value>(compute());
    Trace::current().checkpoints = this;
    save(value);
    return value;
  }

 private:
  struct Saved {
    std::shared_ptr<const void> value;
    Notes notes;
    Tape::Progress progress;
    long input_weight;
  };

  void save(std::shared_ptr<const void> value);
  const std::shared_ptr<const void>& restore();

  /// In the order that the last run passed them, with that run's choices.
  std::vector<Saved> saved_;
  Readings readings_{};
  std::vector<int> flips_;
  std::size_t next_ = 0;
};

/// A pointer to what `compute` returns, which is its only effect apart from the trace and the tape.
template <typename Compute>
[[nodiscard]] auto checkpoint(Compute compute) {
  Checkpoints* checkpoints = Trace::current().checkpoints;
  return checkpoints != nullptr ? checkpoints->pass(compute)
                                : std::make_shared<const decltype(compute())>(compute());
}

}  // namespace plumbline
