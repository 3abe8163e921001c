#pragma once

#include <optional>

#include "cases/results/precedent.hpp"
#include "harness/baseline/case_set.hpp"

namespace plumbline {

/// The newest format of a baseline's text.
inline constexpr int baseline_format = 3;

/// What is known to be wrong with an engine, from an earlier result directory or a text file
/// (docs/triage.md).
struct Baseline {
  struct Entry {
    /// "finding", "flaky", "rule", "unsupported" or "reading".
    std::string kind;
    std::string pattern;
    std::string bug;
    std::string reason;
    Precedent precedent;
    /// The cases that it covers; under a reading, those that do not follow it.
    CaseSet cases;
    /// A failure of the user's own is known by the hash of its query, since its id may come to mean another.
    std::map<std::string, std::string> ids_by_query;
    /// The keys that its failures had in an earlier release. They are not written down.
    std::set<std::string> aliases;
    /// The comment lines in front of it.
    std::string comments;

    /// It excuses every case, whether listed or not.
    bool is_blanket = false;
    /// A flaky entry stands for so many failures in so many cases.
    long flaky = 0;
    long among = 0;
  };

  long format = baseline_format;
  long suite = suite_version;
  /// As terms_in_words gives it; empty if it is not recorded.
  std::string standard;
  bool is_complete = true;
  std::vector<Entry> entries;
  /// Every case of its run.
  CaseSet ran;
  /// Only from a result directory: the cases that were accepted.
  CaseSet accepted;
  /// The comment lines that stand in front of no entry.
  std::string comments;

  [[nodiscard]] static Baseline of(const Tally& run);
  /// Takes over its links, reasons, comments and `rule` lines, which people wrote, and its `flaky` lines,
  /// since one run may be lucky.
  void keep_annotations_of(const Baseline& earlier);
};

/// Nothing for an empty path. Throws InputError, also if it is the run's own directory `output`.
[[nodiscard]] std::optional<Baseline> baseline_for(const std::filesystem::path& path,
                                                   const std::filesystem::path& output);

/// Whether the case is a user's own, which has no seed to say that it is merely another of the same kind.
[[nodiscard]] bool is_users_own(const Result& result);

/// Returns none for a result whose id says which query it had. Otherwise the first is the query's hash, which
/// does not depend on the id, and any other is one that an earlier release would have given it.
[[nodiscard]] std::vector<std::string> hashes_of_query(const Result& result);

/// A file that has lost lines cannot be relied on, but what people wrote in it is still worth keeping.
enum class Damage { refused, accepted };

/// In any format so far. Throws InputError with the line and the cause.
[[nodiscard]] Baseline read_baseline_text(const std::filesystem::path& path, Damage damage);
[[nodiscard]] std::string baseline_text(const Baseline& baseline);

}  // namespace plumbline
