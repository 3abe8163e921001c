#pragma once

#include <span>

#include "oracle/number/real.hpp"

namespace plumbline {

/// A long loop would fill the memory with values that it has done with. This frees those that were made since
/// it began.
class LoopMemory {
 public:
  LoopMemory();
  /// Of the values that were made since then, only the `needed` ones may be used afterwards.
  void keep_only(std::span<Real* const> needed) const;

 private:
  int first_;
};

}  // namespace plumbline
