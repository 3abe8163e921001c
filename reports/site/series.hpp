#pragma once

#include <deque>

#include "reports/bugs/bug.hpp"

namespace plumbline {

/// A finding that has a page, as the last run that had it saw it.
struct ShownFinding {
  Finding finding;
  Bug bug;
  const Tally* run = nullptr;
  /// What it costs that run's score.
  double weight = 0;
  std::string page;
};

/// The runs of one engine under the same terms. The site shows each series as an engine.
struct Series {
  /// With its terms, if they tell it from another series of that engine.
  std::string name;
  /// What it is called in paths and anchors.
  std::string file;
  /// The newest first. Only that one keeps its counts by rule, its failures and its fingerprints.
  std::deque<Tally> runs;
  /// Those of the newest run by their weight, and then those that only earlier runs had.
  std::vector<ShownFinding> findings;
  /// How many the newest run has, with or without a page.
  long finding_count = 0;
  /// A row for each run, the newest first.
  Json history = Json::array();
  /// How many failures its download holds.
  long downloadable = 0;

  [[nodiscard]] const Tally& latest() const { return runs.front(); }
  [[nodiscard]] std::string page() const { return "report/engines/" + file + ".html"; }
  [[nodiscard]] std::string download() const { return "report/failures/" + file + ".jsonl"; }
  [[nodiscard]] std::string badge() const { return "report/badges/" + file + ".svg"; }
  [[nodiscard]] bool still_has(const ShownFinding& shown) const { return shown.run == &latest(); }
  /// Returns null if no finding with this key has a page.
  [[nodiscard]] const ShownFinding* find(std::string_view key) const;
  /// Its `name`, `version` and `page`, for a template.
  [[nodiscard]] Json link() const;
};

/// Engines of one kind that are held to one text. Only these are ranked, or compared.
struct Peers {
  std::string title;
  Profile profile = Profile::current;
  std::string rules_page;
  /// Those that get the most rules right come first.
  std::vector<const Series*> members;
};

/// What a site shows.
struct Field {
  std::deque<Series> all;
  std::vector<Peers> groups;
  /// Each of these has a page.
  std::set<std::string> rule_ids;

  [[nodiscard]] const Peers& peers_of(const Series& series) const;
  /// Today's text, unless every engine is held to another.
  [[nodiscard]] Profile profile() const;
};

[[nodiscard]] std::string rule_page(std::string_view id);
[[nodiscard]] std::string finding_page(std::string_view key);

}  // namespace plumbline
