#pragma once

#include <map>
#include <set>

#include "cases/catalogue.hpp"
#include "reports/results.hpp"

namespace plumbline {

/// Failures that share a cause.
struct Finding {
  std::string key;
  /// The rule that is broken; null if this release does not know it.
  const Rule* rule = nullptr;
  std::string cause;
  bool is_diagnosed = false;
  long cases = 0;
  /// Those cases, by the rule that each is aimed at.
  std::map<std::string, long> cases_by_rule;
  /// Its shrunk case if there is one; otherwise its shortest.
  Json example;
  /// The first few places in the user's files that its cases were imported from.
  std::vector<std::string> sources;
  /// In a directory of the first release, keys of findings whose shrunk cases are of the same kind.
  std::vector<std::string> also;
  /// Other keys that its failures have been filed under.
  std::set<std::string> aliases;
  /// Its entry in the summary, as triage stored it; null in a run that triage has not been through.
  Json stored;

  /// If it is flaky, these count the cases that were tried among the same queries, and that failed there
  /// again.
  long replayed = 0;
  long recurred = 0;
  /// What it is a fault of. The last is so for a failure that needs no transform, and is out of the score.
  enum class Scope { transforms, rasterisation, other_specification } scope = Scope::transforms;

  [[nodiscard]] bool is_shrunk() const { return example.has("kind"); }
  [[nodiscard]] bool is_flaky() const { return plumbline::is_flaky(example); }
  /// Names the part of CSS or of the engine that it is about.
  [[nodiscard]] std::string_view topic() const;

  [[nodiscard]] Authority authority() const;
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

struct FarSideTally {
  long cases = 0;
  /// The id of the first.
  std::string example;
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
  Json summary;
  Counts counts;

  /// By the rule that each case is aimed at. A failure of another specification counts there as a skip.
  std::map<std::string, RuleTally, std::less<>> rules;
  /// In the order of their scopes, and then the largest first.
  std::vector<Finding> findings;
  std::map<std::string, PointTally, std::less<>> points;
  std::map<std::string, long> skips;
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
  [[nodiscard]] const Finding* finding(std::string_view key) const;
};

/// Where a run keeps a finding's shrunk case: FOLDER/result.json, case.html and bug.md.
[[nodiscard]] std::filesystem::path shrunk_folder(std::string_view key);

}  // namespace plumbline
