#include "reports/site/pages.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cases/io/files.hpp"
#include "harness/engines/kinds.hpp"
#include "reports/site/changes.hpp"
#include "reports/site/failures.hpp"
#include "reports/site/scores.hpp"

namespace plumbline {
namespace {

// These are shared out between the engines, so that a site's size grows with neither the cases nor the runs.
constexpr std::size_t bytes_of_failures = 15 << 20;
constexpr std::size_t bytes_of_changes = 15 << 20;
constexpr std::size_t pages_of_findings = 2500;
constexpr std::size_t most_findings_per_engine = 200;
/// Agreement is worked out between this many engines of a kind.
constexpr std::size_t most_compared = 12;

constexpr std::array<std::string_view, 4> kind_titles{"Browsers", "Renderers", "Minifiers and compilers",
                                                      "Matrix and animation libraries"};
constexpr std::array<std::string_view, 4> kind_files{"browsers", "renderers", "minifiers", "libraries"};

/// The indices of the runs of each series, the newest first, by the engine's name and then by the terms.
using RunsByTerms = std::map<std::string, std::vector<std::size_t>>;
std::map<std::string, RunsByTerms> sorted_runs(const std::vector<Summary>& summaries) {
  std::map<std::string, RunsByTerms> engines;
  for (std::size_t index = summaries.size(); index-- > 0;)
    engines[summaries[index].name][terms_in_words(summaries[index])].push_back(index);
  for (auto& [name, by_terms] : engines) {
    for (auto& [terms, indices] : by_terms)
      std::ranges::stable_sort(indices, std::greater(),
                               [&](std::size_t index) { return summaries[index].started; });
  }
  return engines;
}

class Gatherer {
 public:
  Gatherer(const std::vector<Summary>& summaries, const std::function<Tally(std::size_t)>& tally,
           SiteFiles& files)
      : summaries_(summaries), tally_(tally), files_(files) {}

  Field run() && {
    const auto engines = sorted_runs(summaries_);
    for (const auto& [name, by_terms] : engines) series_count_ += by_terms.size();
    for (const auto& [name, by_terms] : engines) {
      // The plainest terms take the engine's own name in paths, so that a link to its badge stays good.
      const std::string& plainest =
          std::ranges::min_element(by_terms, {}, [](const auto& each) { return each.first.size(); })->first;
      for (const auto& [terms, indices] : by_terms) {
        const std::string qualified = by_terms.size() == 1 ? name : fmt::format("{} ({})", name, terms);
        read_series(
            field_.all.emplace_back(Series{qualified, safe_file_name(terms == plainest ? name : qualified)}),
            indices);
      }
    }
    for (auto& [key, group] : groups_) {
      group.rules_page = field_.groups.empty() ? "report/rules.html" : group.rules_page;
      std::ranges::stable_sort(group.members, std::greater(),
                               [](const Series* each) { return rules_got_right(each->latest()); });
      field_.groups.push_back(std::move(group));
    }
    return std::move(field_);
  }

 private:
  void read_series(Series& series, const std::vector<std::size_t>& indices) {
    for (const std::size_t index : indices) {
      Tally& run = series.runs.emplace_back(tally_(index));
      for (const auto& [id, rule] : run.rules) field_.rule_ids.insert(id);
      take_findings(series, run);
      series.history.push(history_row(run));
      if (series.runs.size() == 1) continue;
      const std::size_t later = series.runs.size() - 2;
      add_changes(series.history.item(later), {series, run, series.runs[later], indices.size() - later},
                  bytes_of_changes / summaries_.size(), files_);
      if (later > 0) forget_details(series.runs[later]);
    }
    if (series.runs.size() > 1) forget_details(series.runs.back());

    Tally& latest = series.runs.front();
    series.finding_count = std::ssize(latest.findings);
    latest.findings = {};
    latest.summary.findings = {};
    series.downloadable = keep_failures(latest, bytes_of_failures / series_count_);
    if (series.downloadable > 0) files_.add(series.download(), failures_file(latest));
    Peers& group = group_of(latest.summary);
    group.members.push_back(&series);
    if (group.members.size() > most_compared) latest.cases = std::vector<Fingerprint>();
  }

  static void forget_details(Tally& run) {
    run.summary.findings = {};
    run = {std::move(run.directory), std::move(run.summary), run.counts};
  }

  void take_findings(Series& series, const Tally& run) {
    std::vector<const Finding*> heaviest;
    for (const Finding& finding : run.findings) heaviest.push_back(&finding);
    std::ranges::stable_sort(
        heaviest, {}, [&](const Finding* each) { return std::pair(each->harm(), -run.weight_of(*each)); });
    const std::size_t most =
        std::clamp<std::size_t>(pages_of_findings / series_count_, 10, most_findings_per_engine);
    for (const Finding* finding : heaviest) {
      if (series.findings.size() == most || series.find(finding->key) != nullptr) continue;
      std::string page = finding_page(finding->key);
      if (series_count_ > 1) page.insert(page.rfind('.'), "@" + series.file);
      series.findings.push_back({*finding, Bug::of(*finding), &run, run.weight_of(*finding), page});
      if (finding->rule != nullptr) field_.rule_ids.emplace(finding->rule->id);
    }
  }

  Peers& group_of(const Summary& summary) {
    const Profile profile = summary.held_to.profile;
    const auto kind = static_cast<std::size_t>(kind_named(summary.launch.kind).family);
    const bool is_old = profile != Profile::current;
    const Peers empty{std::string(kind_titles.at(kind)) + (is_old ? ", held to the draft of 2012" : ""),
                      profile,
                      "report/rules-" + std::string(kind_files.at(kind)) + (is_old ? "-2012.html" : ".html")};
    return groups_.try_emplace({profile, kind}, empty).first->second;
  }

  const std::vector<Summary>& summaries_;
  const std::function<Tally(std::size_t)>& tally_;
  SiteFiles& files_;
  std::size_t series_count_ = 0;
  std::map<std::pair<Profile, std::size_t>, Peers> groups_;
  Field field_;
};

}  // namespace

Field gather(const std::vector<Summary>& summaries, const std::function<Tally(std::size_t)>& tally,
             SiteFiles& files) {
  return Gatherer(summaries, tally, files).run();
}

}  // namespace plumbline
