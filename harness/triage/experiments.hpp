#pragma once

#include "harness/shrink/search.hpp"
#include "harness/triage/diagnostician.hpp"
#include "harness/triage/recipe.hpp"

namespace plumbline {

/// A query that the engine fails.
struct Failure {
  Query query;
  Symptom symptom = Symptom::numbers;
  double plainness = 1;
  Traits traits;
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

    [[nodiscard]] bool shows(Symptom symptom) const {
      return failure && may_show_as(symptom, failure->symptom);
    }
  };

  /// Crashes are slow, so with that symptom the queries are asked one by one.
  [[nodiscard]] std::vector<Outcome> run(std::span<const Query> queries, Symptom symptom) const;

  /// A failure that has been cut down to what it needs.
  struct Reduced {
    Query query;
    /// The first is of the way that it was written, and the last of `query`.
    std::vector<Recipe> recipes;
  };

  /// Nothing if the engine does not fail it again.
  [[nodiscard]] std::optional<Reduced> reduce(const Failure& failure) const;

 private:
  [[nodiscard]] FaultTest test_for(Symptom symptom) const;
  [[nodiscard]] Recipe recipe_of(const Query& query, Symptom symptom) const;
  void generalise(Recipe& recipe, const Query& query, const Traits& traits) const;

  const Laboratory& laboratory_;
  const Diagnostician& diagnostician_;
};

}  // namespace plumbline
