#pragma once

#include <map>
#include <set>

#include "harness/triage/laboratory.hpp"

namespace plumbline {

/// Names the cause of a failure, but only after trials: new cases that the suspected deviation would get
/// wrong. An engine that gets one of those right does not have that deviation.
class Diagnostician {
 public:
  /// Gives cases of the run that passed. They are the trials of an engine that cannot be asked new ones.
  using PassesFor = std::function<const std::vector<Case>&()>;

  struct Diagnosis {
    /// The causes that reproduce the answer and have stood their trials, the best supported first.
    Names fits;
    /// Those that reproduce it and have not.
    Names resembles;
  };

  explicit Diagnostician(const Laboratory& laboratory, PassesFor passes_for = {})
      : laboratory_(laboratory), passes_for_(std::move(passes_for)) {}

  /// Suspects every cause, and tries each new one that fits. That takes some twenty runs of the oracle for
  /// each failure, or hundreds with pairs.
  void investigate(std::span<const Observation> failures, bool tries_pairs);
  /// Tries only the causes that have stood, and those that are watched. Threads may share it.
  [[nodiscard]] Diagnosis recognise(const Observation& failure) const;
  /// From now on, `recognise` says whether a failure resembles this deviation.
  void watch(const std::string& name) { watched_.insert(name); }

  /// Whether `recognise` could find anything in a case that was not investigated.
  [[nodiscard]] bool has_suspect() const;
  /// The deviations that have stood their trials.
  [[nodiscard]] Names standing_names() const;
  /// Returns those, and the ones that the engine has shown in some of their trials and not in others.
  [[nodiscard]] Names shown_names() const;
  /// Whether the engine has shown this deviation on new cases.
  [[nodiscard]] bool is_tested(const std::string& name) const;

 private:
  struct Record {
    bool stands = true;
    /// The trials on which the engine did as the deviation predicts.
    long shown = 0;
    bool is_conditional = false;
    /// Every trial that the engine failed, which tells this deviation from its rivals.
    std::vector<Observation> failures;
  };

  [[nodiscard]] bool stands(std::string_view name) const;
  [[nodiscard]] bool explains(const Names& causes, const Observation& seen) const;
  [[nodiscard]] std::vector<Case> trials_of(const Deviation& deviation, const Case& origin) const;
  [[nodiscard]] Record try_out(const Deviation& deviation, const Case& origin) const;
  /// Says whether the engine goes wrong in the same way on a neighbour for which the deviation cannot
  /// account. If
  /// only cases like this one have shown the deviation, any wrong way counts.
  [[nodiscard]] bool fits_by_chance(const std::string& name, const Observation& shown,
                                    bool is_only_evidence) const;
  void rank_rivals(const Names& rivals);

  const Laboratory& laboratory_;
  PassesFor passes_for_;
  std::map<std::string, Record, std::less<>> records_;
  std::set<std::string, std::less<>> watched_;
  /// For two deviations that fit one answer, how many of the second's failed trials the first explains.
  std::map<std::pair<std::string, std::string>, long> support_;
  /// What each investigated case resembles, by its id.
  std::map<std::string, Names> resemblances_;
};

}  // namespace plumbline
