#pragma once

#include "harness/triage/surroundings.hpp"
#include "harness/triage/trigger.hpp"

namespace plumbline {

/// A way is a trigger, with the setting in which it was found: the routes, properties and so on of a witness.
struct Way : Trigger {
  Traits setting;
  /// This is the condition that tells the most.
  Feature lead;
};

/// A cause is what the study of one failure has found.
struct Cause {
  /// This is the failure that was studied, and the smallest query that fails as it does.
  Query origin;
  Seen witness;
  Surroundings::Twin twin;
  std::optional<Explanation> explanation;
  /// The engine does not always do as the explanation says.
  bool is_conditional = true;
  /// Many cases with its conditions pass.
  bool is_patchy = false;
  /// All of its failures have these.
  Traits conditions;
  /// Two causes with one conditional explanation are one if they agree in these: the first condition, and the
  /// properties.
  Traits reach;
  /// There is one for each form that the witness took, and the last is its own.
  std::vector<Way> ways;
  /// If the study has led to a cause that has its key already, this is that key.
  std::string known_as;
  /// The cases of the run that have its conditions fail about as often as it could be seen.
  bool is_sufficient = false;

  /// Says whether it has an explanation that says more than that a box is missing.
  [[nodiscard]] bool is_told() const {
    return explanation && explanation->kind != Explanation::Kind::unpainted;
  }
  /// The key depends on nothing else, so it is the same in every run and for every engine.
  [[nodiscard]] std::string key() const;
  [[nodiscard]] bool may_explain(Symptom symptom, const Traits& traits) const;
  /// Says whether a failure is this cause's by its explanation.
  [[nodiscard]] bool explains(const Experiment& failure, const Laboratory& laboratory) const;
  /// Says whether a failure from which nothing more can be taken is this cause's. If it `is_explained` by
  /// something that always holds, only an explanation can show that.
  [[nodiscard]] bool covers(const Experiment& shrunk, bool is_explained, const Laboratory& laboratory) const;
  /// Says whether another cause is this one. Of two faults in scenes that turn on one condition, the one that
  /// needs more is taken for a place in which the other shows.
  [[nodiscard]] bool includes(const Cause& other, const Laboratory& laboratory) const;
};

}  // namespace plumbline
