#pragma once

#include <deque>
#include <unordered_set>

#include "cases/features/traits.hpp"
#include "cases/selection.hpp"
#include "harness/hunt/steering.hpp"
#include "harness/judge/judgement.hpp"

namespace plumbline {

/// A case that is worth asking, with what the oracle met in it.
struct Lead {
  Case subject;
  Steering::Words words;
};

/// The source of a hunt's cases, which hears their verdicts. It keeps those that are the first to bring some
/// three features, rules or close branches together, or that come close to failing, and breeds new ones from
/// them. The same calls in the same order give the same cases.
class Explorer {
 public:
  /// The selection gives the fresh cases.
  Explorer(const Selection& selection, const Standard& standard);

  /// Returns cases that take about as long as `size` values do; none once there are no more to be had.
  [[nodiscard]] std::vector<Lead> leads(std::size_t size);
  /// `is_close` says that the case came close to failing.
  void hear(const Lead& lead, Verdict verdict, bool is_close);
  /// Has the next cases be mutants of a new finding's witness, since a second cause often lies close to a
  /// first.
  void survey(const Query& shrunk);
  /// A case with this id is not made again.
  void pass_over(const std::string& id);

  /// Returns false if the cause was known. A case must have the conditions to be taken for one with it.
  bool avoid(const std::string& key, const Names& conditions, bool is_in_baseline);
  void note_failure(const std::string& key);

 private:
  struct Parent {
    Query query;
    const Rule* rule;
  };

  [[nodiscard]] std::optional<Case> next_candidate(Random& random);
  [[nodiscard]] std::optional<Case> next_in_survey(Random& random);
  /// Nothing for a case that could show no fault, or that the selection rules out.
  [[nodiscard]] std::optional<Lead> screened(Case subject) const;
  /// Marks each three of its words as met. Returns whether any of them were not.
  bool is_first_to_meet(const Steering::Words& words);

  Standard standard_;
  bool only_2d_;
  CaseStream fresh_;
  Random seeds_;
  Steering steering_;
  /// The latest cases that were kept, by their op.
  std::map<Op, std::deque<std::shared_ptr<const Parent>>> parents_;
  /// One entry for each mutant that is still to be made.
  std::deque<std::shared_ptr<const Query>> surveyed_;
  /// One bit for each hash of three words.
  std::vector<bool> met_;
  std::unordered_set<std::uint64_t> ids_;
};

}  // namespace plumbline
