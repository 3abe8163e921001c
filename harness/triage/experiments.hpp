#pragma once

#include <mutex>
#include <unordered_map>

#include <deque>
#include "cases/features/traits.hpp"
#include "harness/triage/diagnostician.hpp"

namespace plumbline {

/// An experiment is one query, with what came of it.
struct Experiment : Observation {
  /// The subject may have more points to test than this has.
  Query query;
  Traits traits;
  /// These are the named causes that reproduce the answer.
  Names fits;

  [[nodiscard]] Symptom symptom() const {
    return judgement.verdict == Verdict::error ? Symptom::error : judgement.symptom;
  }
  [[nodiscard]] bool is_crash() const { return judgement.fault == Fault::no_answer; }
};
using Seen = std::shared_ptr<const Experiment>;

/// Failures of one cause shrink to the same few queries, so this remembers what a live engine has answered.
/// Threads may share it. Each call throws OutOfTime.
class Experiments {
 public:
  Experiments(const Laboratory& laboratory, const Diagnostician& diagnostician)
      : laboratory(laboratory), diagnostician(diagnostician) {}

  /// With `has_grid`, a scene that tests any point tests a grid of them too. An edit moves boxes from under
  /// a few points, which would pass for a cure.
  [[nodiscard]] std::vector<Seen> run(std::span<const Query> queries, bool has_grid) const;
  /// The scene gets a page of its own.
  [[nodiscard]] Seen run_alone(const Query& query, bool has_grid) const;

  const Laboratory& laboratory;
  const Diagnostician& diagnostician;

 private:
  [[nodiscard]] Seen outcome_of(const Query& query, Observation seen) const;

  /// An experiment is remembered while it is among the latest, or anyone else holds on to it.
  mutable std::unordered_map<std::uint64_t, std::weak_ptr<const Experiment>> remembered_;
  mutable std::deque<Seen> latest_;
  mutable std::size_t latest_bytes_ = 0;
  mutable std::mutex mutex_;
};

[[nodiscard]] inline bool is_found_at_points(Symptom symptom) {
  return symptom == Symptom::hit || symptom == Symptom::offset;
}
[[nodiscard]] Query with_points(Query query, std::vector<std::array<int, 2>> points);

}  // namespace plumbline
