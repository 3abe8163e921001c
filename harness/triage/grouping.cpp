#include "harness/triage/grouping.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cases/results/causes.hpp"

namespace plumbline {
namespace {

using Failure = Grouping::Failure;

/// An engine that fails at random gives a new cause for each failure, and nobody reads so many findings.
constexpr std::size_t most_causes = 200;
constexpr std::size_t most_studies = 24;

/// So many studies in a row must agree before the rest of their kind join on trust. A value is the quickest.
long sample_size_for(const Failure& failure) {
  return failure.symptom == Symptom::error ? 2 : failure.query.scene ? 3 : 10;
}

/// Says whether the study of one may well spare that of the other.
bool are_alike(const Failure& first, const Failure& second) {
  if (first.symptom != second.symptom) return false;
  if (is_rasterisation(first.symptom) || (may_be_slow(first.query) && may_be_slow(second.query))) return true;
  const auto is_shared = [&](const Feature& each) { return second.traits.contains(each); };
  const auto shared = static_cast<std::size_t>(std::ranges::count_if(first.traits, is_shared));
  return 4 * shared >= 3 * std::max(first.traits.size(), second.traits.size());
}

}  // namespace

bool Grouping::is_sufficient(const Trigger& trigger) const {
  constexpr long fewest_failures = 4;
  const long failures = std::ranges::count_if(
      members_, [&](const Member& each) { return trigger.fits(each.failure.symptom, each.failure.traits); });
  if (failures < fewest_failures || trigger.conditions.empty()) return false;
  // A fault in drawing says nothing of the cases that are not drawn.
  Traits wanted = trigger.conditions;
  if (trigger.symptom >= Symptom::picture && trigger.symptom != Symptom::error)
    wanted.insert({Feature::Kind::route, is_found_at_points(trigger.symptom) ? "hit-test" : "scene"});
  const Passes& passes = passes_();
  const long passed =
      std::ranges::count_if(passes.traits, [&](const Traits& each) { return has_all(each, wanted); });
  // A wrong value always shows, but most faults in a scene are covered or out of sight.
  const double passes_for_failure = trigger.symptom < Symptom::picture ? 0.25 : 3;
  return !passes.traits.empty() &&
         passes_for_failure * static_cast<double>(failures) >= passes.weight * static_cast<double>(passed);
}

Cause Grouping::with_diagnosis(Cause cause) {
  if (!cause.known_as.empty() || known_.has_met(cause)) return cause;
  const Names before = diagnostician_.shown_names();
  diagnostician_.investigate(std::array<Observation, 1>{*cause.witness}, false);
  if (diagnostician_.shown_names() == before) return cause;
  std::optional<Cause> again = study(experiments_, cause.witness->query, cause.witness->symptom(), {});
  if (!again) return cause;
  again->origin = cause.origin;
  again->ways.insert(again->ways.begin(), cause.ways.begin(), cause.ways.end());
  return *again;
}

std::string Grouping::add(Cause cause, const std::string& label) {
  const std::vector<Way> ways = cause.ways;
  cause.is_sufficient = cause.known_as.empty() && is_sufficient(ways.back());
  std::string key = label.empty() ? known_.add(std::move(cause)) : known_.adopt(std::move(cause), label);
  for (const Way& way : ways) ways_.emplace_back(way, key);
  return key;
}

void Grouping::match_ways(Member& member, std::vector<Question>& questions) const {
  const auto& [query, symptom, plainness, traits] = member.failure;
  std::set<std::string> explainers;
  for (; member.ways_tried < ways_.size() && !member.is_explained; ++member.ways_tried) {
    const auto& [trigger, key] = ways_[member.ways_tried];
    const auto cause = known_.by_key().find(key);
    if (cause != known_.by_key().end() && !member.is_studied &&
        cause->second.may_explain(is_rasterisation(symptom) ? Symptom::picture : symptom, traits) &&
        explainers.insert(key).second)
      questions.push_back({&member, key, query, false});
    if (trigger.fits(symptom, traits) && member.suspects.emplace(key, true).second &&
        symptom != Symptom::error)
      member.untried.push_back(member.ways_tried);
  }
  // A sample can tell whether one suspect is the cause, but not which of several is.
  if (member.suspects.size() < 2 || !explainers.empty() || member.is_explained) return;
  for (const std::size_t way : std::exchange(member.untried, {})) {
    for (const Feature& condition : ways_[way].first.conditions) {
      auto cured = condition.kind < Feature::Kind::rule && !goes_without_saying(condition)
                       ? without(query, condition)
                       : std::nullopt;
      if (!cured) continue;
      questions.push_back({&member, ways_[way].second, std::move(*cured), true});
      break;
    }
  }
}

void Grouping::match_ways() {
  constexpr std::size_t at_once = 500;
  // Those that no explanation fits get their cures in a second pass.
  for (const bool has_grid : {false, true, false, true}) {
    for (auto next = members_.begin(); next != members_.end();) {
      std::vector<Question> questions;
      for (; next != members_.end() && questions.size() < at_once; ++next) {
        if (is_found_at_points(next->failure.symptom) == has_grid) match_ways(*next, questions);
      }
      std::vector<Query> queries;
      std::ranges::transform(questions, std::back_inserter(queries), &Question::query);
      const std::vector<Seen> seen = experiments_.run(queries, has_grid);
      std::vector<char> holds(seen.size());
      for_each_index(seen.size(), [&](std::size_t index) {
        const Question& question = questions[index];
        holds[index] = static_cast<char>(
            question.is_cure
                ? seen[index]->judgement.verdict != Verdict::fail
                : known_.by_key().at(question.key).explains(*seen[index], experiments_.laboratory));
      });
      for (std::size_t index = 0; index < seen.size(); ++index) {
        const auto& [member, key, query, is_cure] = questions[index];
        if (!is_cure && query.scene) member->seen = seen[index];
        if (is_cure) member->suspects[key] = holds[index] != 0;
        if (!is_cure && holds[index] != 0 && !std::exchange(member->is_explained, true)) member->key = key;
      }
    }
  }
}

void Grouping::choose_unlike(std::span<Member* const> open, std::size_t most, std::vector<Member*>& chosen) {
  for (Member* member : open) {
    const auto is_alike = [&](const Member* other) { return are_alike(member->failure, other->failure); };
    if (chosen.size() < most && std::ranges::none_of(chosen, is_alike)) chosen.push_back(member);
  }
}

std::vector<Grouping::Member*> Grouping::next_studies(std::size_t most) {
  struct Poll {
    std::map<std::string, long> votes;
    std::vector<Member*> open;
    /// These are the open ones, and those whose study came to nothing.
    std::vector<Member*> trusting;
  };
  std::map<std::pair<std::set<std::string>, bool>, Poll> polls;
  match_ways();
  for (Member& member : members_) {
    if (member.is_explained) continue;
    std::set<std::string> suspects;
    // One that no cure cures has several causes, or a new one.
    const bool is_curable =
        std::ranges::any_of(member.suspects, [](const auto& each) { return each.second; });
    for (const auto& [key, may_cure] : member.suspects) {
      if (may_cure == is_curable) suspects.insert((is_curable ? "" : "not ") + known_.final_key(key));
    }
    Poll& poll = polls[{std::move(suspects), member.failure.query.scene != nullptr}];
    member.is_studied ? static_cast<void>(++poll.votes[known_.final_key(member.found)])
                      : poll.open.push_back(&member);
    if (member.found.empty()) poll.trusting.push_back(&member);
  }
  std::vector<Member*> chosen;
  for (auto& [kind, poll] : polls) {
    if (poll.trusting.empty()) continue;
    if (kind.first.empty()) {
      choose_unlike(poll.open, most, chosen);
      continue;
    }
    long votes = 0;
    std::pair<long, std::string> leader;
    for (const auto& [key, count] : poll.votes)
      std::tie(votes, leader) = std::pair(votes + count, std::max(leader, {key.empty() ? 0 : count, key}));
    // Each study that disagrees asks for another whole sample, up to a limit.
    const long most_samples = kind.second ? 4 : 10;
    const long size = sample_size_for(poll.trusting.front()->failure);
    const long lacking =
        std::min(size * std::min(1 + votes - leader.first, most_samples) - votes, std::ssize(poll.open));
    for (Member* member : poll.trusting)
      member->key = lacking <= 0 && leader.first >= std::min(size, 2L) ? leader.second : "";
    // The sample is spread from the simplest failures to the most involved.
    for (long index = 0; index < lacking && chosen.size() < most; ++index)
      chosen.push_back(poll.open[(2 * index + 1) * poll.open.size() / (2 * lacking)]);
  }
  return chosen;
}

std::vector<std::string> Grouping::place(std::vector<Failure> failures) {
  // A crash would hold up every study that shares its round.
  const bool has_errors = !failures.empty() && failures.front().symptom == Symptom::error;
  for (std::size_t place = 0; place < failures.size(); ++place)
    members_.push_back({std::move(failures[place]), place});
  // A simple case that fails plainly is quick to shrink, and least likely to have two causes.
  std::ranges::stable_sort(members_, {}, [](const Member& member) {
    const Failure& failure = member.failure;
    return std::tuple(failure.symptom, failure.plainness < 0.5, failure.query.property != Property::transform,
                      failure.traits.size());
  });
  try {
    // Few are studied at once while one cause may still account for all the rest.
    for (std::size_t waves = 1; known_.by_key().size() < most_causes; ++waves) {
      const std::vector<Member*> chosen =
          next_studies(has_errors ? 1 : std::min(2 * waves - 1, most_studies));
      if (chosen.empty()) break;
      const auto placed =
          std::ranges::count_if(members_, [](const Member& each) { return !each.key.empty(); });
      progress_.show(static_cast<double>(placed) / static_cast<double>(members_.size()),
                     fmt::format("shrinking: {} of {} failures have one of {} causes", grouped(placed),
                                 grouped(std::ssize(members_)), known_.by_key().size()));
      std::vector<std::optional<Cause>> found(chosen.size());
      side_by_side(chosen.size(), [&](std::size_t index) {
        const Failure& failure = chosen[index]->failure;
        found[index] = study(experiments_, failure.query, failure.symptom, {}, &known_);
      });
      for (std::size_t index = 0; index < chosen.size(); ++index) {
        chosen[index]->is_studied = true;
        if (const std::optional<Cause>& cause = found[index])
          chosen[index]->key = chosen[index]->found = add(with_diagnosis(*cause));
      }
    }
  } catch (const OutOfTime&) {
    ran_out_of_time_ = true;
  }
  std::vector<std::string> keys(failures.size());
  for (Member& member : members_) {
    if (const auto place = std::exchange(member.place, std::nullopt)) keys[*place] = member.key;
    member.seen = nullptr;
  }
  std::erase_if(members_, [](const Member& each) { return !each.is_studied; });
  return keys;
}

}  // namespace plumbline
