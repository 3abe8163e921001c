#pragma once

#include <memory>
#include <vector>

#include "oracle/number/tape.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {

/// Checkpoints hold the results that one run of a query leaves for the next.
/// A query is run once for each reading and each side of a close branch, and those runs are the same up to
/// the first choice on which they differ. The runs must share their query, settings and tape.
class Checkpoints {
 public:
  /// Offers the current run the results that it would only compute again. Its Trace and tape must be in
  /// place.
  void begin_run();

  [[nodiscard]] std::shared_ptr<const void> pass(const SharedWork& compute);

 private:
  struct Saved {
    std::shared_ptr<const void> value;
    Notes notes;
    Tape::Progress progress;
    long input_weight;
  };

  /// The results are in the order that the last run reached them, and are followed by that run's choices.
  std::vector<Saved> saved_;
  Readings readings_{};
  std::vector<int> flips_;
  std::size_t next_ = 0;
};

}  // namespace plumbline
