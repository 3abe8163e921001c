#include "harness/triage/laboratory.hpp"

#include <algorithm>
#include "cases/results/causes.hpp"
#include "harness/judge/diagnosis.hpp"
#include "harness/triage/search.hpp"
#include "oracle/deviations/deviations.hpp"

namespace plumbline {
namespace {

/// An engine may paint a scene wrongly and measure it rightly, or the other way round.
void keep_only(Symptom symptom, Reply& reply) {
  if (symptom == Symptom::picture && !reply.image && !reply.answer.has("image")) return;
  for (const auto& [member, is_kept] : {std::pair{"image", !is_measured(symptom)},
                                        {"hits", symptom == Symptom::hit || symptom == Symptom::offset},
                                        {"offsets", symptom == Symptom::offset},
                                        {"boxes", symptom > Symptom::picture && symptom < Symptom::hit}}) {
    if (!is_kept && reply.answer.has(member)) reply.answer.erase(member);
  }
  if (is_measured(symptom)) reply.image.reset();
}

}  // namespace

Explanation mistake_named(const std::string& diagnosis) {
  const Deviation* deviation = deviation_named(causes_in(diagnosis).front());
  return {Explanation::Kind::mistake,
          {Feature::Kind::rule, std::string(deviation != nullptr ? deviation->rule : "")},
          diagnosis};
}

bool Observation::has_same_fault_as(const Observation& other) const {
  const auto& [own, others] = std::tie(judgement.exhibits.mismatches, other.judgement.exhibits.mismatches);
  if (judgement.verdict != Verdict::fail || judgement.symptom != other.judgement.symptom) return false;
  if (subject.query.scene || reply.asked_as) return judgement.reason == other.judgement.reason;
  return !own.empty() && std::ranges::equal(own, others, [](const Mismatch& a, const Mismatch& b) {
    return a.field == b.field && std::abs(a.actual - b.actual) + std::abs(a.expected - b.expected) <
                                     std::abs(a.actual - a.expected) / 20;
  });
}

std::optional<bool> Laboratory::fits(const Explanation& explanation, const Observation& seen,
                                     Symptom symptom) const {
  if (explanation.kind == Explanation::Kind::mistake) {
    const Judgement excused =
        judge(seen.subject, seen.reply, allowing(standard, causes_in(explanation.other)), false);
    return excused.is_faultless() || excused.verdict != Verdict::skip ? std::optional(excused.is_faultless())
                                                                      : std::nullopt;
  }
  Reply reply = seen.reply;
  const std::shared_ptr<const Query> asked = std::exchange(reply.asked_as, nullptr);
  const Query& query = asked ? *asked : seen.subject.query;
  if (query.scene) keep_only(symptom, reply);
  // A measurement may be wrong only in that it goes with another reading than the picture does.
  Standard followed = is_measured(symptom) ? standard.nearest_to(seen.judgement.reading) : standard;
  if (is_measured(symptom)) followed.settings.pinned.fill(true);
  std::optional<bool> fit;
  for (Query& reading : explanation.readings_of(query)) {
    const Judgement other = judge({.query = std::move(reading)}, reply, followed, false);
    // Any edit that makes the CSS invalid would explain an engine that rejects it.
    if (other.was_valid && other.is_faultless()) return true;
    if (other.verdict == Verdict::fail) fit = false;
  }
  return fit;
}

std::vector<Observation> Laboratory::observe(std::vector<Case> cases) const {
  return observe(std::move(cases), false);
}

Observation Laboratory::observe_alone(const Query& query) const {
  std::vector<Observation> seen = observe(Candidates::of({&query, 1}, standard.settings).cases, true);
  return seen.empty() ? Observation{.judgement = {Verdict::skip}} : std::move(seen.front());
}

std::vector<Observation> Laboratory::observe(std::vector<Case> cases, bool is_apart) const {
  if (cases.empty()) return {};
  if (deadline && Clock::now() > *deadline) throw OutOfTime();
  const std::vector<const Case*> asked = pointers_to(cases);
  std::vector<Reply> replies = is_apart ? rounds_.ask_apart(asked) : rounds_.ask(asked);
  std::vector<Observation> seen(cases.size());
  for_each_index(cases.size(), [&](std::size_t index) {
    // The details of a picture are files, which take long to make.
    const bool has_picture = cases[index].query.scene || replies[index].asked_as;
    Judgement judgement = judge(cases[index], replies[index], standard, !has_picture);
    seen[index] = {std::move(cases[index]), std::move(replies[index]), std::move(judgement)};
  });
  return seen;
}

std::vector<Observation> Laboratory::observe(std::span<const Query> queries) const {
  std::vector<Observation> seen(queries.size(), {.judgement = {Verdict::skip}});
  auto [cases, places] = Candidates::of(queries, standard.settings);
  std::size_t next = 0;
  for (Observation& each : observe(std::move(cases))) seen[places[next++]] = std::move(each);
  return seen;
}

}  // namespace plumbline
