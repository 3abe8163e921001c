#pragma once

#include "cases/features/neighbours.hpp"
#include "harness/triage/experiments.hpp"

namespace plumbline {

/// These are what the engine does with the neighbours of a witness, and what follows from that.
class Surroundings {
 public:
  struct Probe {
    Neighbour::Relation relation;
    Seen seen;
    /// It is certain that it fails by the witness's cause.
    bool is_certain = false;
    /// All that cures the witness cures it too, so it probably does.
    bool shares_cures = false;
  };

  /// `failing` have the witness's symptom, and `passing` lack it.
  Surroundings(const Laboratory& laboratory, Seen witness, std::vector<Probe> failing,
               std::vector<Probe> passing);

  /// These are the fewest traits of the witness that tell the two kinds apart, the most telling first.
  [[nodiscard]] const std::vector<Feature>& conditions() const { return conditions_; }
  /// Says whether many neighbours pass although they have the conditions, as they do where numbers matter.
  [[nodiscard]] bool is_patchy() const;
  /// With other numbers it may fail under one rule in the place of another. These are the conditions then.
  [[nodiscard]] const std::set<Traits>& alternatives() const { return alternatives_; }
  /// Returns the neighbours that fail by the same cause and are simpler, the simplest first.
  [[nodiscard]] std::vector<Probe> simpler() const;

  /// Counts the failing neighbours of a sample that an explanation of the witness does not fit. Returns
  /// nothing if they refute it.
  [[nodiscard]] std::optional<long> exceptions_to(const Explanation& explanation) const;
  /// Says whether the engine passes some neighbour that it would fail if the explanation always held.
  [[nodiscard]] bool limits(const Explanation& explanation) const;

  struct Twin {
    /// This is null if no neighbour passes.
    Seen seen;
    /// Only its CSS differs, and means the same.
    bool is_workaround = false;
    /// Only the witness runs this rule. It is empty if no rule sets the two apart.
    std::string rule;
  };
  [[nodiscard]] Twin twin(const std::optional<Explanation>& explanation) const;

 private:
  void find_conditions();

  const Laboratory& laboratory_;
  Seen witness_;
  std::vector<Probe> failing_;
  std::vector<Probe> passing_;
  std::vector<Feature> conditions_;
  std::set<Traits> alternatives_;
};

}  // namespace plumbline
