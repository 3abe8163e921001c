#pragma once

#include <map>

#include "harness/run/progress.hpp"
#include "harness/triage/passes.hpp"
#include "harness/triage/study.hpp"

namespace plumbline {

/// Sorts failures by their causes (docs/triage.md). A failure joins a cause that explains its answer, or that
/// its study leads to. Those that meet the conditions of the same causes are studied until a sample agrees.
class Grouping {
 public:
  struct Failure {
    Query query;
    Symptom symptom = Symptom::numbers;
    double plainness = 1;
    Traits traits;
  };

  Grouping(const Experiments& experiments, Diagnostician& diagnostician,
           std::function<const Passes&()> passes)
      : experiments_(experiments), diagnostician_(diagnostician), passes_(std::move(passes)) {}

  /// Files the result of a study, and returns its key. One from a baseline comes with its `label`.
  std::string add(Cause cause, const std::string& label = {});
  /// Returns the key of each failure's cause. It is empty for one that the engine does not fail again or
  /// hangs on the like of, and for those that are left when the time is up. It may be called with one part of
  /// a run after another.
  [[nodiscard]] std::vector<std::string> place(std::vector<Failure> failures);

  [[nodiscard]] const KnownCauses& known() const { return known_; }
  /// Says whether any part was cut short since this was last asked.
  [[nodiscard]] bool ran_out_of_time() { return std::exchange(ran_out_of_time_, false); }

 private:
  struct Member {
    Failure failure;
    /// This is its place in the part that is being sorted.
    std::optional<std::size_t> place;
    std::string key;
    /// This is the key that its own study has led to.
    std::string found;
    bool is_studied = false;
    bool is_explained = false;
    /// It has been held against this many of `ways_`. It has the conditions of these causes, and for each
    /// this says whether taking one of those out may cure it.
    std::size_t ways_tried = 0;
    std::map<std::string, bool> suspects;
    /// The cures of these ways have not been tried.
    std::vector<std::size_t> untried;
    /// This keeps a scene's picture remembered for the next explanation.
    Seen seen;
  };

  /// This tells whether a cause's explanation fits a member, or whether its cure cures it.
  struct Question {
    Member* member;
    std::string key;
    Query query;
    bool is_cure;
  };

  [[nodiscard]] bool is_sufficient(const Trigger& trigger) const;
  /// A witness has one cause, so a known mistake may fit it that fitted none of the failures as they were.
  [[nodiscard]] Cause with_diagnosis(Cause cause);
  /// Holds each member against the ways that are new to it.
  void match_ways();
  void match_ways(Member& member, std::vector<Question>& questions) const;
  static void choose_unlike(std::span<Member* const> open, std::size_t most, std::vector<Member*>& chosen);
  /// Returns the members that are to be studied next. Those that need not be get their keys.
  [[nodiscard]] std::vector<Member*> next_studies(std::size_t most);

  const Experiments& experiments_;
  Diagnostician& diagnostician_;
  std::function<const Passes&()> passes_;
  KnownCauses known_{experiments_.laboratory};
  std::vector<std::pair<Trigger, std::string>> ways_;
  /// Those of earlier parts stay only if they were studied.
  std::vector<Member> members_;
  ProgressLine progress_;
  bool ran_out_of_time_ = false;
};

}  // namespace plumbline
