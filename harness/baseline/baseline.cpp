#include "harness/baseline/baseline.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "cases/case.hpp"
#include "cases/io/files.hpp"
#include "cases/io/pattern.hpp"
#include "cases/io/review.hpp"

namespace plumbline {
namespace {

std::string hash_of_members(const Json& query) {
  std::map<std::string, std::string> members;
  for (const Json& member : query.items()) members[member.key()] = member.str();
  members.erase("id");
  // A case stays the same when an edit above it moves its line.
  members.erase("source");
  std::uint64_t hash = stable_hash({});
  for (const auto& [name, value] : members) hash = stable_hash(fmt::format("{}:{},", name, value), hash);
  return fmt::format("{:016x}", hash);
}

bool shares_failure(const Baseline::Entry& first, const Baseline::Entry& second) {
  const auto is_shared = [&](const auto& query) { return second.ids_by_query.contains(query.first); };
  return first.cases.meets(second.cases) || std::ranges::any_of(first.ids_by_query, is_shared);
}

/// Those that fit the most cases. There are several where no case of the run told them apart.
std::vector<std::string> best_readings(const PointTally& point, std::string_view name) {
  std::vector<std::string> best;
  const std::string first = point.best(name);
  for (const auto& [reading, cases] : point.fits) {
    if (!first.empty() && cases == point.fits.at(first)) best.push_back(reading);
  }
  return best;
}

}  // namespace

Baseline Baseline::of(const Tally& run) {
  Baseline baseline{.suite = run.summary.suite_version,
                    .standard = terms_in_words(run.summary),
                    .is_complete = run.summary.is_complete};
  std::map<std::pair<std::string, std::string>, Entry> entries;
  const auto entry = [&](const std::string& kind, const std::string& pattern) -> Entry& {
    return entries.try_emplace({kind, pattern}, Entry{kind, pattern}).first->second;
  };
  std::map<std::string, std::pair<std::vector<std::string>, Entry*>> readings;
  for (const auto& [name, point] : run.points) {
    const std::vector<std::string> best = best_readings(point, name);
    if (!best.empty())
      readings[name] = {best, &entry("reading", fmt::format("{}={}", name, fmt::join(best, ",")))};
  }

  for_each_result(run.directory, [&](const Result& result) {
    const std::string& id = result.id;
    const Verdict verdict = result.verdict;
    // No other run is likely to have a hunt's mutant, and there may be a million of them.
    if (id.starts_with(mutant_prefix) && !is_bad(verdict)) return;
    baseline.ran.add(id);
    if (result.is_flaky) {
      Entry& flaky = entry("flaky", std::string(name_of(result.verdict)));
      ++flaky.flaky;
      flaky.among = run.counts.total();
    } else if (is_bad(verdict)) {
      const std::vector<std::string> hashes = hashes_of_query(result);
      for (const std::string& key : findings_of(result)) {
        Entry& finding = entry("finding", key);
        finding.reason = cause_in_words(key);
        for (const std::vector<std::string>& former : former_findings_of(result))
          finding.aliases.insert(former.begin(), former.end());
        hashes.empty() ? finding.cases.add(id)
                       : static_cast<void>(finding.ids_by_query.emplace(hashes.front(), id));
      }
    } else if (verdict != Verdict::skip) {
      baseline.accepted.add(id);
    } else if (is_due_to_engine(result.fault)) {
      entry("unsupported", result.rule()).cases.add(id);
    }
    for (const auto& [point, fitting] : result.follows) {
      const auto held = readings.find(point);
      if (held != readings.end() && std::ranges::find_first_of(fitting, held->second.first) == fitting.end())
        held->second.second->cases.add(id);
    }
  });
  for (const Finding& finding : run.findings) {
    if (const auto listed = entries.find({"finding", finding.key}); listed != entries.end())
      listed->second.precedent = Precedent::of(finding);
  }
  for (auto& [key, each] : entries) baseline.entries.push_back(std::move(each));
  return baseline;
}

void Baseline::keep_annotations_of(const Baseline& earlier) {
  comments = earlier.comments;
  for (const Entry& old : earlier.entries) {
    const auto same = std::ranges::find_if(
        entries, [&](const Entry& each) { return each.kind == old.kind && each.pattern == old.pattern; });
    if (same != entries.end()) {
      std::tie(same->bug, same->reason, same->comments) = std::tie(old.bug, old.reason, old.comments);
      same->is_blanket = old.kind == "flaky" && old.is_blanket;

    } else if (old.kind == "rule" || old.kind == "flaky") {
      entries.push_back(old);
    } else {
      comments += old.comments;
      for (Entry& heir : entries) {
        if (old.kind != "finding" || heir.kind != "finding" ||
            !(heir.aliases.contains(old.pattern) || shares_failure(old, heir)))
          continue;
        if (heir.bug.empty()) heir.bug = old.bug;
        if (heir.reason.empty() && old.reason != cause_in_words(old.pattern)) heir.reason = old.reason;
      }
    }
  }
}

std::optional<Baseline> baseline_for(const std::filesystem::path& path, const std::filesystem::path& output) {
  if (path.empty()) return std::nullopt;
  const bool is_in_directory = path.filename() == "results.jsonl" || path.filename() == "summary.json";
  const std::filesystem::path source = is_in_directory ? absolute(path).parent_path() : path;
  if (std::error_code ignored; equivalent(source, output, ignored))
    throw InputError(path.string() + ": a run cannot be its own baseline");
  Baseline baseline =
      is_directory(source) ? Baseline::of(Tally::of(source)) : read_baseline_text(source, Damage::refused);
  if (baseline.suite == suite_version) return baseline;

  // Under another version an id means another case, so only the findings carry over.
  std::erase_if(baseline.entries, [](const Baseline::Entry& each) { return each.kind == "reading"; });
  for (Baseline::Entry& entry : baseline.entries) entry.cases = {};
  baseline.ran = baseline.accepted = {};
  return baseline;
}

bool is_users_own(const Result& result) {
  const std::string& id = result.id;
  return !id.starts_with(mutant_prefix) && (!CaseName::of(id) || !hashes_of_query(result).empty());
}

std::vector<std::string> hashes_of_query(const Result& result) {
  const Json& query = result.query;
  if (query.is_null() || CaseName::is_generated(query)) return {};
  // An earlier release took the user's own data under any name, and hashed it so.
  const std::string prefix = '"' + std::string(own_data_prefix);
  const std::string text = query.str();
  if (text.find(prefix) == std::string::npos) return {hash_of_members(query)};
  return {hash_of_members(query),
          hash_of_members(Json::parse(Pattern("([{,]\")x-").replaced_in(text, "$1")))};
}

}  // namespace plumbline
