#include "reports/site.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "cases/io/files.hpp"
#include "cases/io/own_files.hpp"
#include "reports/overview.hpp"
#include "reports/templates.hpp"
#include "reports/wording.hpp"

namespace plumbline {
namespace {

namespace fs = std::filesystem;

/// Shared out evenly between each run's failing rules, so that the site's size does not grow with the cases.
constexpr std::size_t failure_bytes = 30 << 20;
constexpr std::size_t most_findings_per_run = 60;
constexpr std::size_t largest_copy = 1 << 20;

Json matrix_rows(const Json& result) {
  Json rows = Json::array();
  const auto& mismatches = result["mismatches"].items();
  for (std::size_t row = 0; row < 4 && result["expected"].has("matrix") && !mismatches.empty(); ++row) {
    Json& cells = rows.push(Json::object()).member("entries");
    for (std::size_t column = 0; column < 4; ++column) {
      const std::string name = fmt::format("m{}{}", column + 1, row + 1);
      const auto off = std::find_if(mismatches.begin(), mismatches.end(),
                                    [&](const Json& each) { return each["field"].text() == name; });
      cells.push(Json::object(
          {{"value", fmt::format("{:.6g}", result["expected"]["matrix"].at(4 * column + row).to_double())},
           {"instead", off == mismatches.end() ? "" : fmt::format("{:.6g}", (*off)["actual"].to_double())}}));
    }
  }
  return rows;
}

Json mismatch_rows(const Json& result) {
  Json rows = Json::array();
  for (const Json& each : result["mismatches"].items()) {
    const auto number = [&](const char* name, int digits) {
      return fmt::format("{:.{}g}", each[name].to_double(), digits);
    };
    rows.push(Json::object({{"field", each["field"]},
                            {"wanted", number("expected", 9)},
                            {"got", number("actual", 9)},
                            {"error", number("error", 2)},
                            {"tolerance", number("tolerance", 2)}}));
  }
  return rows;
}

bool is_web_link(const std::string& text) {
  return text.starts_with("https://") || text.starts_with("http://");
}

class Site {
 public:
  Site(std::span<const Tally> runs, fs::path folder) : runs_(runs), folder_(std::move(folder)) {}

  void write() {
    for (const std::string name : {"site.js", "site.css"})
      files_["report/" + name] = report_file("assets/" + name);
    Json index = Json::object(
        {{"title", runs_.size() == 1 ? engine_label(runs_.front().summary) : "CSS Transforms conformance"},
         {"engines", engine_rows()},
         {"scoreboard", scoreboard_rows(runs_)},
         {"sections", section_rows(runs_)},
         {"choices", choice_rows(runs_)},
         {"agreement", agreement_rows(runs_)},
         {"changes", change_rows(runs_)}});
    const Json findings = finding_rows();
    for (const Json& row : findings.items())
      index.member(row["isRasterisation"].is_true() ? "rasterisation" : "findings").push(row);
    index.set("hasFindings", findings.size() > 0);
    index.set("hasRasterisation", index.has("rasterisation"));
    write_rule_pages(index["sections"]);
    index.set("hasScoreboard", index["scoreboard"].size() > 0);
    index.set("hasAgreement", index["agreement"].size() > 0);
    index.set("hasChanges", index["changes"].size() > 0);
    index.set("findingsLeftOut", findings_left_out_ > 0 ? grouped(findings_left_out_) : "");
    index.set("failuresLeftOut", failures_left_out_ > 0 ? grouped(failures_left_out_) : "");
    write_page("index.html", "index", index);
    replace_earlier_site();
  }

 private:
  /// Nothing is changed unless every file can be.
  void replace_earlier_site() const {
    std::set<std::string> names;
    for (const auto& [name, content] : files_) require_replaceable(folder_ / *names.insert(name).first);
    // The first page sorts first, and is written last, so that all it links to is there.
    for (auto file = files_.rbegin(); file != files_.rend(); ++file)
      write_own_file(folder_ / file->first, file->second);
    remove_own_files(folder_, site_files(), names);
  }

  void write_page(const std::string& path, const std::string& kind, Json data) {
    data.set("root", kind == "index" ? "./" : "../../");
    files_[path] = fill_template(report_file("assets/" + kind + ".html"), data);
  }

  /// Copies a file that a result names, and returns its path in the site; empty if it is not a plain file of
  /// the run.
  std::string copy_of(const Tally& run, const fs::path& name) {
    std::error_code ignored;
    const fs::path source = weakly_canonical(run.directory / name, ignored);
    const fs::path inside = source.lexically_relative(weakly_canonical(run.directory, ignored));
    const bool is_own = !inside.empty() && (*inside.begin() == "images" || *inside.begin() == "shrunk");
    if (!is_own || !is_regular_file(source, ignored) || file_size(source) > largest_copy) return {};
    std::string target =
        fmt::format("report/files/{}-{:016x}{}", &run - runs_.data() + 1, stable_hash(inside.string()),
                    inside.extension() == ".html" ? ".html" : ".png");
    copied_bytes_ += (files_[target] = without_seal(read_file(source))).size();
    return target;
  }

  Json case_view(const Tally& run, const Json& result) {
    Json view =
        Json::object({{"caseId", result["id"].text().substr(0, 300)},
                      {"source", result["source"].text().substr(0, 1000)},
                      {"verdict", result["verdict"]},
                      {"reason", result["reason"]},
                      {"flaky", result["flaky"].is_true()},
                      {"query", query_in_words(result["query"])},
                      {"expected", result.has("expected") ? answer_in_words(result["expected"]) : ""},
                      {"actual", result["query"].has("root") ? "" : answer_in_words(result["actual"])},
                      {"mismatches", mismatch_rows(result)},
                      {"hasMismatches", result.has("mismatches")}});
    for (const std::string& key : findings_of(result)) {
      const Finding* finding = run.finding(key);
      if (finding != nullptr &&
          static_cast<std::size_t>(finding - run.findings.data()) < most_findings_per_run) {
        view.member("causes").push(
            Json::object({{"key", finding->key}, {"file", safe_file_name(finding->key)}}));
      }
    }
    for (const Json& image : result["images"].items())
      view.member("images").set(image.key() + "Image", copy_of(run, image.text()));
    return view;
  }

  Json engine_rows() {
    Json rows = Json::array();
    std::set<std::string> badges;
    for (const Tally& run : runs_) {
      const Json& summary = run.summary;
      const std::string& name = summary["engine"]["name"].text();
      // An engine's first run takes the plain name, so that a link to its badge stays good.
      std::string badge = "report/badges/" + safe_file_name(name);
      badge += (badges.insert(badge).second ? "" : fmt::format("-{}", rows.size() + 1)) + ".svg";
      const std::size_t label_width = 7 * std::min<std::size_t>(name.size() + 16, 60);
      const bool is_complete = summary["complete"].is_true();
      files_[badge] =
          fill_template(report_file("assets/badge.svg"),
                        Json::object({{"name", name},
                                      {"share", is_complete ? percentage(run.score()) : "incomplete"},
                                      {"labelWidth", label_width},
                                      {"width", label_width + 76},
                                      {"middle", label_width + 38},
                                      {"color", !run.score() || !is_complete ? "#595959"
                                                : run.counts.bad() == 0      ? "#1a7f37"
                                                                             : "#9a6700"}}));
      Json& row = rows.push(Json::object({{"name", name + qualifier(run, runs_)},
                                          {"version", summary["engine"]["version"]},
                                          {"overall", percentage(run.score())},
                                          {"cell", score_cell(run.counts)},
                                          {"findingCount", run.findings.size()},
                                          {"profile", summary["standard"]["profile"]},
                                          {"precision", summary["standard"]["precision"]},
                                          {"seed", summary["selection"]["seed"]},
                                          {"conditions", conditions_in_words(summary)},
                                          {"without", omissions_in_words(summary)},
                                          {"byDesign", summary["byDesign"]},
                                          {"renderer", summary["conditions"]["renderer"]},
                                          {"suiteVersion", summary["suiteVersion"]},
                                          {"started", summary["started"]},
                                          {"command", summary["command"]},
                                          {"unfinished", !summary["complete"].is_true()},
                                          {"badge", badge},
                                          {"notes", summary["notes"]}}));
      for (const auto& [question, far_side] : run.far_sides) {
        row.member("farSides")
            .push(fmt::format("{} accepted only on the far side of a close branch: {}",
                              grouped(far_side.cases), question));
      }
      for (const auto& [reason, cases] : run.skips)
        row.member("skips").push(fmt::format("{} skipped, {}", grouped(cases), reason));
    }
    return rows;
  }

  Json finding_view(const Tally& run, const Finding& finding) {
    const Json& known = run.summary["baseline"]["known"][finding.key];
    const fs::path report = run.directory / shrunk_folder(finding.key) / "bug.md";
    Json view = case_view(run, finding.example);
    const Json more = Json::object(
        {{"label", engine_label(run.summary) + qualifier(run, runs_)},
         {"cases", grouped(finding.cases)},
         {"hasSources", !finding.sources.empty()},
         {"sources", Json::array_of(finding.sources)},
         {"grounds", grounds_in_words(finding.authority().grounds)},
         {"issues", Json::array_of(issue_links(finding.authority()))},
         {"isShrunk", finding.is_shrunk()},
         {"paths", paths_in_words(finding.example["paths"])},
         {"onlyPath", finding.example["paths"].size() == 1 ? finding.example["paths"].at(0).text() : ""},
         {"isUntested", finding.is_diagnosed && finding.stored["tested"].text() == "false"},
         {"isKnown", !known.is_null()},
         {"bug", is_web_link(known["bug"].text()) ? known["bug"].text() : ""},
         {"note", known["reason"]},
         {"matrix", matrix_rows(finding.example)},
         {"live", copy_of(run, shrunk_folder(finding.key) / "case.html")},
         {"bugReport", is_regular_file(symlink_status(report))
                           ? std::string(without_seal(read_file(report)).substr(0, 20'000))
                           : ""},
         {"motion", finding.example.has("motion") ? finding.example["motion"].str() : ""},
         {"property", finding.example["query"].has("property") ? finding.example["query"]["property"].text()
                                                               : "transform"}});
    for (const Json& member : more.items()) view.set(member.key(), member);
    view.set("hasMatrix", view["matrix"].size() > 0);
    return view;
  }

  /// A link to a key that a finding once had leads to its page. A finding that has that key now takes its
  /// place.
  void write_aliases(const Finding& finding) {
    for (const std::string& alias : finding.aliases) {
      // Where one key has become several, the largest of them is written first, and stays.
      const std::string path = "report/findings/" + safe_file_name(alias) + ".html";
      if (files_.contains(path)) continue;
      write_page(
          path, "alias",
          Json::object({{"title", alias}, {"key", finding.key}, {"file", safe_file_name(finding.key)}}));
    }
  }

  /// Writes a page for each finding, on which the runs that have it stand together.
  Json finding_rows() {
    std::map<std::string, std::pair<long, Json>> pages;
    for (const Tally& run : runs_) {
      const std::size_t shown = std::min(run.findings.size(), most_findings_per_run);
      findings_left_out_ += static_cast<long>(run.findings.size() - shown);
      for (const Finding& finding : std::span(run.findings).first(shown)) {
        auto& [cases, page] = pages[finding.key];
        if (page.is_null())
          page = Json::object({{"title", finding.key},
                               {"file", safe_file_name(finding.key)},
                               {"cause", finding.cause},
                               {"isRasterisation", finding.is_rasterisation()}});
        if (const Rule* rule = finding.rule)
          page.set("rule", Json::object({{"ruleId", rule->id},
                                         {"statement", rule->title},
                                         {"section", rule->section},
                                         {"url", rule->url}}));
        cases += finding.cases;
        if (!page.member("runs").push(finding_view(run, finding))["isKnown"].is_true())
          page.set("untriaged", true);
      }
    }
    for (const Tally& run : runs_) {
      for (const Finding& finding : run.findings) {
        if (pages.contains(finding.key)) write_aliases(finding);
      }
    }
    std::multimap<long, Json*, std::greater<>> by_size;
    for (auto& [key, entry] : pages) by_size.emplace(entry.first, &entry.second);
    Json rows = Json::array();
    for (const auto& [cases, page] : by_size) {
      write_page("report/findings/" + (*page)["file"].text() + ".html", "finding", *page);
      const Json& first = (*page)["runs"].at(0);
      Json sample = Json::object({{"picture", first["images"]}});
      for (const char* name : {"query", "expected", "actual", "reason"})
        sample.set(name, first["images"].is_null() || *name == 'r' ? markup_safe(first[name].text()) : "");
      page->set("sample", sample);
      rows.push(*page);
    }
    return rows;
  }

  Json failures_of(const Tally& run, const RuleTally& rule, std::size_t room) {
    // The markup round a case, and round each of its mismatches.
    constexpr std::size_t overhead = 900;
    Json view = Json::object({{"label", engine_label(run.summary) + qualifier(run, runs_)},
                              {"cell", score_cell(rule.counts)},
                              {"failures", Json::array()}});
    const std::size_t copied_before = copied_bytes_;
    for (std::size_t index = 0, used = 0;
         index < rule.examples.size() && used + copied_bytes_ - copied_before < room; ++index) {
      used +=
          overhead +
          3 * view.member("failures").push(case_view(run, Json::parse(rule.examples[index]))).str().size() /
              2;
    }
    const long left_out = rule.counts.bad() - static_cast<long>(view["failures"].size());
    failures_left_out_ += left_out;
    view.set("leftOut", left_out > 0 ? grouped(left_out) : "");
    return view;
  }

  void write_rule_pages(const Json& sections) {
    std::size_t failing = 0;
    for (const Tally& run : runs_)
      failing += std::count_if(run.rules.begin(), run.rules.end(),
                               [](const auto& entry) { return entry.second.counts.bad() > 0; });
    for (const Json& section : sections.items()) {
      for (const Json& rule : section["rules"].items()) {
        Json page = Json::object({{"title", rule["id"]},
                                  {"statement", rule["title"]},
                                  {"section", section["section"]},
                                  {"url", section["url"]}});
        for (const Tally& run : runs_) {
          const auto found = run.rules.find(rule["id"].text());
          if (found != run.rules.end())
            page.member("runs").push(
                failures_of(run, found->second, failure_bytes / std::max<std::size_t>(failing, 1)));
        }
        write_page("report/rules/" + rule["file"].text() + ".html", "rule", page);
      }
    }
  }

  std::span<const Tally> runs_;
  fs::path folder_;
  /// By their paths in the site.
  std::map<std::string, std::string> files_;
  std::size_t copied_bytes_ = 0;
  long findings_left_out_ = 0;
  long failures_left_out_ = 0;
};

}  // namespace

std::vector<std::string> site_files() {
  return {"index.html",          "report/site.js",        "report/site.css",
          "report/badges/*.svg", "report/files/[0-9]*-*", "report/findings/*.html",
          "report/rules/*.html"};
}

void write_site(std::span<const Tally> runs, const fs::path& folder) { Site(runs, folder).write(); }

}  // namespace plumbline
