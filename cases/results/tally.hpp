#pragma once

#include <map>
#include <set>

#include "cases/results/causes.hpp"
#include "cases/results/result_file.hpp"
#include "cases/rules/catalogue.hpp"

namespace plumbline {

/// These are failures that share a cause.
struct Finding : Evidence {
  std::string key;
  /// This is the rule that is broken, or null if there is none or this release does not know it.
  const Rule* rule = nullptr;
  bool is_diagnosed = false;
  long cases = 0;
  /// These are its cases, by the rule that each is aimed at.
  std::map<std::string, long> cases_by_rule;
  /// This is its shrunk case if there is one, and otherwise its shortest.
  Result example;
  bool is_shrunk = false;
  /// These are the first few places in the user's files that its cases were imported from.
  std::vector<std::string> sources;
  /// If it is flaky, these count the cases that were tried among the same queries, and that failed there
  /// again.
  long replayed = 0;
  long recurred = 0;
  FindingScope scope = FindingScope::transforms;

  [[nodiscard]] Authority authority() const { return authority_of(key, example); }
  /// Lower comes first: errors, then what ordinary CSS can meet, and faults that are not of transforms last.
  [[nodiscard]] std::tuple<FindingScope, bool, bool, bool> harm() const {
    return {scope, example.fault != Fault::no_answer, example.verdict != Verdict::error, !is_ordinary};
  }
  /// Returns its entry in the summary, without the words.
  [[nodiscard]] StoredFinding stored() const;
};

struct RuleTally {
  Counts counts;
  /// The first failures and errors, as JSON text.
  std::vector<std::string> examples;
};

struct PointTally {
  /// The cases that tell the readings apart.
  long cases = 0;
  /// How many of those each reading fits.
  std::map<std::string, long> fits;

  /// The first reading that fits the most cases; empty if no case tells.
  [[nodiscard]] std::string best(std::string_view point) const;
};

/// What a case came to, small enough to keep for a million.
struct Fingerprint {
  std::uint64_t id;
  /// Equal for two engines that gave the same result, as far as the verdicts show.
  std::uint32_t outcome;
  Verdict verdict;
};

/// A result directory, summed up in bounded memory.
struct Tally {
  std::filesystem::path directory;
  Summary summary;
  Counts counts;

  /// By the rule that each case is aimed at. A failure of another specification counts there as a skip.
  std::map<std::string, RuleTally, std::less<>> rules;
  /// They are in the order of their harm, and then the largest first.
  std::vector<Finding> findings;
  std::map<std::string, PointTally, std::less<>> points;
  /// The key says whether the skip is due to the engine, and why.
  std::map<std::pair<bool, std::string>, long> skips;
  /// The cases that were accepted only on the far side of a close branch, by what that branch decides.
  std::map<std::string, FarSideTally> far_sides;
  /// Sorted by id.
  std::vector<Fingerprint> cases;

  [[nodiscard]] static Tally of(const std::filesystem::path& directory);

  /// The mean of the rules' scores, so that a rule's number of cases does not weigh.
  [[nodiscard]] std::optional<double> score() const;
  /// How much higher the score would be if the finding's cases passed.
  [[nodiscard]] double weight_of(const Finding& finding) const;
  [[nodiscard]] long judged_rules() const;
  /// Works the summary out from the results.
  void count_into_summary();
  [[nodiscard]] const Finding* finding(std::string_view key) const;
};

}  // namespace plumbline
