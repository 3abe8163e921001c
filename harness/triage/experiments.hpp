#pragma once

#include <unordered_map>

#include "harness/triage/diagnostician.hpp"
#include "harness/triage/recipe.hpp"
#include "harness/triage/search.hpp"

namespace plumbline {

/// A query that the engine fails.
struct Failure {
  Query query;
  Symptom symptom = Symptom::numbers;
  double plainness = 1;
  Traits traits;
  /// The failure of the run that it was made from.
  std::shared_ptr<const Failure> origin;
  /// Each time that it shows costs a timeout.
  bool is_hang = false;
};

/// The engine hung on some case like the one that was being shrunk, and going on would cost many timeouts.
struct Inconclusive : std::runtime_error {
  Inconclusive() : runtime_error("the engine hangs on cases like this one; a longer --timeout may help") {}
};

/// Experiments on a live engine, with failures that have no diagnosis. Each throws OutOfTime.
class Experiments {
 public:
  Experiments(const Laboratory& laboratory, const Diagnostician& diagnostician)
      : laboratory_(laboratory), diagnostician_(diagnostician) {}

  struct Outcome {
    /// It is accepted, or fails only by a cause that has its name already.
    bool passes = false;
    /// If it has neither this nor a pass, it tells nothing.
    std::optional<Failure> failure;
    Traits traits;
    bool is_lost_in_hang = false;
    /// That name.
    std::string diagnosis;

    [[nodiscard]] bool shows(Symptom symptom) const {
      return failure && may_show_as(symptom, failure->symptom);
    }
  };

  /// Crashes are slow, so with that symptom the queries are asked one by one.
  [[nodiscard]] std::vector<Outcome> run(std::span<const Query> queries, Symptom symptom) const;

  /// Takes out the parts that a failure does not need. Nothing if the engine does not fail it again. A scene
  /// that fails only on a page of its own is left whole, and gains the trait `page_position`.
  /// Throws Inconclusive.
  [[nodiscard]] std::optional<Failure> cut_down(const Failure& failure) const;

  /// A failure in its plainest form, with what it needs.
  struct Reduced {
    Query query;
    /// The first is of the way that it was written, and the last of `query`.
    std::vector<Recipe> recipes;
    /// If it is a scene that only shows a value which has a diagnosis, that diagnosis.
    std::string diagnosis;
  };

  /// Takes a failure that has been cut down. Throws Inconclusive.
  [[nodiscard]] Reduced analyse(const Failure& failure) const;

  /// Shrinks a scene whose failure depends on its position on the page. That takes a page for each step, so
  /// it is done at most once for a finding.
  [[nodiscard]] Query shrink_in_place(const Query& scene, Symptom symptom) const;

  /// Throws Inconclusive.
  [[nodiscard]] std::vector<Outcome> run_conclusively(std::span<const Query> queries, Symptom symptom) const;

 private:
  /// All that experiments need of an observation.
  struct Record {
    Verdict verdict = Verdict::skip;
    bool is_accepted = false;
    Symptom symptom = Symptom::numbers;
    double plainness = 1;
    std::vector<std::string_view> rules;
    std::string diagnosis;
    bool is_lost_in_hang = false;

    [[nodiscard]] Outcome outcome_of(const Query& query, Symptom wanted) const;
  };

  [[nodiscard]] Record record_of(const Observation& seen) const;
  [[nodiscard]] std::vector<Outcome> run_as_written(std::span<const Query> queries, Symptom symptom) const;
  /// How plainly it shows the symptom on a page of its own, if it does.
  [[nodiscard]] std::optional<double> plainness_alone(const Query& query, Symptom symptom) const;
  /// For a wrong hit test, the scene with just one point at which it is wrong.
  [[nodiscard]] Query with_failing_point(const Query& query, Symptom symptom) const;
  [[nodiscard]] FaultTest test_for(Symptom symptom) const;
  /// An animation that fails on its own, if the scene passes with none. Numbers are far quicker to shrink.
  [[nodiscard]] std::optional<Failure> animation_at_fault(const Failure& scene) const;
  [[nodiscard]] Reduced plainest_form(const Failure& failure) const;
  [[nodiscard]] std::string diagnosis_of_value_in(const Query& scene, const Recipe& recipe) const;

  const Laboratory& laboratory_;
  const Diagnostician& diagnostician_;
  /// Failures of one cause shrink to the same few queries, and each is asked once. They are known by their
  /// hashes.
  mutable std::unordered_map<std::uint64_t, Record> records_;
  mutable std::mutex mutex_;
};

}  // namespace plumbline
