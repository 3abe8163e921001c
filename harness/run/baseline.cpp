#include "harness/run/baseline.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>
#include <sstream>

#include "cases/io/files.hpp"
#include "cases/io/records.hpp"
#include "cases/selection.hpp"

namespace plumbline {
namespace {

namespace fs = std::filesystem;

constexpr int baseline_format = 1;
constexpr std::size_t most_listed = 50;

struct Entry {
  /// "finding", "rule" or "unsupported".
  std::string kind;
  std::string pattern;
  std::string bug;
  std::string reason;
  bool used = false;
};

struct Baseline {
  long suite = suite_version;
  std::vector<Entry> entries;
  /// Only from a result directory.
  std::vector<Fingerprint> cases;
};

bool is_unsupported(const Json& result, Verdict verdict) {
  return verdict == Verdict::skip && result["reason"].text().starts_with("unsupported");
}

std::vector<Entry> entries_covering(const Tally& run) {
  std::vector<Entry> entries;
  for (const Finding& finding : run.findings) {
    entries.push_back({"finding", finding.key, {}, finding.is_diagnosed ? finding.cause : ""});
    for (const std::string& key : finding.also) entries.push_back({"finding", key});
  }
  std::set<std::string> unsupported;
  for_each_result(run.directory, [&](const Json& result, Verdict verdict) {
    if (is_unsupported(result, verdict)) unsupported.insert(result["rules"].at(0).text());
  });
  for (const std::string& rule : unsupported) entries.push_back({"unsupported", rule});
  return entries;
}

Baseline read_text(const fs::path& path) {
  Baseline baseline;
  std::istringstream lines(read_text_file(path));
  long number = 0;
  for (std::string line; std::getline(lines, line);) {
    ++number;
    std::istringstream words(line);
    Entry entry;
    if (!(words >> entry.kind) || entry.kind.starts_with('#')) continue;
    const auto refuse = [&](std::string_view cause) {
      throw InputError(fmt::format("{}:{}: {}", path.string(), number, cause));
    };
    if (!(words >> entry.pattern)) refuse("'" + entry.kind + "' needs something after it");
    for (std::string word; words >> word;) {
      const bool is_link = entry.bug.empty() && (word.starts_with("https://") || word.starts_with("http://"));
      (is_link ? entry.bug : entry.reason) += (is_link || entry.reason.empty() ? "" : " ") + word;
    }
    if (entry.kind == "format") {
      if (Json(entry.pattern).to_long() != baseline_format)
        refuse("this release reads format 1, not " + entry.pattern);
    } else if (entry.kind == "suite-version") {
      baseline.suite = Json(entry.pattern).to_long();
    } else if (entry.kind == "finding" || entry.kind == "rule" || entry.kind == "unsupported") {
      baseline.entries.push_back(entry);
    } else {
      refuse("a line starts with finding, rule, unsupported, suite-version or #, not '" +
             entry.kind.substr(0, 40) + "'");
    }
  }
  return baseline;
}

Baseline read_baseline(const fs::path& path) {
  if (!is_directory(path) && path.filename() != "results.jsonl" && path.filename() != "summary.json")
    return read_text(path);
  Tally earlier = Tally::of(is_directory(path) ? path : absolute(path).parent_path());
  Baseline baseline{earlier.summary["suiteVersion"].to_long(), entries_covering(earlier)};
  // Under another version an id means another case, so only the findings carry over.
  if (baseline.suite == suite_version) baseline.cases = std::move(earlier.cases);
  return baseline;
}

Entry* find_entry(Baseline& baseline, std::string_view kind, std::string_view name) {
  for (Entry& entry : baseline.entries) {
    if (entry.kind != kind || !matches_any({entry.pattern}, name)) continue;
    entry.used = true;
    return &entry;
  }
  return nullptr;
}

/// Whether the entries excuse a failure. Notes what they say about its findings in `known`.
bool is_excused(Baseline& baseline, const Json& result, Json& known) {
  bool excused = true;
  for (const std::string& key : findings_of(result)) {
    const Entry* entry = find_entry(baseline, "finding", key);
    if (entry == nullptr) entry = find_entry(baseline, "rule", result["rules"].at(0).text());
    if (entry != nullptr) known.set(key, Json::object({{"bug", entry->bug}, {"reason", entry->reason}}));
    excused = excused && entry != nullptr;
  }
  return excused;
}

void note(Json& list, long& count, Json item) {
  if (static_cast<std::size_t>(count++) < most_listed) list.push(std::move(item));
}

}  // namespace

void check_baseline(const fs::path& baseline, const fs::path& output) {
  if (std::error_code ignored; equivalent(baseline, output, ignored))
    throw InputError(baseline.string() + ": a run cannot be its own baseline");
  static_cast<void>(read_baseline(baseline));
}

Json compare_with_baseline(const fs::path& path, const Tally& run) {
  Baseline baseline = read_baseline(path);
  Json known = Json::object();
  Json regressed = Json::array();
  Json fixed = Json::array();
  long regressions = 0;
  long fixes = 0;
  for_each_result(run.directory, [&](const Json& result, Verdict verdict) {
    const std::uint64_t id = stable_hash(result["id"].text());
    const auto earlier = std::partition_point(baseline.cases.begin(), baseline.cases.end(),
                                              [&](const Fingerprint& each) { return each.id < id; });
    bool is_new = is_bad(verdict)
                      ? !is_excused(baseline, result, known)
                      : is_unsupported(result, verdict) &&
                            find_entry(baseline, "unsupported", result["rules"].at(0).text()) == nullptr;
    if (earlier != baseline.cases.end() && earlier->id == id) {
      const bool was_accepted = !is_bad(earlier->verdict) && earlier->verdict != Verdict::skip;
      is_new = is_bad(verdict) ? !is_bad(earlier->verdict) : verdict == Verdict::skip && was_accepted;
      if (is_bad(earlier->verdict) && !is_bad(verdict) && verdict != Verdict::skip)
        note(fixed, fixes, result["id"]);
    }
    if (is_new)
      note(
          regressed, regressions,
          Json::object({{"id", result["id"]}, {"verdict", result["verdict"]}, {"reason", result["reason"]}}));
  });

  Json unused = Json::array();
  for (const Entry& entry : baseline.entries) {
    if (!entry.used) unused.push(entry.kind + " " + entry.pattern);
  }
  return Json::object({{"suiteVersion", baseline.suite},
                       {"regressions", regressions},
                       {"regressed", regressed},
                       {"fixes", fixes},
                       {"fixed", fixed},
                       {"unused", unused},
                       {"known", known}});
}

std::string baseline_text(const Tally& run, const fs::path& earlier) {
  const std::vector<Entry> kept =
      is_regular_file(earlier) ? read_text(earlier).entries : std::vector<Entry>{};
  std::set<std::string> lines;
  const auto add = [&](const Entry& entry) {
    lines.insert(entry.kind + " " + entry.pattern + (entry.bug.empty() ? "" : " ") + entry.bug +
                 (entry.reason.empty() ? "" : " ") + entry.reason + "\n");
  };
  for (const Entry& entry : entries_covering(run)) {
    const auto same = std::find_if(kept.begin(), kept.end(), [&](const Entry& each) {
      return each.kind == entry.kind && each.pattern == entry.pattern;
    });
    add(same != kept.end() ? *same : entry);
  }
  for (const Entry& entry : kept) {
    if (entry.kind == "rule") add(entry);
  }
  return fmt::format(
      "# Known failures. Each line is KIND NAME, then optionally a bug's URL and a reason.\nformat "
      "{}\nsuite-version {}\n\n{}",
      baseline_format, run.summary["suiteVersion"].text(), fmt::join(lines, ""));
}

}  // namespace plumbline
