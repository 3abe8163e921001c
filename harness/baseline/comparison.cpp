#include "harness/baseline/comparison.hpp"

#include <fmt/format.h>
#include <boost/math/distributions/binomial.hpp>

#include <algorithm>

#include "cases/selection.hpp"

namespace plumbline {

BaselineComparison::BaselineComparison(const Baseline& baseline) : baseline_(baseline) {
  for (const Entry& entry : baseline.entries) {
    for (const auto& [hash, id] : entry.ids_by_query) ids_of_queries_.insert(id);
  }
}

bool BaselineComparison::has_failed(const std::string& id) const {
  const auto lists_it = [&](const Entry& entry) {
    return entry.kind == "finding" && entry.cases.contains(id);
  };
  return ids_of_queries_.contains(id) || std::ranges::any_of(baseline_.entries, lists_it);
}

const Baseline::Entry* BaselineComparison::find_entry(std::string_view kind, std::string_view name) {
  for (const Entry& entry : baseline_.entries) {
    if (entry.kind == kind && matches_any({entry.pattern}, name)) return *used_.insert(&entry).first;
  }
  return nullptr;
}

/// For a case that the entry does not list.
BaselineComparison::Standing BaselineComparison::standing_under(const Entry* entry,
                                                                const Result& result) const {
  if (entry == nullptr) return Standing::regression;
  if (entry->is_blanket) return Standing::known;
  // With no record of what was run, nothing shows that the case is new to the baseline.
  const bool is_newer =
      baseline_.suite != suite_version || (!baseline_.ran.empty() && !baseline_.ran.contains(result.id));
  return is_newer && !is_users_own(result) ? Standing::newer_case : Standing::regression;
}

/// A diagnosis can shift with the rest of the run, so any finding may list the case. A crash is new all the
/// same where there was only a wrong answer.
const Baseline::Entry* BaselineComparison::entry_listing(const Result& failure) const {
  const std::string& id = failure.id;
  const std::vector<std::string> hashes = hashes_of_query(failure);
  const bool is_known_by_id = hashes.empty() || !CaseName::of(id);
  const auto listing = std::ranges::find_if(baseline_.entries, [&](const Entry& entry) {
    if (entry.kind != "finding" ||
        (failure.verdict == Verdict::error && !entry.pattern.starts_with("error-")))
      return false;
    const auto is_listed = [&](const std::string& hash) { return entry.ids_by_query.contains(hash); };
    return std::ranges::any_of(hashes, is_listed) || (is_known_by_id && entry.cases.contains(id));
  });
  return listing != baseline_.entries.end() ? &*listing : nullptr;
}

BaselineComparison::Standing BaselineComparison::standing_of_failure(const Result& result) {
  const Entry* rule = find_entry("rule", result.rule());
  const Entry* listing = entry_listing(result);
  if (listing != nullptr) used_.insert(listing);
  Standing best = rule != nullptr || listing != nullptr ? Standing::known : Standing::regression;
  const std::vector<std::string> own_keys = findings_of(result);
  const auto annotate = [&](const std::string& finding, const Entry* entry) {
    if (entry != nullptr) outcome_.known.insert({finding, {entry->bug, entry->reason}});
  };
  for (const std::vector<std::string>& keys : possible_findings_of(result)) {
    Standing worst = Standing::known;
    for (const std::string& key : keys) {
      const Entry* entry = find_entry("finding", key);
      const auto precedent = precedents_.find(key);
      if (precedent != precedents_.end() && (entry == nullptr || !entry->is_blanket))
        entry = *used_.insert(precedent->second).first;
      // A name or a kind of pixels is shown of each failure. Any other key is only a label.
      const bool is_shown = precedent != precedents_.end() || is_cause(key) || key.starts_with("raster-");
      const Standing standing = standing_under(entry, result);
      worst =
          std::max(worst, standing == Standing::newer_case && !is_shown ? Standing::regression : standing);
      // What was written about a finding's former key is about the finding.
      annotate(std::ranges::count(own_keys, key) > 0 ? key : own_keys.front(), entry);
    }
    best = std::min(best, worst);
  }
  for (const std::string& key : own_keys)
    annotate(key, listing != nullptr && !is_cause(listing->pattern) ? listing : rule);
  return best;
}

BaselineComparison::Standing BaselineComparison::standing_of_flaky(const Result& result) {
  const Entry* entry = find_entry("flaky", std::string(name_of(result.verdict)));
  if (entry == nullptr) return Standing::regression;
  flaky_[entry].add(result.id);
  outcome_.known[findings_of(result).front()] = {entry->bug, entry->reason};
  return Standing::known;
}

void BaselineComparison::compare_flakiness(long cases) {
  for (const auto& [entry, found] : flaky_) {
    if (entry->is_blanket) continue;
    // At one rate, each flaky case of the two runs would fall to this one by its share of all their cases.
    const auto now = static_cast<double>(found.count);
    const auto then = static_cast<double>(entry->flaky);
    const auto among = static_cast<double>(entry->among);
    const double share = static_cast<double>(cases) / (static_cast<double>(cases) + among);
    const double chance = cdf(complement(boost::math::binomial(now + then, share), now - 1));
    constexpr double least_chance = 0.001;
    if (chance >= least_chance || now / static_cast<double>(cases) <= 2 * then / among) continue;
    outcome_.regressed.add({found.first.front(), verdict_named(entry->pattern).value_or(Verdict::fail),
                            fmt::format("{} in {} cases are flaky, and the baseline has {} in {}",
                                        found.count, cases, entry->flaky, entry->among)});
  }
}

BaselineComparison::Standing BaselineComparison::standing_of_skip(const Result& result) {
  const std::string& id = result.id;
  if (baseline_.accepted.contains(id)) return Standing::regression;
  // Format 1 knew no partial answers, so it has no line that could excuse one.
  const bool counts =
      baseline_.format == 1 ? result.fault == Fault::unsupported : is_due_to_engine(result.fault);
  if (!counts) return Standing::known;
  const Entry* entry = find_entry("unsupported", result.rule());
  return (entry != nullptr && entry->cases.contains(id)) || has_failed(id) ? Standing::known
                                                                           : standing_under(entry, result);
}

std::string BaselineComparison::change_of_reading(const Result& result) const {
  const std::string& id = result.id;
  for (const Entry& entry : baseline_.entries) {
    if (entry.kind != "reading") continue;
    const std::size_t equals = entry.pattern.find('=');
    const auto fitting = result.follows.find(entry.pattern.substr(0, equals));
    const std::string held = "," + entry.pattern.substr(equals + 1) + ",";
    const auto is_held = [&](const std::string& reading) {
      return held.find("," + reading + ",") != std::string::npos;
    };
    if (fitting == result.follows.end() || std::ranges::any_of(fitting->second, is_held)) continue;
    // An engine that was known to waver may do so in newer cases too.
    const bool is_known =
        baseline_.ran.contains(id) ? entry.cases.contains(id) || has_failed(id) : !entry.cases.empty();
    if (!is_known)
      return fmt::format("it follows {}={}, and the baseline has {}", fitting->first, fitting->second.front(),
                         entry.pattern);
  }
  return {};
}

bool BaselineComparison::may_excuse(const Result& result) const {
  return !result.is_flaky && std::ranges::any_of(baseline_.entries, [&](const Entry& entry) {
    return entry.kind == "finding" && standing_under(&entry, result) != Standing::regression;
  });
}

bool BaselineComparison::add(const Result& result) {
  std::string reason = result.reason;
  Standing standing = Standing::known;
  if (is_bad(result.verdict)) {
    standing = standing_of_failure(result);
    if (result.is_flaky && standing != Standing::known) standing = standing_of_flaky(result);

  } else if (result.verdict == Verdict::skip) {
    standing = standing_of_skip(result);
  } else {
    if (has_failed(result.id)) outcome_.fixed.add(result.id);
    if (!result.follows.empty()) reason = change_of_reading(result);
    if (!reason.empty()) standing = Standing::regression;
  }
  if (standing == Standing::newer_case) outcome_.newer.add(result.id);
  if (standing == Standing::regression) outcome_.regressed.add({result.id, result.verdict, reason});
  return standing == Standing::regression;
}

Names BaselineComparison::notes_on(const Tally& run) const {
  Names notes;
  if (baseline_.suite != suite_version) {
    notes.emplace_back(fmt::format(
        "The baseline is from suite version {}, and this is version {}; only its findings were compared.",
        baseline_.suite, suite_version));
  }
  if (baseline_.format == 1) {
    notes.emplace_back(
        "The baseline is in format 1, which excuses new failures inside its findings, and changes of "
        "reading. "
        "To tighten it, write it again from a run that you accept: plumbline baseline DIR -o FILE");
  }
  const std::string standard = terms_in_words(run.summary);
  if (!baseline_.standard.empty() && baseline_.standard != standard)
    notes.emplace_back(
        fmt::format("The baseline's run had another standard or other conditions ({}) than this one ({}), so "
                    "what is new or fixed may be due to that.",
                    baseline_.standard, standard));
  if (!baseline_.is_complete)
    notes.emplace_back("The baseline's run is incomplete, so it covers only some of the cases.");
  return notes;
}

BaselineOutcome BaselineComparison::of(const Baseline& baseline, const Tally& run) {
  BaselineComparison comparison(baseline);
  for (const Finding& finding : run.findings) {
    Names fingerprints = finding.precedents;
    fingerprints.push_back(Precedent::of(finding).fingerprint());
    for (const Entry& entry : baseline.entries) {
      if (entry.precedent.witness.is_null() ||
          std::ranges::count(fingerprints, entry.precedent.fingerprint()) == 0)
        continue;
      comparison.precedents_.emplace(finding.key, &entry);
      comparison.used_.insert(&entry);
    }
  }
  for_each_result(run.directory, [&](const Result& result) { comparison.add(result); });
  comparison.compare_flakiness(run.counts.total());
  BaselineOutcome& outcome = comparison.outcome_;
  for (const Entry& entry : baseline.entries) {
    if (entry.kind != "reading" && entry.kind != "flaky" && !comparison.used_.contains(&entry))
      outcome.unused.push_back(entry.kind + " " + entry.pattern);
  }
  outcome.suite_version = baseline.suite;
  outcome.notes = comparison.notes_on(run);
  return outcome;
}

}  // namespace plumbline
