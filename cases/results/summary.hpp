#pragma once

#include <filesystem>

#include "cases/results/conditions.hpp"
#include "cases/results/standard.hpp"
#include "cases/selection.hpp"

namespace plumbline {

/// This says how an engine is started. It holds no remote address and no capabilities, which can hold a key,
/// since result directories get published.
struct Launch {
  std::string kind;
  Names command;
  std::string binary;
  std::string driver;
  std::string input;
  /// This is the name of a library's entry, which gives the kind and the command.
  std::string library;
  bool is_persistent = false;
  /// If it reads transform lists in one syntax alone, this is "matrix" or "attribute".
  std::string syntax;

  friend void list_members(Members& json, Launch& launch);
};

/// This is what a finding is a fault of. The last is so for one that needs no transform, and is out of the
/// score.
enum class FindingScope { transforms, rasterisation, other_specification };

/// Triage stores this about a finding. Only one that it has been through `is_tested`, or is not.
struct Evidence {
  /// These are its conditions.
  std::optional<Names> features;
  std::optional<bool> is_tested;
  /// This is what `Explanation::str` writes, if there is an explanation.
  std::string explained_as;
  bool is_conditional = false;
  /// Many cases with its conditions pass.
  bool is_patchy = false;
  Json twin;
  bool has_workaround = false;
  /// The witness has nothing that a page would seldom have.
  bool is_ordinary = false;
  /// It is the cause of these findings of a baseline, which are given by their fingerprints.
  Names precedents;
};

struct StoredFinding : Evidence {
  std::string key;
  std::string rule;

  /// These are worked out from the results, for other programs.
  Json witness;
  std::string explanation;
  std::string workaround;
  long cases = 0;
  std::string title;
  std::string cause;
  std::string grounds;
  std::string example;
  Names issues;
  Names paths;
  bool is_shrunk = false;
  bool is_flaky = false;
  FindingScope scope = FindingScope::transforms;
};

/// These cases were accepted only on the far side of one close branch.
struct FarSideTally {
  /// This says what the branch decides.
  std::string branch;
  long cases = 0;
  /// This is the id of the first.
  std::string example;
};

/// This is how a run stands against a baseline.
struct BaselineOutcome {
  struct Regression {
    std::string id;
    Verdict verdict = Verdict::fail;
    std::string reason;
  };
  /// This is a count, with the first few.
  template <typename Item>
  struct Listing {
    long count = 0;
    std::vector<Item> first;

    void add(Item item) {
      constexpr long most_listed = 50;
      if (count++ < most_listed) first.push_back(std::move(item));
    }
  };
  struct Annotation {
    std::string bug;
    std::string reason;
  };

  long suite_version = 0;
  Listing<Regression> regressed;
  /// These and the next are ids.
  Listing<std::string> fixed;
  /// The baseline's run did not have these cases, and their faults are of kinds that it knows.
  Listing<std::string> newer;
  Names unused;
  /// The key is a finding's.
  std::map<std::string, Annotation> known;
  Names notes;
};

/// This is summary.json. docs/formats.md explains each member.
struct Summary {
  struct Script {
    std::string name;
    std::string hash;
  };

  std::string name;
  std::string version;
  long suite_version = 0;
  StoredSelection selection;
  long shard = 1;
  long shards = 1;
  StoredStandard held_to;
  bool is_strict = false;
  Conditions conditions;
  /// This is what a browser says that it draws with.
  std::string renderer;
  std::vector<Script> scripts;
  Launch launch;
  std::string command;
  std::string started;
  /// A library's entry and a browser's calibration give these, in forms of their own.
  Json by_design;
  Json calibration;
  Names notes;
  /// This note says that the time for shrinking ran out, and is empty if it did not.
  std::string out_of_time;

  /// The rest is worked out from the results.
  bool is_complete = false;
  /// The counts and what follows them are there.
  bool is_counted = false;
  Counts counts;
  std::map<std::string, std::string> follows;
  std::vector<FarSideTally> far_sides;
  std::vector<StoredFinding> findings;
  std::optional<BaselineOutcome> baseline;

  /// Reads that of any release. Throws InputError with the file and the cause.
  [[nodiscard]] static Summary of(const std::filesystem::path& directory);
  void write(const std::filesystem::path& directory) const;

  /// Returns it without what is worked out from the results.
  [[nodiscard]] Summary as_just_begun() const;
  /// Returns the first way in which the two describe different runs, apart from their shards, or else an
  /// empty text.
  [[nodiscard]] std::string difference_from(const Summary& other) const;
  /// Returns what the run's cases were judged by.
  [[nodiscard]] Standard standard() const;
  [[nodiscard]] Names all_notes() const;
  void note_out_of_time(const std::string& remedy);
  /// Returns what the baseline says of a finding, or null.
  [[nodiscard]] const BaselineOutcome::Annotation* annotation_of(const std::string& key) const;
};

/// A baseline stores these words, and runs are like for like only if their terms are the same.
/// "f64, matrix-2d=shear, strict"
[[nodiscard]] std::string standard_in_words(const Summary& summary);
/// This is "gpu, scale 2" or the like, and empty under the default conditions.
[[nodiscard]] std::string conditions_in_words(const Summary& summary);
/// This is both of those.
[[nodiscard]] std::string terms_in_words(const Summary& summary);

}  // namespace plumbline
