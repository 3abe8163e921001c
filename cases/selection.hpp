#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <set>

#include <boost/core/noncopyable.hpp>

#include "cases/case.hpp"
#include "cases/io/json.hpp"
#include "cases/io/members.hpp"

namespace plumbline {

/// This is what a summary or an expected-value file keeps of a selection.
struct StoredSelection {
  /// This is a hash of the user's own cases. Generated ones have a seed and a schedule, and a suite unless
  /// they are a hunt's.
  std::string cases;
  std::string suite;
  std::optional<std::uint64_t> seed;
  std::string schedule;
  std::optional<long> count;
  std::vector<std::string> rule_globs;
  std::vector<std::string> ops;
  std::vector<std::string> id_globs;
  bool only_2d = false;
  std::vector<std::string> without;
  bool is_hunt = false;

  friend void list_members(Members& json, StoredSelection& selection);
};

/// Which cases a command works on.
struct Selection {
  std::string suite = "standard";
  std::vector<std::string> rule_globs;
  std::vector<std::string> ops;
  std::vector<std::string> id_globs;
  bool only_2d = false;
  std::uint64_t seed = 1;
  std::optional<long> count;
  /// Of the cases that all else selects, every `shards`-th, from the `shard`-th on.
  int shard = 1;
  int shards = 1;
  /// Query lines or an expected-value file, in place of generated cases.
  std::filesystem::path file;
  /// When set, these queries are the cases.
  std::optional<std::vector<Json>> listed;
  /// A case that is aimed at a rule which matches one of these, or that runs one, is left out.
  std::vector<std::string> without;
  /// For documents, this says how much of them did not become a case, and why the first unreadable one is so.
  std::string omissions;
  std::string unread;

  [[nodiscard]] StoredSelection stored() const;
};

/// A case that is not yet built, so that building can be spread over threads.
struct CaseSource {
  CaseName name;
  /// Null for a generated case.
  Json query;

  [[nodiscard]] std::string id() const { return query.is_null() ? name.id() : id_of(query); }
  [[nodiscard]] Case build() const;
};

class CaseStream : boost::noncopyable {
 public:
  /// Throws InputError for a selection that is empty or malformed. A file is checked whole before its first
  /// case.
  CaseStream(const Selection& selection, const Settings& settings);
  ~CaseStream();

  [[nodiscard]] std::optional<CaseSource> next();
  /// Up to `count` of them.
  [[nodiscard]] std::vector<CaseSource> take(std::size_t count);
  /// How many there are; an upper bound when a filter has to look at each.
  [[nodiscard]] long size() const { return size_; }

 private:
  [[nodiscard]] bool matches(const CaseSource& source) const;

  Selection selection_;
  Settings settings_;
  std::function<std::optional<CaseSource>()> unfiltered_;

  long size_ = 0;
  long selected_ = 0;
};

/// Returns the first of the rules that some glob matches, or an empty text.
[[nodiscard]] std::string_view first_match(const std::vector<std::string>& globs,
                                           std::span<const std::string_view> rules);
/// Anything matches an empty list.
[[nodiscard]] bool matches_any(const std::vector<std::string>& globs, std::string_view text);

}  // namespace plumbline
