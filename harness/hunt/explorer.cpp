#include "harness/hunt/explorer.hpp"

#include <fmt/format.h>

#include "cases/generators/generators.hpp"
#include "cases/io/files.hpp"
#include "cases/io/queries.hpp"
#include "harness/system/cleanup.hpp"
#include "oracle/limits.hpp"

namespace plumbline {
namespace {

constexpr std::size_t most_parents = 400;
constexpr unsigned bits_of_hash = 26;
/// Of a hundred cases, this many are asked as they were generated.
constexpr std::uint64_t fresh_share = 20;
/// A scene takes as long as twenty values, so only this many of a hundred get their turn.
constexpr std::uint64_t scene_share = 15;

std::optional<Case> mutant_of(const Query& parent, const Query& donor, const Rule* rule, Random& random) {
  const Query query = mutated(parent, donor, random);
  const std::string text = to_json(query, {}).str();
  // A larger case mostly hides its own parts, and is slow to shrink.
  if (text.size() > (query.scene ? 2200 : 700)) return std::nullopt;
  return Case::of(to_json(query, fmt::format("{}{:016x}", mutant_prefix, stable_hash(text))), rule);
}

}  // namespace

Explorer::Explorer(const Selection& selection, const Standard& standard)
    : standard_(standard),
      only_2d_(selection.only_2d),
      fresh_(selection, standard.settings),
      seeds_(selection.seed),
      met_(std::size_t{1} << bits_of_hash) {}

std::optional<Case> Explorer::next_candidate(Random& random) {
  const std::optional<CaseSource> source = fresh_.next();
  std::optional<Case> fresh = source ? std::optional(source->build()) : std::nullopt;
  // Each case of a file is asked, since no more like it will come.
  if (fresh && !source->query.is_null()) return fresh;
  if (fresh && fresh->query.scene && random.below(100) >= scene_share) return std::nullopt;
  if (fresh && random.below(100) < fresh_share) return fresh;

  if (parents_.empty() || (fresh && !parents_.contains(fresh->query.op))) return fresh;
  const auto& kin =
      fresh ? parents_.at(fresh->query.op)
            : std::next(parents_.begin(), static_cast<long>(random.below(parents_.size())))->second;
  const std::shared_ptr<const Parent> parent = kin[random.below(kin.size())];
  const std::shared_ptr<const Parent> mate = kin[random.below(kin.size())];
  const bool takes_fresh = fresh && random.below(3) == 0;
  auto mutant = mutant_of(parent->query, takes_fresh ? fresh->query : mate->query, parent->rule, random);
  return mutant ? mutant : fresh;
}

void Explorer::survey(const Query& shrunk) {
  constexpr std::size_t survey_size = 300;
  // A scene that fails takes too long to study.
  if (!shrunk.scene) surveyed_.insert(surveyed_.end(), survey_size, std::make_shared<const Query>(shrunk));
}

std::optional<Case> Explorer::next_in_survey(Random& random) {
  if (surveyed_.empty()) return std::nullopt;
  const std::shared_ptr<const Query> subject = surveyed_.front();
  surveyed_.pop_front();
  const auto kin = parents_.find(subject->op);
  // As its own donor, it has its parts moved about.
  const bool takes_own = kin == parents_.end() || random.below(3) > 0;
  return mutant_of(*subject, takes_own ? *subject : kin->second[random.below(kin->second.size())]->query,
                   nullptr, random);
}

std::optional<Lead> Explorer::screened(Case subject) const {
  const Query& query = subject.query;
  const Settings& settings = standard_.settings;
  Lead lead;
  std::vector<std::string_view> rules;
  if (query.scene) {
    Drawing drawing = draw_without_tolerances(query, settings, settings.readings);
    if (!drawing.undefined.empty()) return std::nullopt;
    rules = std::move(drawing.rules);
  } else {
    Expectation expected = expectation(query, settings);
    if (!expected.no_evidence[standard_.precision].empty()) return std::nullopt;
    const bool is_invalid = !expected.accept.front().has_value();
    if (is_invalid && query.op != Op::parse && subject.id.starts_with(mutant_prefix)) return std::nullopt;
    for (const Answer& answer : expected.accept) {
      if (!answer.far_side.empty()) lead.words.emplace(answer.far_side);
    }
    rules = std::move(expected.rules);
  }
  if (only_2d_ && needs_of(query, settings).uses_3d) return std::nullopt;
  for (const Feature& trait : traits_of(query, rules)) lead.words.insert(trait.str());
  lead.subject = std::move(subject);
  return lead;
}

std::vector<Lead> Explorer::leads(std::size_t size) {
  constexpr std::size_t values_for_scene = 10;
  constexpr int most_misses_in_a_row = 2000;
  Random random(seeds_.next());
  std::vector<Lead> leads;
  for (std::size_t cost = 0, misses = 0; cost < size && misses++ < most_misses_in_a_row;) {
    throw_if_interrupted();
    std::optional<Lead> lead;
    bool is_in_survey = false;
    try {
      std::optional<Case> candidate = next_in_survey(random);
      is_in_survey = candidate.has_value();
      if (!is_in_survey) candidate = next_candidate(random);
      if (candidate) lead = screened(std::move(*candidate));
    } catch (const QueryError&) {
      // The mutation made it malformed.
    }
    if (!lead) continue;
    const bool is_worth =
        is_in_survey || static_cast<double>(random.below(1000)) < 1000 * steering_.worth_of(lead->words);
    if (!is_worth || !ids_.insert(stable_hash(lead->subject.id)).second) continue;
    cost += lead->subject.query.scene ? values_for_scene : 1;
    misses = 0;
    leads.push_back(std::move(*lead));
  }
  return leads;
}

bool Explorer::is_first_to_meet(const Steering::Words& words) {
  std::vector<std::uint64_t> hashes;
  hashes.reserve(words.size());
  for (const std::string& word : words) hashes.push_back(Random(stable_hash(word)).next());
  bool is_first = false;
  for (std::size_t first = 0; first < hashes.size(); ++first) {
    for (std::size_t second = 0; second < first; ++second) {
      for (std::size_t third = 0; third < second; ++third) {
        auto bit = met_[(hashes[first] + hashes[second] + hashes[third]) >> (64 - bits_of_hash)];
        is_first = is_first || !bit;
        bit = true;
      }
    }
  }
  return is_first;
}

void Explorer::hear(const Lead& lead, Verdict verdict, bool is_close) {
  if (verdict == Verdict::skip) return;
  steering_.note_case(lead.words);
  // The children of a failure would mostly fail by the same cause.
  if (is_bad(verdict) || !(is_first_to_meet(lead.words) || is_close)) return;
  const Rule* rule = lead.subject.rule;
  auto& kin = parents_[lead.subject.query.op];
  // A mutant need no longer show the rule that its parent was aimed at.
  kin.push_back(std::make_shared<const Parent>(
      Parent{lead.subject.query, rule != nullptr && rule->is_free_form() ? rule : nullptr}));
  if (kin.size() > most_parents) kin.pop_front();
}

void Explorer::pass_over(const std::string& id) { ids_.insert(stable_hash(id)); }

bool Explorer::avoid(const std::string& key, const Names& conditions, bool is_in_baseline) {
  const bool is_new = !steering_.knows(key);
  steering_.avoid(key, conditions, is_in_baseline);
  return is_new;
}

void Explorer::note_failure(const std::string& key) { steering_.note_failure(key); }

}  // namespace plumbline
