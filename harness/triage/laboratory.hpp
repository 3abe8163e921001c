#pragma once

#include <chrono>
#include <functional>
#include <optional>

#include "harness/judge/judge.hpp"
#include "harness/system/pipeline.hpp"
#include "harness/triage/shared_rounds.hpp"

namespace plumbline {

/// A case, with what the engine answered and what the judge made of it.
struct Observation {
  Case subject;
  Reply reply;
  Judgement judgement;
};

struct OutOfTime : std::exception {};

/// Puts new queries to an engine, and judges its answers. Threads may share it.
class Laboratory {
 public:
  using Clock = std::chrono::steady_clock;

  /// An engine that is not live answers only the cases of its run.
  Laboratory(SharedRounds::Ask ask, bool is_live, Standard standard)
      : standard(std::move(standard)), is_live(is_live), rounds_(std::move(ask)) {}

  /// Throws OutOfTime once the deadline has passed.
  [[nodiscard]] std::vector<Observation> observe(std::vector<Case> cases) const;
  /// A query that is malformed is not asked, and counts as skipped.
  [[nodiscard]] std::vector<Observation> observe(std::span<const Query> queries) const;
  /// Asks it with no other case, as a run does before it fails a scene.
  [[nodiscard]] Observation observe_alone(const Query& query) const;

  const Standard standard;
  const bool is_live;
  std::optional<Clock::time_point> deadline;

 private:
  [[nodiscard]] std::vector<Observation> observe(std::vector<Case> cases, bool is_apart) const;

  mutable SharedRounds rounds_;
};

}  // namespace plumbline
