#pragma once

#include <chrono>
#include <functional>
#include <optional>

#include "cases/features/explanations.hpp"
#include "harness/judge/judge.hpp"
#include "harness/system/pipeline.hpp"
#include "harness/triage/shared_rounds.hpp"

namespace plumbline {

/// A case, with what the engine answered and what the judge made of it.
struct Observation {
  Case subject;
  Reply reply;
  Judgement judgement;

  /// Says whether the two fail with the same wrong answer in place of the same right one.
  [[nodiscard]] bool has_same_fault_as(const Observation& other) const;
};

/// Returns the explanation that an engine has the one or two causes of a diagnosis.
[[nodiscard]] Explanation mistake_named(const std::string& diagnosis);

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

  /// Says whether the answer is right for the query as the explanation reads it, in the part where `symptom`
  /// would show. Returns nothing if the explanation does not apply. This asks the engine nothing.
  [[nodiscard]] std::optional<bool> fits(const Explanation& explanation, const Observation& seen,
                                         Symptom symptom) const;

  const Standard standard;
  const bool is_live;
  std::optional<Clock::time_point> deadline;

 private:
  [[nodiscard]] std::vector<Observation> observe(std::vector<Case> cases, bool is_apart) const;

  mutable SharedRounds rounds_;
};

}  // namespace plumbline
