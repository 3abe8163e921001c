#pragma once

#include <mutex>

#include "harness/judge/judgement.hpp"
#include "harness/run/engine_pool.hpp"

namespace plumbline {

/// The browser of a run, on the drawing path that the run did not take. It is started when it is first
/// needed.
class OtherPath {
 public:
  OtherPath(EngineOptions options, Standard standard)
      : options_(std::move(options)), standard_(std::move(standard)) {}

  /// Gives a result with a wrong picture its `paths`, unless the other path cannot be had or tells nothing.
  /// Threads may share it.
  void note_paths(Result& result);

 private:
  EngineOptions options_;
  Standard standard_;
  std::once_flag start_;
  std::optional<EnginePool> engines_;
};

}  // namespace plumbline
